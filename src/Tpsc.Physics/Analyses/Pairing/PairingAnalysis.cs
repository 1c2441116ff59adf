using System.Numerics;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;
using static Tpsc.Physics.Naming.ColumnKind;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The eigenvalues of the gap equation, and the leading gaps. A step of a search for Tc gets one spin and no arrays.
/// </summary>
internal sealed class PairingAnalysis : IAnalysis
{
    public IReadOnlyList<Column> Columns { get; } =
    [
        new("lambda_singlet", Number), new("lambda_triplet", Number), new("gap_singlet", Text), new("gap_triplet", Text),
        new("channels", Set), new("lambda_error", Number), new("bonds_singlet", Sets), new("bonds_triplet", Sets),
    ];

    public bool AllowsCore => true;

    public bool IsWanted(Point point) => point.Seeks is null ? point.Pairing : point.Seeks != Order.Magnetic;

    public Cost Cost(Point point, Footprint footprint) => GapMemory.Of(point, footprint, Spins(point));

    public Findings Run(Solution solution)
    {
        var spins = Spins(solution.Point);
        using var equation = GapEquation.Solve(solution, spins);
        var builder = new GapBuilder(solution);
        (string, object?)[] channels = [.. equation.Eigenvalues.Named.Select(value => (value.Name!, value.Lambda))];
        var values = NamedValues.Of(
            ("channels", channels.Length > 0 ? NamedValues.Of(channels) : null),
            ("lambda_error", equation.Eigenvalues.Exact.Select(value => value.Error).DefaultIfEmpty().Max()));
        Dictionary<Order, Complex[]> gaps = [];
        foreach (var spin in spins)
        {
            string word = GapChannel.Word(spin);
            var leading = equation.Leading.GetValueOrDefault(spin);
            values = values.With($"lambda_{word}", leading?.Value.Lambda ?? 0.0).With($"gap_{word}", equation.Eigenvalues.LeadingName(spin));
            if (leading is null || !solution.Point.HasArrays)
                continue;
            (gaps[spin], var bonds) = builder.Unfold(leading);
            values = values.With($"bonds_{word}", bonds);
        }

        bool missed = equation.Eigenvalues.Unsettled(equation.Accuracy).Count > 0;
        var arrays = solution.Point.HasArrays ? builder.Build(gaps) : null;
        return new(values) { Arrays = arrays, Warnings = missed ? ["tolerance"] : [] };
    }

    private static Order[] Spins(Point point) => point.Seeks is { } spin ? [spin] : [Order.Singlet, Order.Triplet];
}
