using OxyPlot;
using Tpsc.Actors;
using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;

namespace Tpsc.Host.Reports.Zones;

/// <summary>
/// The leading superconducting gap over the zone, with the Fermi surface on it, for a few points of a sweep.
/// </summary>
internal sealed class GapFigures(ParameterSpace space, PointFiles files)
{
    private const int MostBands = 3;

    /// <summary>A gap whose largest value is 1 has a node in a plane where it stays below this.</summary>
    private const double Node = 0.02;

    private const string Symbol = "Δ($k$, iπ$T$)";

    private readonly NumberedFigures _figures = [];

    public Section Draw()
    {
        foreach (long cell in ParameterSpace.FewOf(space.LinesWhere(space.Leading, point => point.Pairing)))
        {
            var values = space.At(cell)!.Result.Values;
            string kind = values.Number("lambda_triplet") > values.Number("lambda_singlet") ? "triplet" : "singlet";
            if (values.Number("lambda_" + kind) is not (> 0 and var lambda))
                continue;
            string name = values.Text("gap_" + kind) is { } symmetry ? Wording.Symmetry(symmetry) : kind;
            string conditions = $"{space.Conditions(cell)}, {name} gap, λ = {Wording.Number(lambda)}";
            string warnings = space.WarningsAt(cell);
            if (space.At(cell)!.Point.Lattice.HoppingDirections == 1)
                AddCurves(space.At(cell)!, "pairing/band_gap_" + kind, $"The {name} gap", conditions + warnings);
            else
                AddMaps(space.At(cell)!, "pairing/band_gap_" + kind, $"The {name} gap", conditions, warnings);
        }

        const string note = "The gap with the largest eigenvalue, at the lowest Matsubara frequency. "
            + "Its overall size and sign mean nothing. "
            + "Where several gaps share the eigenvalue, this is one of them.";
        return new("The superconducting gap", _figures.Count > 0 ? note : "", _figures);
    }

    private void AddMaps(SweepEntry entry, string dataset, string title, string conditions, string warnings)
    {
        var lattice = entry.Point.Lattice;
        var bands = files.Read(entry, file =>
        {
            var found = InPlane(file, [0, 0, 0]);
            return lattice.HoppingDirections == 3 && Largest(found) < Node ? InPlane(file, [0.5, 0.5, 0.5]) : found;
        });
        if (bands is null)
            return;

        // The bands share one scale, so that their signs and sizes can be compared.
        double top = Math.Max(Node, Largest(bands));
        foreach (var (band, map, surface) in bands)
        {
            string which = lattice.Orbitals > 1 ? $", band {band + 1}" : "";
            var chart = map.Draw(new(Symbol, new(false, -top, top)), conditions + map.Cut + which + warnings, signed: true);
            chart.AddContour(surface, "bare Fermi surface");
            _figures.Add("gap", title + which,
                map.Caption + (lattice.Orbitals > 1 ? " Bands count from the lowest." : ""), chart);
        }

        // The bands that cross the Fermi level there, or else the nearest one.
        List<BandMap> InPlane(PointFile file, double[] through)
        {
            ZoneMap Map(int band) => new(file.OverZone(dataset, band), lattice, "$k$", through);
            var surfaces = Map(0).FermiSurfaces(lattice, entry.Result.Mu0 ?? 0);
            var nearest = surfaces.Index().OrderBy(band => band.Item.Distance)
                .Take(Math.Clamp(surfaces.Count(s => s.Ends.Count > 0), 1, MostBands));
            return [.. nearest.OrderBy(band => band.Index)
                .Select(band => new BandMap(band.Index, Map(band.Index), band.Item.Ends))];
        }

        static double Largest(List<BandMap> bands) => bands.SelectMany(band => band.Map.Cells.Values).Max(Math.Abs);
    }

    private void AddCurves(SweepEntry entry, string dataset, string title, string conditions)
    {
        var lattice = entry.Point.Lattice;
        var path = PathAxis.Of(entry.Point);
        var curves = files.Read(entry, file => Enumerable.Range(0, Math.Min(lattice.Orbitals, Palette.Curves.Count))
            .Select(band => path.Samples(file.OverZone(dataset, band))).ToList());
        if (curves is null)
            return;
        var scale = Scale.Linear(curves.SelectMany(curve => curve).Select(sample => sample.Y).Append(0));
        var chart = path.Chart(new(Symbol, scale.Padded(Scale.Margin)), conditions);
        var strokes = curves.Select((_, band) => new Stroke(Palette.Curves[band], LineStyle.Solid, MarkerType.None))
            .ToList();
        foreach (var (curve, stroke) in curves.Zip(strokes))
            chart.AddCurve(curve, stroke);
        if (curves.Count > 1)
            chart.Explain(strokes.Select((stroke, band) => LegendEntry.Of($"band {band + 1}", stroke)));
        var filled = path.Smooth()
            .Select(p => (p.Distance, Count: BareBands.At(lattice, p.K).Count(energy => energy < entry.Result.Mu0)))
            .ToList();
        foreach (var (a, b) in filled.Zip(filled.Skip(1)).Where(pair => pair.First.Count != pair.Second.Count))
            chart.AddDivider((a.Distance + b.Distance) / 2);
        _figures.Add("gap", title, $"{path.Description}. A grey line marks each bare Fermi point.", chart);
    }

    private sealed record BandMap(int Band, ZoneMap Map, List<DataPoint> Surface);
}
