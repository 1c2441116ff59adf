namespace Tpsc.Physics.Solving;

/// <summary>The ordering temperature of a point that <see cref="Point.Seeks"/> one.</summary>
internal sealed class TransitionStudy : IStudy
{
    // A search costs about this many solves at its Tc.
    private const int SolvesInSearch = 5;

    // A usual Tc for magnetism and for superconductivity, in units of the largest hopping.
    private const double MagneticTc = 0.2, PairingTc = 0.02;

    public bool IsWanted(Point point) => point.Seeks is not null;

    // The temperatures are not known yet. A working mesh that does not fit when hot fits nowhere.
    public IEnumerable<Step> Forecast(Point point)
    {
        Point At(double hoppings) => IStudy.WithoutOutputs(point) with { T = hoppings * point.Lattice.LargestHopping, Seeks = point.Seeks };
        Step nearTc = new(At(point.Seeks == Order.Magnetic ? MagneticTc : PairingTc), SolvesInSearch);
        return point.Mesh.IsInfinite ? [new(At(1), 0), nearTc with { IsCertain = false }] : [nearTc];
    }

    public PointResult Run(Point point, TemperatureSolver solver, CancellationToken cancellationToken) =>
        TransitionSearch.Run(point, solver, cancellationToken).AsResult();
}
