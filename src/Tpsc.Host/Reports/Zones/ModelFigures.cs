using OxyPlot;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Slices;

namespace Tpsc.Host.Reports.Zones;

/// <summary>
/// For a model with several orbitals or from a list of hoppings: its bands, its orbitals and its leading spin mode.
/// </summary>
internal static class ModelFigures
{
    public static Section Draw(ParameterSpace space, Units units)
    {
        if (space.Lattice is { Orbitals: 1, T: not null }
            || space.LinesWhere(space.Leading, _ => true) is not [var cells, ..])
            return new("", "", []);

        // Of each swept parameter, the bands depend only on a hopping.
        bool bandsVary = cells.DistinctBy(cell => space.At(cell)!.Point.Lattice).Count() > 1;
        long chosen = space.Orders is null ? cells.MaxBy(cell => space.At(cell)!.Result.LnXi) : cells[0];
        NumberedFigures figures = [];
        foreach (long cell in bandsVary ? ParameterSpace.Spread(cells, 2) : [chosen])
            AddBands(figures, space, units, cell);
        if (OrbitalFigures.SpinMode(space, cells) is { } mode)
            figures.Add(mode);
        var table = OrbitalFigures.Table(space.At(chosen)!);
        string note = table.Count == 0
            ? ""
            : $"The table is for {space.Conditions(chosen)}{(cells.Count > 1 ? ", where ξ is largest" : "")}.";
        return new(space.Lattice.Orbitals > 1 ? "Bands and orbitals" : "The band", note, figures) { Table = table };
    }

    private static void AddBands(NumberedFigures figures, ParameterSpace space, Units units, long cell)
    {
        var (_, point, result) = space.At(cell)!;
        var path = PathAxis.Of(point);
        var energies = path.Smooth().Select(p => (p.Distance, Bands: BareBands.At(point.Lattice, p.K))).ToList();
        var scale = Scale.Linear(energies.SelectMany(e => e.Bands).Append(result.Mu0 ?? double.NaN)).Padded(Scale.Margin);
        string conditions = space.Conditions(cell, space.Methods, space.Meshes, space.Orders, space.Find(Parameter.U));
        var chart = path.Chart(new(units.Title("ε($k$)", 1), scale), conditions);
        for (int band = 0; band < point.Lattice.Orbitals; band++)
            chart.AddCurve([.. energies.Select(e => new Sample(e.Distance, e.Bands[band]))],
                new(Palette.Blue, LineStyle.Solid, MarkerType.None));
        if (result.Mu0 is { } mu)
            chart.AddLevel(mu, "μ_[0]");
        figures.Add("bands", "Bare bands", $"The eigenvalues of $h$($k$). {path.Description}.", chart);
    }
}
