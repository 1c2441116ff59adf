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

    public Cost Cost(Point point, Footprint footprint)
    {
        var (axes, orbitals, spins) = (footprint.Axes, footprint.Orbitals, Spins(point));
        double bonds = axes.Sites * orbitals * orbitals;
        double frequencies = point.HasArrays ? GapBuilder.Frequencies(point) : 0;
        double length = bonds * footprint.Nodes;
        var group = GapSymmetries.Of(axes);
        var room = new KrylovRoom(length, group, group.Channels.FindAll(channel => spins.Contains(channel.Spin)));

        // The Krylov vectors, the sum of the gaps, the leading gaps and G. The gaps are unfolded once the rest is gone.
        double solving = ((room.Numbers + (1.4 * length)) * sizeof(double)) + (2 * footprint.ArrayBytes) + (axes.Sites * 136)
            + (footprint.OfOperators.ArrayBytes * spins.Length);
        double unfolding = (bonds * (80 + (32 * frequencies))) + (axes.Sites * (136 + (orbitals * 24)));

        // The tables of bonds, and with Hund's coupling those of P's elements.
        double operators = axes.Model.Operators.Size, tables = (bonds * 24) + (axes.Model.Operators.AreDensities ? 0 : axes.Sites * operators * operators);
        return new(
            Math.Max(room.Numbers / footprint.Nodes, bonds * frequencies) > Array.MaxLength ? double.PositiveInfinity : Math.Max(solving, unfolding) + tables,
            length * (orbitals == 1 ? 1e-7 : 3e-7 + (operators * 5e-8)));
    }

    public Findings Run(Solution solution)
    {
        var spins = Spins(solution.Point);
        using var equation = GapEquation.Solve(solution, spins);
        var builder = new GapBuilder(solution, equation.Meshes[0].Bonds);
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

        bool missed = equation.Eigenvalues.Exact.Exists(value => value.Error > equation.Accuracy * Math.Max(value.Lambda, 1));
        var arrays = solution.Point.HasArrays ? builder.Build(gaps) : null;
        return new(values) { Arrays = arrays, Warnings = missed ? ["tolerance"] : [] };
    }

    private static Order[] Spins(Point point) => point.Seeks is { } spin ? [spin] : [Order.Singlet, Order.Triplet];
}
