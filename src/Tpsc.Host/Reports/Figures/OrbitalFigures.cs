using Tpsc.Actors;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Reports.Figures;

/// <summary>Each orbital's filling, double occupancy, vertices and Z, and its part in the leading spin mode.</summary>
internal static class OrbitalFigures
{
    private const int MostModes = 3;

    private static readonly Member[] Members =
    [
        new("n", "$n$", 0, "Filling", "The electrons in each orbital of $G$_[0], with both spins."),
        new("docc", "$D$", 0, "Double occupancy", "An orbital without $U$ has $D$ = $n$²/4."),
        new("Usp", "$U$_[sp]", 1, "Spin vertex", "It is 0 for an orbital without $U$."),
        new("Uch", "$U$_[ch]", 1, "Charge vertex", "It is 0 for an orbital without $U$."),
        new("Upp", "$U$_[pp]", 1, "Pair vertex", "It is 0 for an orbital without $U$."),
        new("Z", "$Z$", 0, "Quasiparticle weight", "$Z$ = 1/(1 − Im Σ(iπ$T$)/π$T$), from the orbital’s local Σ."),
    ];

    /// <summary>Against a swept parameter. Orbitals that agree at every point share a curve.</summary>
    public static IEnumerable<Figure> Along(CurvePlotter plot)
    {
        var lines = plot.Lines.Where(line => line.Entries.Any(entry => Orbitals(entry).Count > 0)).ToList();
        plot = plot with { Lines = [.. ParameterSpace.Spread(lines, Stroke.Markers.Count)] };
        var kinds = Kinds(plot.Set.Space.Lattice.Orbitals,
            (a, b) => plot.Lines.SelectMany(line => line.Entries).All(entry => Agree(entry, a, b)));

        // With one kind of orbital, the figures of the means have shown all but Z.
        foreach (var member in Members.Where(member => kinds.Count > 1 || member.Name == "Z"))
        {
            Quantity[] quantities = [.. kinds.Take(Palette.Curves.Count)
                .Select(kind => new Quantity(
                    member.Name, NameOf(kind), member.EnergyPower, entry => Read(entry, kind[0], member.Name)))];
            if (plot.DrawTogether(quantities, member.Symbol) is { } chart)
                yield return new($"orbital-{member.Name}-vs-{plot.Set.Axis.Parameter.Slug}",
                    $"{member.Title} of each orbital", member.Caption + Omitted(kinds), chart);
        }
    }

    /// <summary>The orbitals of one point as a table, with the headings first.</summary>
    public static IReadOnlyList<string[]> Table(SweepEntry entry)
    {
        var orbitals = Orbitals(entry);
        (string Name, string Heading)[] columns = [.. Members.Select(member => (member.Name, member.Symbol))
            .Concat([("spin_mode", $"{entry.Result.Channel()} mode"), ("spin_phase", "its phase / π")])
            .Where(column => orbitals.Any(orbital => orbital[column.Item1] is not null))];
        return orbitals.Count == 0 ? [] :
        [
            ["orbital", "$U$", .. columns.Select(column => column.Heading)],
            .. orbitals.Select((orbital, a) => (string[])
            [
                $"{a + 1}",
                Wording.Number(entry.Point.Repulsion(a), 5),
                .. columns.Select(column => orbital.Number(column.Name) is { } value ? Wording.Number(Math.Round(value, 10), 5) : ""),
            ]),
        ];
    }

    /// <summary>The leading spin mode at a few cells of the leading axis; null if they have none.</summary>
    public static Figure? SpinMode(ParameterSpace space, List<long> cells)
    {
        long[] shown = [.. ParameterSpace.Spread(
            cells.FindAll(cell => Read(space.At(cell), 0, "spin_mode") is not null), MostModes)];
        if (shown.Length == 0)
            return null;
        int count = space.Lattice.Orbitals, stride = 1 + (count / 17);
        var ticks = new Ticks(
            [.. Enumerable.Range(1, count).Where(a => (a - 1) % stride == 0).Select(a => new Tick(a, $"{a}"))], []);
        var polar = Array.ConvertAll(shown, cell => Orbitals(space.At(cell))
            .Select(set => (Size: set.Number("spin_mode") ?? 0, Phase: set.Number("spin_phase") ?? 0)).ToArray());

        // Where every phase is 0 or π, a sign shows it.
        bool real = polar.SelectMany(mode => mode).All(part => Math.Abs(part.Size * double.SinPi(part.Phase)) < 1e-3);
        var modes = Array.ConvertAll(polar, mode => Array.ConvertAll(mode, p => p.Size * (real ? double.CosPi(p.Phase) : 1)));
        var chart = new LineChart(
            new("orbital", new(false, 0.5, count + 0.5), ticks),
            new(real ? "amplitude" : "size of the amplitude", Scale.Linear([0, .. modes.SelectMany(mode => mode)]).Padded(Scale.Margin)),
            space.Conditions(shown[0], space.Leading),
            []);
        for (int i = 0; i < shown.Length; i++)
        {
            double shift = 0.2 * (i - ((shown.Length - 1) / 2.0));
            foreach (var (a, amplitude) in modes[i].Index())
                chart.AddBar(a + 1 + shift, 0.18, amplitude, Palette.Curves[i]);
        }

        chart.Explain(shown.Select((cell, i) => LegendEntry.Of(
            $"{space.Leading.LabelOf(cell)}, $Q$ = {Wording.WaveVector(space.At(cell)!.Result.Q ?? [])}",
            Palette.Curves[i])));
        string kind = string.Join(" or ", shown.Select(cell => space.At(cell)!.Result.Channel()).Distinct());
        string caption = $"Each orbital’s amplitude within one cell, in the static {kind} fluctuation that is nearest to "
            + $"ordering. {(!real ? "The table has its phases." : kind == Channels.Spin ? "Opposite signs are opposite spins." : "")}";
        return new("spin-mode", $"Leading {kind} mode", caption, chart);
    }

    /// <summary>Sorts the orbitals into kinds whose members agree.</summary>
    public static List<List<int>> Kinds(int orbitals, Func<int, int, bool> agree)
    {
        List<List<int>> kinds = [];
        for (int a = 0; a < orbitals; a++)
        {
            if (kinds.Find(kind => agree(kind[0], a)) is { } same)
                same.Add(a);
            else
                kinds.Add([a]);
        }

        return kinds;
    }

    public static string NameOf(List<int> kind) => kind.Count == 1 ? $"orbital {kind[0] + 1}"
        : kind.Count <= 4 ? $"orbitals {string.Join(", ", kind.Select(a => a + 1))}"
        : $"orbital {kind[0] + 1} and {kind.Count - 1} more";

    /// <summary>Says so if there are more kinds than colours.</summary>
    public static string Omitted(List<List<int>> kinds) =>
        kinds.Count > Palette.Curves.Count
            ? $" These are the first {Palette.Curves.Count} of {kinds.Count} kinds of orbital."
            : "";

    private static IReadOnlyList<NamedValues> Orbitals(SweepEntry? entry) =>
        entry?.Result.Values.List<NamedValues>("orbitals") ?? [];

    private static double? Read(SweepEntry? entry, int orbital, string name) =>
        Orbitals(entry).ElementAtOrDefault(orbital)?.Number(name);

    private static bool Agree(SweepEntry? entry, int a, int b) => Members.All(member =>
    {
        double? x = Read(entry, a, member.Name), y = Read(entry, b, member.Name);
        return x == y || (x is { } first && y is { } second && Math.Abs(first - second) <= 1e-4 * Math.Abs(first));
    });

    /// <summary>One number of the <c>orbitals</c> column.</summary>
    private sealed record Member(string Name, string Symbol, int EnergyPower, string Title, string Caption);
}
