using Tpsc.Actors;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Reports.Figures;

/// <summary>Something to plot.</summary>
/// <param name="Slug">Its part of a figure's file name.</param>
/// <param name="Symbol">Its name on an axis or in a legend.</param>
/// <param name="EnergyPower">Its dimension.</param>
/// <param name="Read">Its value at a point that is ok.</param>
internal sealed record Quantity(string Slug, string Symbol, int EnergyPower, Func<SweepEntry, double?> Read)
{
    public static Quantity StructureFactor { get; } = new(
        "structure-factor", "$S$($Q$)", 0, entry => entry.Result.Height("S_Q", Channels.Spin))
    {
        // A finite mesh levels off at S(Q) ~ N, and must stay on the plain part of the axis.
        Fit = samples =>
            Scale.Automatic(Values(samples), Math.Max(1e3, Largest(samples, entry => !entry.Point.Mesh.IsInfinite))),
    };

    public static Quantity InverseStructureFactor { get; } = new(
        "inverse-structure-factor", "1 / $S$($Q$)", 0, entry => 1 / StructureFactor.Read(entry))
    {
        Fit = FitFromZero,
    };

    public static Quantity SpinSusceptibility { get; } = new(
        "spin-susceptibility", "χ_[sp]($Q$, 0)", -1, entry => entry.Result.Values.Number("chi_sp_Q"))
    {
        Fit = StructureFactor.Fit,
    };

    public static Quantity PairSusceptibility { get; } = new(
        "pair-susceptibility", "χ_[p]($Q$, 0)", -1, entry => entry.Result.Height("chi_pair_Q", Channels.Pair))
    {
        Fit = StructureFactor.Fit,
    };

    public static Quantity Entropy { get; } = Named("entropy", "$s$") with { Fit = FitFromZero };

    public static Quantity Docc { get; } = new("double-occupancy", "$D$", 0, entry => entry.Result.Docc);

    private static Quantity LnXi { get; } = new("correlation-length", "ln ξ", 0, entry => entry.Result.LnXi)
    {
        Fit = samples =>
            Scale.Linear(
                Values(samples), Math.Max(5, Math.Ceiling(Largest(samples, entry => !entry.Point.Mesh.IsInfinite)))),
    };

    public static Quantity LnWidth { get; } = new("peak-width", "from the peak’s width", 0, entry => entry.Result.LnWidth());

    public static Quantity Exponent { get; } = new("growth-exponent", "($T$ ln ξ)", 1, entry => entry.Result.LnXi > 0
        ? entry.Point.T * entry.Result.LnXi
        : null);

    public static Quantity Usp { get; } = new("spin-vertex", "$U$_[sp]", 1, entry => entry.Result.Usp);

    public static Quantity Upp { get; } = Named("Upp", "$U$_[pp]", 1) with { Slug = "pair-vertex" };

    public static Quantity Uch { get; } = new("charge-vertex", "$U$_[ch]", 1,
        entry => entry.Result.Uch)
    { Fit = FitVertices };

    public static Quantity Uc { get; } = new("critical-U", "$U$_[c]", 1,
        entry => entry.Point.U < 0 ? null : entry.Result.Uc)
    { HoldsWhenUnstable = true, Fit = FitVertices };

    public static Quantity TraceG0 { get; } = new("trace-G0", "Tr Σ$G$_[0]", 1, entry => entry.Result.TrSigmaG0);

    public static Quantity TraceG { get; } = new("trace-G", "Tr Σ$G$", 1, entry => entry.Result.TrSigmaG);

    public static Quantity TraceGap { get; } = new("trace-check", "|1 − Tr Σ$G$ / Tr Σ$G$_[0]| (%)", 0,
        entry => entry.Point.U != 0
            ? 100 * (1 - (entry.Result.TrSigmaG / entry.Result.TrSigmaG0)) is { } gap && double.IsFinite(gap)
                ? Math.Abs(gap)
            : null : null);

    public static Quantity Tc { get; } = Named("Tc", "$T$_[c]", 1) with { Fit = FitFromZero };

    /// <summary>Whether the value is given for unstable points too.</summary>
    public bool HoldsWhenUnstable { get; private init; }

    /// <summary>Chooses the scale for the values that a figure shows.</summary>
    public Func<List<(SweepEntry Entry, double Value)>, Scale> Fit { get; init; } = samples =>
        Scale.Linear(Values(samples));

    /// <summary>ln ξ, in the planes if the model is layered.</summary>
    public static Quantity CorrelationLength(ParameterSpace space) =>
        space.IsLayered ? LnXi with { Symbol = "ln ξ in the planes", Read = entry => space.LnXi(entry.Result) } : LnXi;

    /// <summary>A result that is a number, by its column's name.</summary>
    public static Quantity Named(string column, string symbol, int energyPower = 0) =>
        new(column.Replace('_', '-'), symbol, energyPower, entry => entry.Result.Values.Number(column));

    public static Quantity Peak(int axis) =>
        new($"peak-{axis + 1}", $"$Q$_[{axis + 1}] / π", 0, entry => entry.Result.Q is { } q && axis < q.Count
            ? Math.Round(q[axis], 6)
            : null);

    /// <summary>A number of a probe's result, named for the probe.</summary>
    public static Quantity AtProbe(string slug, int energyPower, Point point, int probe, Func<NamedValues, double?> read) =>
        new($"{slug}-{probe + 1}", "$k$ = " + Wording.WaveVector(point.Probes[probe]), energyPower,
            entry => entry.Result.Probe(probe) is { } values ? read(values) : null);

    public static double[] Values(List<(SweepEntry Entry, double Value)> samples) =>
        [.. samples.Select(sample => sample.Value)];

    /// <summary>The value to plot: NaN, a gap, where there is none.</summary>
    public double At(SweepEntry? entry) =>
        entry is not null
            && (entry.Result.Status == PointStatus.Ok
                || (HoldsWhenUnstable && entry.Result.Status == PointStatus.Unstable))
            ? Read(entry) ?? double.NaN
            : double.NaN;

    /// <summary>The points that have a value, with it.</summary>
    public IEnumerable<(SweepEntry Entry, double Value)> Samples(IEnumerable<SweepEntry?> entries) =>
        entries.Select(entry => (Entry: entry!, Value: At(entry))).Where(sample => !double.IsNaN(sample.Value));

    public static Scale FitFromZero(List<(SweepEntry Entry, double Value)> samples) =>
        Scale.Linear([0, .. Values(samples)]);

    private static Scale FitVertices(List<(SweepEntry Entry, double Value)> samples) =>
        Scale.Automatic(Values(samples), ratio: 6);

    private static double Largest(List<(SweepEntry Entry, double Value)> samples, Func<SweepEntry, bool> among) =>
        samples.Where(sample => among(sample.Entry)).Select(sample => sample.Value).DefaultIfEmpty().Max();
}
