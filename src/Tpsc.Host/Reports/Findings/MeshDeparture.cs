using Tpsc.Actors.Planning;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Reports.Findings;

/// <summary>Where a finite mesh's S(Q), or at U below 0 its χp(Q, 0), departs from the infinite lattice's.</summary>
internal static class MeshDeparture
{
    private const double Threshold = 0.01;
    private const string Percent = "1%";

    public static Finding? Describe(ParameterSpace space, SweepLine line)
    {
        var finite = line.Answers().FindAll(point => point.IsOk && !point.Point.Mesh.IsInfinite);
        var compared = finite.FindAll(point => Limit(point) is not null);
        string method = line.Method + (line.IsAttractive ? " at $U$ < 0" : ""), symbol = line.IsAttractive ? "χ_[p]($Q$, 0)" : "$S$($Q$)";
        if (compared.Count == 0)
        {
            var warned = finite.FindAll(point => point.Result.Warnings.Contains(Warnings.FiniteSize));
            return warned.Count == 0 ? null : new(
                $"{method} has a finite-size warning "
                    + $"{(warned.Count > 1 ? $"at {Wording.Count(warned.Count, "point")}, " : "")}{line.Range(warned)}",
                "The sweep has no result for the infinite lattice to compare with.");
        }

        var apart = compared.FindAll(point => Deviation(point) > Threshold);
        if (apart.Count == 0)
            return new(
                $"{method} on the mesh agrees with the infinite lattice",
                $"{symbol} is within {Percent} of the limit at {Wording.AllPoints(compared.Count)} compared, "
                    + $"{line.Range(compared)}.");

        var worst = apart.OrderByDescending(Deviation).First();
        string limit = Limit(worst) is { Status: PointStatus.Ok } result
            ? $"has {Wording.Number(Height(result))}"
            : "has diverged";
        string example = $"At {line.Label(worst)} the mesh has {symbol} = "
            + $"{Wording.Number(Height(worst.Result))}, where the infinite lattice {limit}.";
        int firstAgreeing = compared.IndexOf(apart[^1]) + 1;
        return line.Axis.Parameter == Parameter.T && firstAgreeing < compared.Count
            ? new(
                $"{method} on the mesh departs from the infinite lattice below {line.Label(compared[firstAgreeing])}",
                $"Down to there {symbol} is within {Percent} of the limit, and at {line.Label(apart[^1])} it is not. "
                    + $"{example}")
            : new(
                $"{method} on the mesh departs from the infinite lattice at {Wording.Count(apart.Count)} of "
                    + $"{Wording.Count(compared.Count, "point")}",
                $"Their {symbol} is more than {Percent} off the limit; they lie {line.Range(apart)}. {example}");

        double Height(PointResult result) =>
            result.Values.Number(line.IsAttractive ? "chi_pair_Q" : "S_Q") ?? double.PositiveInfinity;

        PointResult? Limit(LinePoint point) =>
            space.At(space.Meshes.Move(line.Axis.Move(line.Cell, point.Index), space.Meshes.Count - 1)) is
            { Point.Mesh.IsInfinite: true, Result: var answer } && answer.Status.IsAnswer() ? answer : null;

        double Deviation(LinePoint point) => Limit(point) is { Status: PointStatus.Ok } infinite
            ? Math.Exp(Math.Abs(Math.Log(Height(point.Result) / Height(infinite)))) - 1
            : double.PositiveInfinity;
    }
}
