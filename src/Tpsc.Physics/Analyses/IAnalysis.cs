using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses;

/// <summary>Something that is computed from a solution. Each has a folder of its own, and no method knows of any.</summary>
internal interface IAnalysis
{
    /// <summary>The names that its values may have.</summary>
    IReadOnlyList<Column> Columns { get; }

    /// <summary>
    /// Whether it can do with a solution that has the higher frequencies only on a core; see
    /// <see cref="LatticeFields.Sampling"/>.
    /// </summary>
    bool AllowsCore => false;

    /// <summary>Whether the point asks for it. The members below are used only if it does.</summary>
    bool IsWanted(Point point);

    /// <summary>The working mesh that it expects to need on the infinite lattice, if the columns' is not enough.</summary>
    int[]? LeastMesh(Point point) => null;

    /// <summary>What it takes on top of the solution. The forecast must be cheap, and allocate nothing large.</summary>
    Cost Cost(Point point, Footprint footprint) => default;

    /// <summary>
    /// For a point that exceeds the memory budget, a sentence on what to change in this analysis, if that would do.
    /// </summary>
    /// <param name="fits">Whether another point would be within the budget.</param>
    string? Advice(Point point, Func<Point, bool> fits) => null;

    /// <summary>Analyses a solution whose status is Ok.</summary>
    /// <exception cref="Accuracy.MissedCheckException">The point needs refining.</exception>
    Findings Run(Solution solution);
}

/// <summary>What an analysis found.</summary>
internal sealed record Findings(NamedValues Values)
{
    public INamedArrays? Arrays { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A forecast of memory, and of time in units of roughly one second on one core.</summary>
internal readonly record struct Cost(double Bytes, double Seconds)
{
    /// <summary>The part of <see cref="Bytes"/> that the analysis can do without, by taking longer.</summary>
    public double Savable { get; init; }
}
