using OxyPlot;
using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Zones;

/// <summary>The figures at real frequencies, for a few points of a sweep.</summary>
internal sealed class SpectraFigures(ParameterSpace space, Units units, PointFiles files)
{
    private const int MostCurves = 6, MostProbes = 4, MostFrequencies = 560;

    /// <summary>
    /// The range of a map's colours along the path, which shows weak shadow bands beside sharp quasiparticles.
    /// </summary>
    private const double Decades = 2.3;

    private const string Weight = "$A$($k$, ω)", Density = "$N$(ω)", PerSpin = "For each spin.";

    private readonly NumberedFigures _figures = [];

    public Section Draw()
    {
        long[] mapped = [.. ParameterSpace.FewOf(space.LinesWhere(space.Leading, HasSpectra))];
        foreach (long cell in mapped)
        {
            AddPathMap(cell, "path_A", "A-path", "Spectral function along the path", Weight);
            AddFermiSurface(cell);
        }

        SweepAxis[] axes = space.Find(Parameter.T) is { IsSwept: true } t && t != space.Leading
            ? [t, space.Leading]
            : [space.Leading];
        foreach (var axis in axes)
            space.LinesWhere(axis, HasSpectra).ForEach(cells => AddCurves(axis, cells));
        foreach (long cell in mapped)
        {
            AddPathMap(cell, "path_chi_sp_im", "chi-sp-im-path", "Spin excitations along the path", "Im χ_[sp]($q$, ω)");
            AddPathMap(cell, "path_chi_pair_im", "chi-pair-im-path", "Pair excitations along the path", "|Im χ_[p]($q$, ω)|");
        }

        string note = "At ω + iη, with ω measured from the chemical potential: each spectrum is the true one, "
            + "broadened by a Lorentzian of half-width η."
            + (space.Lattice.Orbitals > 1 ? " Spectra are means over the orbitals." : "");
        return new("Real frequencies", _figures.Count > 0 ? note : "", _figures);
    }

    private static bool HasSpectra(Point point) => point.RealFrequencies.Count > 0;

    private string Conditions(long cell, SweepAxis? shown = null) =>
        $"{space.Conditions(cell, shown)}, η = {Wording.Number(space.At(cell)!.Point.Broadening)}";

    private ChartAxis Frequency(double[] omega) => new(units.Title("ω", 1), new(false, omega[0], omega[^1]));

    private void AddPathMap(long cell, string dataset, string name, string title, string symbol)
    {
        var entry = space.At(cell)!;
        if (files.Read(entry, file => PathSpectra.Read(file, dataset, entry.Point.Lattice)) is not var (path, distances,
            bands, spectra))
            return;

        // Im χsp is odd in ω. Im χp has the sign of ω, but differs on the two sides.
        bool electronic = symbol == Weight, odd = dataset == "path_chi_sp_im";
        int[] kept = [.. Enumerable.Range(0, spectra.Omega.Length).Where(i => !odd || spectra.Omega[i] >= 0)];
        int[][] bins = [.. kept.Chunk(1 + (kept.Length / MostFrequencies))];
        double top = spectra.Curves.Max(curve => kept.Select(i => Math.Abs(curve[i])).Where(double.IsFinite).DefaultIfEmpty().Max());
        if (bins.Length < 2 || distances.Length < 2 || !(top > 0))
            return;

        double[] omega = [.. bins.Select(bin => bin.Average(i => spectra.Omega[i]))];
        var cells = new MapCells(MapCells.EdgesAround(distances), MapCells.EdgesAround(omega),
            (i, j) => new(bins[j].Max(w => Math.Abs(spectra.Curves[i][w]))));
        var colour = new ChartAxis(units.Title(symbol, -1), new(true, Math.Log10(top) - Decades, Math.Log10(top)));
        var chart = new MapChart(path.Axis, Frequency(omega), colour, Conditions(cell) + space.WarningsAt(cell), cells);
        foreach (double turn in path.Turns)
            chart.AddLine([new(turn, omega[0]), new(turn, omega[^1])], thickness: 0.5);
        if (electronic)
        {
            chart.AddLine([new(0, 0), new(path.Axis.Scale.Maximum, 0)], thickness: 0.5);
            int count = space.Lattice.Orbitals;
            IEnumerable<DataPoint> Band(int band) => distances.Select((s, i) => new DataPoint(s, bands[(i * count) + band]));
            chart.AddCurves(Enumerable.Range(0, count).Select(Band), count > 1 ? "bare bands" : "bare band");
        }

        _figures.Add(name, title, $"The colours are logarithmic. {path.Description}.", chart);
    }

    private void AddFermiSurface(long cell)
    {
        var lattice = space.At(cell)!.Point.Lattice;
        var map = files.Read(space.At(cell)!, file =>
            lattice.HoppingDirections > 1 && file.Has("spectra/map_A")
                ? new ZoneMap(file.OverZone("spectra/map_A"), lattice, "$k$", [0, 0, 0])
                : null);
        if (map is null)
            return;
        var colour = new ChartAxis(units.Title("$A$($k$, 0)", -1), Scale.Linear(map.Cells.Values.Append(0)));
        _figures.Add("fermi-surface", "Fermi surface", $"The spectral function at ω = 0. {map.Caption}",
            map.Draw(colour, Conditions(cell) + map.Cut + space.WarningsAt(cell)));
    }

    private void AddCurves(SweepAxis axis, List<long> line)
    {
        long[] cells = [.. ParameterSpace.Spread(line, MostCurves)];
        var point = space.At(cells[0])!.Point;

        // The default η follows a swept hopping.
        string conditions = cells.DistinctBy(cell => space.At(cell)!.Point.Broadening).Count() == 1
            ? Conditions(cells[0], axis)
            : $"{space.Conditions(cells[0], axis)}, η a tenth of the largest hopping";
        int[] probes = [.. ParameterSpace.Spread([.. Enumerable.Range(0, point.Probes.Count)], MostProbes)];
        string omitted = probes.Length < point.Probes.Count
            ? $" The figures show {probes.Length} of the {Wording.Count(point.Probes.Count)} probes."
            : "";
        foreach (int probe in probes)
        {
            string k = "$k$ = " + Wording.WaveVector(point.Probes[probe]);
            AddChart("A-probe", $"Spectral function at {k}", PerSpin + omitted, Weight, $"{conditions}, {k}",
                Along("A", probe));
        }

        AddChart("dos", "Density of states", PerSpin, Density, conditions, Along("dos", 0));
        AddChart("chi-sp-local", "Local spin spectrum",
            "The mean over the zone. Its slope at ω = 0 gives NMR’s 1/($T$_[1]$T$) only where η is well below the spins’ relaxation rate.",
            "Im χ_[sp](ω)", conditions, Along("chi_sp_local_im", 0));
        AddChart("chi-pair-local", "Local pair spectrum", "The mean over the zone.", "Im χ_[p](ω)", conditions,
            Along("chi_pair_local_im", 0));
        if (axis == space.Leading)
            AddOrbitals(cells[0]);

        Curve[] Along(string dataset, int index) => [.. cells.Select((cell, i) => Read(cell, dataset) is { } spectra
            ? new Curve(axis.LabelOf(cell) + space.WarningMark(cell), spectra.Omega, spectra.Curves[index],
                Palette.Ramp(i, cells.Length))
            : null).OfType<Curve>()];
    }

    /// <summary>Equivalent orbitals share a curve.</summary>
    private void AddOrbitals(long cell)
    {
        if (Read(cell, "dos_orbital") is not var (omega, densities))
            return;
        var kinds = OrbitalFigures.Kinds(densities.Length, (a, b) =>
            densities[a].Zip(densities[b], (x, y) => Math.Abs(x - y)).Max() < 1e-3 * densities[a].Max());
        Curve[] curves = [.. kinds.Zip(Palette.Curves, (kind, colour) =>
            new Curve(OrbitalFigures.NameOf(kind), omega, densities[kind[0]], colour))];
        string caption = PerSpin + OrbitalFigures.Omitted(kinds), conditions = Conditions(cell) + space.WarningsAt(cell);
        AddChart("dos-orbital", "Density of states of each orbital", caption, Density, conditions, curves);
    }

    private SpectralCurves? Read(long cell, string dataset) =>
        files.Read(space.At(cell)!, file => SpectralCurves.Read(file, dataset)) is { Omega.Length: > 1 } spectra
            ? spectra
            : null;

    private void AddChart(string name, string title, string caption, string symbol, string conditions, Curve[] curves)
    {
        if (curves.Length == 0)
            return;
        var y = new ChartAxis(
            units.Title(symbol, -1), Scale.Linear(curves.SelectMany(curve => curve.Y).Append(0)).Padded(Scale.Margin));
        var chart = new LineChart(
            Frequency([curves.Min(curve => curve.Omega[0]), curves.Max(curve => curve.Omega[^1])]), y, conditions, []);
        chart.AddDivider(0);
        var strokes = Array.ConvertAll(curves, curve => new Stroke(curve.Colour, LineStyle.Solid, MarkerType.None));
        foreach (var (curve, stroke) in curves.Zip(strokes))
            chart.AddCurve([.. curve.Omega.Zip(curve.Y, (omega, value) => new Sample(omega, value))], stroke);
        chart.Explain(curves.Zip(strokes, (curve, stroke) => LegendEntry.Of(curve.Label, stroke)));
        _figures.Add(name, title, caption, chart);
    }

    private sealed record Curve(string Label, double[] Omega, double[] Y, OxyColor Colour);

    /// <summary>One dataset along the path, with the bare bands at each of its wave vectors in turn.</summary>
    private sealed record PathSpectra(PathAxis Path, double[] Distances, double[] Bands, SpectralCurves Spectra)
    {
        public static PathSpectra? Read(PointFile file, string dataset, Lattice lattice) =>
            SpectralCurves.Read(file, dataset) is { } spectra
                ? new(PathAxis.Read(file, lattice), file.Numbers("spectra/path"), file.Numbers("spectra/path_bands"),
                    spectra)
                : null;
    }
}
