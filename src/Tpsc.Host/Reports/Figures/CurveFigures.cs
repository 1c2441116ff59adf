using System.Numerics;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Findings;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Reports.Figures;

/// <summary>The figures against one swept parameter.</summary>
internal sealed class CurveFigures
{
    private const int MostProbes = 6;
    private const double TowersAbove = 6;

    /// <summary>The results that get a plain figure each, wherever a sweep has them.</summary>
    private static readonly (Quantity Quantity, string Title, string Caption)[] Plain =
    [
        (Quantity.Docc, "Double occupancy", "$D$ = ⟨$n$_[↑]$n$_[↓]⟩. RPA has none."),
        (Quantity.SpinSusceptibility, "Spin susceptibility", "Static, at the wave vector $Q$ where it peaks."),
        (Quantity.Upp, "Pair vertex", "In RPA it is $U$."),
        (Quantity.Named("delta_charge", "δ_[ch]") with { Fit = Quantity.FitFromZero }, "Distance from charge order",
            "It would be 0 where χ_[ch] diverges, towards charge or orbital order."),
        (Quantity.Entropy, "Entropy", "Per orbital, from the free energy, which integrates $D$ over $U$."),
        (Quantity.Named("energy", "$e$", 1), "Energy", "Per orbital: $e$ = $f$ + $T$ $s$."),
        (Quantity.Named("specific_heat", "$c$"), "Specific heat", "Per orbital, at a fixed filling."),
    ];

    private readonly CurveSet _set;
    private readonly CurvePlotter _plot;
    private readonly List<Figure> _figures = [];

    private CurveFigures(CurveSet set, Units units) => (_set, _plot) = (set, new(set, new(set), units));

    private bool AgainstT => _set.Axis.Parameter == Parameter.T;

    /// <summary>Draws the lines of every method but RPA.</summary>
    private CurvePlotter Renormalized =>
        _plot with { Lines = [.. _set.Lines.Where(line => line.Point.Traits.HasSelfEnergy)] };

    public static Section Draw(CurveSet set, Units units)
    {
        var figures = new CurveFigures(set, units);
        if (set.Axis.IsSwept)
            figures._figures.AddRange(PairingFigures.Along(figures._plot));
        figures.AddStructureFactor();
        if (set.Axis.IsSwept)
        {
            figures.AddCorrelationLength();
            foreach (var (quantity, title, caption) in Plain)
                figures.Add(quantity.Slug, title, caption, figures._plot.Draw(quantity));
            figures.AddVertices();
            figures.AddTraces();
            figures.AddPeak();
            figures.AddProbes();
            figures._figures.AddRange(OrbitalFigures.Along(figures._plot));
        }

        return new($"Against {set.Axis.Parameter.Symbol}", set.Omissions, figures._figures);
    }

    private void Add(string slug, string title, string caption, Chart? chart)
    {
        if (chart is not null)
            _figures.Add(new($"{slug}-vs-{_set.Axis.Parameter.Slug}", title, caption, chart));
    }

    private void AddStructureFactor()
    {
        var divergences = _set.Lines.SelectMany(line => line.Sides()).SelectMany(
            line => RpaInstability.Find(line).Take(3).Select(divergence => (Line: line, Divergence: divergence)))
            .DistinctBy(found => found.Divergence.Text).ToList();
        string named = (AgainstT ? "RPA: $T$_[c]" : $"RPA diverges at {_set.Axis.Parameter.Symbol}")
            + (divergences.Exists(found => found.Divergence.IsRough) ? " ≈ " : " = ");
        var marked = _plot with
        {
            Rules = [.. divergences.Select(
                found => new Rule(found.Divergence.Value, found.Divergence.Text, _plot.Styles.Of(found.Line).Color))
                .Select(rule => divergences.Count == 1
                    ? rule with { Label = named + rule.Label }
                    : rule with { Meaning = "RPA diverges" })],
        };
        string rules = divergences.Count > 0 ? " A dotted vertical line marks where RPA diverges." : "";
        Add(Quantity.StructureFactor.Slug, "Spin structure factor",
            "$S$($Q$) = $T$ Σ_[ν] χ_[sp]($Q$, iν), at the wave vector $Q$ where the static susceptibility peaks."
                + rules,
            marked.Draw(Quantity.StructureFactor));
        Add(Quantity.PairSusceptibility.Slug, "Pair susceptibility",
            "Of singlet pairs on one site, which an attractive $U$ makes fluctuate; static, at the $Q$ where it peaks." + rules,
            marked.Draw(Quantity.PairSusceptibility));
        if (!_set.Axis.IsSwept || !(AgainstT || divergences.Count > 0))
            return;

        // A linear abscissa shows 1/S heading for zero, unless it would squeeze the divergence into a corner.
        if (divergences.Count > 0 && divergences.Min(found => found.Divergence.Value) > _set.Axis.Values[^1] / 10)
            marked = marked with { X = marked.X with { Scale = Scale.Linear(_set.Axis.Values) } };
        Add(Quantity.InverseStructureFactor.Slug, "Inverse structure factor",
            "1/$S$($Q$) is zero at a transition; a curve that only looks zero here is finite in the figure of $S$($Q$)."
                + rules,
            marked.Draw(Quantity.InverseStructureFactor));
    }

    private void AddCorrelationLength()
    {
        const string title = "Correlation length";
        string caption = "ξ is in lattice spacings, and comes from the curvature of the peak."
            + (_set.Lines.Any(line => line.IsAttractive) ? " At $U$ < 0 it is that of the pairs." : "");
        var lnXi = Quantity.CorrelationLength(_set.Space);
        if (!AgainstT)
        {
            Add(lnXi.Slug, title, caption, _plot.Draw(lnXi, Quantity.LnWidth));
            return;
        }

        // Exponential growth is a straight line only on a plain axis. Where that flattens the rest, a second figure
        // shows them.
        var inverse =
            _plot with { Abscissa = t => 1 / t, X = new(_plot.Units.InverseTemperature, Scale.Linear([0, 1 / _set.Axis.Values[0]])) };
        Add(lnXi.Slug, title, caption + " A straight line is exponential growth, ξ ∝ exp($C$/$T$).",
            inverse.Draw(lnXi with { Fit = samples => Scale.Linear(Quantity.Values(samples)) }, Quantity.LnWidth));
        var all = _set.Lines.SelectMany(line => lnXi.Samples(line.Entries)).ToList();
        if (lnXi.Fit(all) is not { IsCompressed: true } scale)
            return;
        double top = 2 * scale.Knee;
        double leaves = all.Where(sample => sample.Value >= scale.Knee).Max(sample => sample.Entry.Point.T);
        var corner =
            inverse with { X = inverse.X with { Scale = Scale.Linear([0, Math.Min(inverse.X.Scale.Maximum, 2 / leaves)]) } };
        Add(lnXi.Slug + "-detail", title + ", in detail", "The lower left of the previous figure.",
            corner.Draw(lnXi with { Fit = _ => Scale.Linear([scale.Minimum, top]) }, Quantity.LnWidth));

        double warmest = Renormalized.Lines.SelectMany(line => Quantity.Exponent.Samples(line.Entries))
            .Select(sample => sample.Entry.Point.T).Append(_set.Axis.Values[1]).Max();
        var cold =
            Renormalized with { X = _plot.X with { Scale = Scale.Spaced([.. _set.Axis.Values.Where(t => t <= warmest)]) } };
        Add(Quantity.Exponent.Slug, "Growth of the correlation length",
            "$C$($T$) = $T$ ln ξ, where ξ > 1. Plain exponential growth would make it level off as $T$ falls.",
            cold.Draw(Quantity.Exponent));
    }

    private void AddVertices()
    {
        const string critical = "$U$_[c] = 2/χ_[0]($Q$, 0) is the value of $U$_[sp] at which χ_[sp] would diverge.";
        Quantity[] vertices = [Quantity.Uch, Quantity.Usp, Quantity.Uc];
        if (Renormalized.Lines.Count > 0 && Renormalized.FitTogether(vertices))
        {
            // Uch grows without bound. At U = 0 it is 0, which rules out a logarithmic axis: then it leaves the frame,
            // and gets its own.
            double rest = Values(Quantity.Uc).Concat(Values(Quantity.Usp)).DefaultIfEmpty().Max();
            bool cut = Values(Quantity.Uch).Any(uch => uch <= 0) && Values(Quantity.Uch)
                .Any(uch => uch > TowersAbove * rest);
            if (cut)
                vertices[0] = Quantity.Uch with { Fit = _ => Scale.Linear([0, TowersAbove / 2 * rest]) };
            Add("vertices", "Vertices", critical + (Renormalized.Lines.Count < _set.Lines.Count
                ? " RPA, where $U$_[sp] = $U$_[ch] = $U$, is left out."
                : ""),
                WithU(Renormalized.DrawTogether(vertices, "vertex")));
            if (cut)
                AddChargeVertex();
            return;
        }

        Add(Quantity.Usp.Slug, "Spin vertex", "In RPA it would be $U$.", Renormalized.Draw(Quantity.Usp));
        AddChargeVertex();
        Add(Quantity.Uc.Slug, "Critical interaction",
            critical + " It is known for unstable points too. Except in TPSC+ it does not depend on $U$, so those "
                + "curves coincide.", WithU(_plot.Draw(Quantity.Uc)));

        void AddChargeVertex() =>
            Add(Quantity.Uch.Slug, "Charge vertex", "In RPA it would be $U$.", Renormalized.Draw(Quantity.Uch));

        IEnumerable<double> Values(Quantity quantity) =>
            Renormalized.Lines.SelectMany(line => quantity.Samples(line.Entries)).Select(sample => sample.Value);

        LineChart? WithU(LineChart? chart)
        {
            if (_set.Space.Find(Parameter.U) is { Values: [var u] })
                chart?.AddLevel(u, "$U$");
            return chart;
        }
    }

    private void AddTraces()
    {
        const string title = "The Tr Σ$G$ check";
        const string caption =
            "The gap between Tr Σ$G$ and Tr Σ$G$_[0] measures the error of the method itself, not of the numerics.";
        Quantity[] traces = [Quantity.TraceG0, Quantity.TraceG];
        Add(Quantity.TraceGap.Slug, title, caption, _plot.FitTogether(traces)
            ? _plot.DrawTogether(traces, "trace")
            : _plot.Draw(Quantity.TraceGap));
    }

    private void AddPeak()
    {
        const string title = "Position of the peak";
        const string caption = "$Q$ along the lattice directions; of equal peaks, the one with the largest components.";
        Quantity[] components = [.. Enumerable.Range(0, 3).Where(_set.Space.Lattice.HasHoppingAlong).Select(Quantity.Peak)];
        var moving =
            components.Where(q => _set.Lines.Any(line => q.Samples(line.Entries).DistinctBy(sample => sample.Value)
                .Skip(1).Any())).ToList();
        if (moving.Count > 0 && components.Length > 1 && _plot.FitTogether(components))
            Add("peak", title, caption, _plot.DrawTogether(components, "$Q$ / π"));
        else
            moving.ForEach(component => Add(component.Slug, title, caption, _plot.Draw(component)));
    }

    private void AddProbes()
    {
        var point = _set.Lines.Select(line => line.Point).MaxBy(point => point.Probes.Count)!;
        int[] probes = [.. ParameterSpace.Spread([.. Enumerable.Range(0, point.Probes.Count)], MostProbes)];
        string omitted = probes.Length < point.Probes.Count
            ? $" The figures show {probes.Length} of the {Wording.Count(point.Probes.Count)} probes."
            : "";
        AddProbe("probe-A0", "Spectral weight at the probes", "$A$_[0]($k$)", -1, probe => probe.Number("A0"),
            "$A$_[0] = −(β/π) $G$($k$, β/2), the weight near the Fermi level. "
                + "It falls on cooling where a pseudogap opens.");
        AddProbe("probe-sigma", "Self-energy at the probes", "Im Σ($k$, iπ$T$)", 1, probe => (probe["sigma_w0"] as Complex?)?.Imaginary,
            "At the lowest Matsubara frequency.");
        AddProbe("probe-Z", "Quasiparticle weight at the probes", "$Z$($k$)", 0, probe => probe.Number("Z"),
            "$Z$ = 1/(1 − Im Σ($k$, iπ$T$)/π$T$). It is a quasiparticle’s weight only in a cold metal.");

        void AddProbe(string slug, string title, string symbol, int energyPower, Func<NamedValues, double?> read,
            string caption)
        {
            Quantity[] quantities = [.. probes.Select(probe => Quantity.AtProbe(slug, energyPower, point, probe, read))];
            if (quantities.Length > 1 && _plot.FitTogether(quantities))
            {
                Add(slug, title, caption + omitted, _plot.DrawTogether(quantities, symbol));
                return;
            }

            foreach (var quantity in quantities)
                Add(quantity.Slug, title, caption + omitted,
                    (_plot with { Subject = quantity.Symbol }).Draw(quantity with { Symbol = symbol }));
        }
    }
}
