using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Grid;

namespace Tpsc.Host.Reports.Figures;

/// <summary>The unit of energy, which is the hoppings': t itself only where t = 1, and eV in a Wannier90 file.</summary>
internal sealed class Units(SweepGrid grid)
{
    private readonly string? _name = grid.Find(Parameter.Hopping) switch { null => "eV", { Values: [1] } => null, _ => "input units" };

    public string Description => _name switch
    {
        null => "Energies are in units of $t$",
        "eV" => "Energies are in the unit of the Wannier90 file, taken to be eV",
        _ => "Energies are in the unit in which the hoppings were given",
    } + ", lengths are in lattice spacings, and $k$_[B] = 1.";

    public string InverseTemperature => _name is null ? "$t$ / $T$" : Title("1 / $T$", -1);

    /// <summary>An axis title for a symbol whose dimension is this power of energy.</summary>
    public string Title(string symbol, int energyPower) => (energyPower, _name) switch
    {
        (0, _) => symbol,
        (1, null) => $"{symbol} / $t$",
        (_, null) => $"$t$ {symbol}",
        (1, _) => $"{symbol} ({_name})",
        _ => $"{symbol} (1 / {_name})",
    };

    public ChartAxis AxisOf(SweepAxis axis) => axis.IsNumeric
        ? new(Title(axis.Parameter.Symbol, axis.Parameter.IsEnergy ? 1 : 0), Scale.Spaced(axis.Values))
        : new("1 / nk", Scale.Linear([0, .. axis.Values]));
}
