namespace Tpsc.Physics.Solving;

/// <summary>
/// A result that draws on several solutions, where an analysis draws on one. It chooses the points, which are its steps, and
/// has each refined by <see cref="TemperatureSolver.Refine"/>. One instance serves the points of one solver in turn.
/// </summary>
internal interface IStudy
{
    /// <summary>Whether the point asks for it. The members below are used only if it does.</summary>
    bool IsWanted(Point point);

    /// <summary>The solves that it expects to make. They follow each other, so the largest sets the memory.</summary>
    IEnumerable<Step> Forecast(Point point);

    /// <summary>The point's whole result. A step that fails gives a status, and no exception.</summary>
    PointResult Run(Point point, TemperatureSolver solver, CancellationToken cancellationToken);

    /// <summary>One of each study. The first that a point wants gives its result.</summary>
    static IStudy[] All() => [new TransitionStudy(), new ThermodynamicsStudy()];

    /// <summary>The same problem with none of the optional results, from which a study makes its steps.</summary>
    static Point WithoutOutputs(Point point) => PointKeys.WithOutputs(point with { Seeks = null }, _ => null);
}

/// <summary>A solve that a study expects to make.</summary>
/// <param name="Count">How many like it.</param>
internal sealed record Step(Point Point, double Count)
{
    /// <summary>Whether it will surely be made. A guess counts toward the time, but must not get a point refused.</summary>
    public bool IsCertain { get; init; } = true;
}
