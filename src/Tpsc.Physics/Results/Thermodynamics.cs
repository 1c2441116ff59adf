using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Results;

/// <summary>f, s, e and c, per orbital and at fixed n.</summary>
/// <param name="Error">The largest estimated relative error of the four; see <see cref="Smallest"/>.</param>
internal sealed record Thermodynamics(double FreeEnergy, double Entropy, double Energy, double SpecificHeat, double Error)
{
    /// <summary>The promised <see cref="Error"/>, unless the point's tolerance is looser.</summary>
    public const double Accuracy = 1e-4;

    /// <summary>The error of a value below this, in units of k_B or the largest hopping, is measured against this instead.</summary>
    public const double Smallest = 0.01;

    public static IReadOnlyList<Column> Columns { get; } =
        [.. new Thermodynamics(0, 0, 0, 0, 0).Values.Select(value => new Column(value.Key, ColumnKind.Number))];

    private NamedValues Values => NamedValues.Of(
        ("free_energy", FreeEnergy), ("entropy", Entropy), ("energy", Energy),
            ("specific_heat", SpecificHeat), ("thermodynamics_error", Error));

    /// <summary>The result of the point's own solution, with these values and their warnings.</summary>
    /// <param name="accuracy">The <see cref="Error"/> that the point asked for.</param>
    public PointResult AddTo(PointResult result, double accuracy)
    {
        List<string> warnings = [];
        if (Error > accuracy)
            warnings.Add(Warnings.Tolerance);

        // Where ξ takes off, the entropy of TPSC collapses and then turns negative. At strong coupling it is off at any ξ.
        bool isPoor = result.Warnings.Any(warning => warning is Warnings.RenormalizedClassical or Warnings.Inconsistent);
        if (isPoor || Math.Min(Entropy, SpecificHeat) < -accuracy * Smallest)
            warnings.Add(Warnings.Entropy);
        return result with { Values = result.Values.With(Values), Warnings = [.. result.Warnings.Union(warnings)] };
    }
}
