using Tpsc.Physics.Naming;

namespace Tpsc.Physics;

/// <summary>The outcome of a search for the ordering temperature.</summary>
public sealed record Transition
{
    /// <summary>Ok, or Unconverged or Failed with the cause in <see cref="Message"/>.</summary>
    public required PointStatus Status { get; init; }

    /// <summary>The ordering temperature: 0 where order is impossible, null where none was found.</summary>
    public double? Tc { get; init; }

    /// <summary>
    /// Where no transition was found, the lowest temperature searched, or that of a magnetic order that came first.
    /// </summary>
    public double? TcBound { get; init; }

    /// <summary>The ordering wave vector at Tc, in units of π.</summary>
    public IReadOnlyList<double>? Q { get; init; }

    /// <summary>The name of the gap's symmetry, at Tc or else where λ was largest.</summary>
    public string? Gap { get; init; }

    /// <summary>Where a search for superconductivity found none, the largest eigenvalue λ that it met.</summary>
    public double? LambdaMax { get; init; }

    /// <summary>Why Tc is 0 or missing, or where magnetic order would follow superconductivity.</summary>
    public string? Message { get; init; }

    /// <inheritdoc cref="PointResult.Warnings"/>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <inheritdoc cref="PointResult.MeshUsed"/>
    public Mesh? MeshUsed { get; init; }

    /// <summary>The estimated relative error of Tc.</summary>
    public double? Error { get; init; }

    /// <inheritdoc cref="PointResult.Seconds"/>
    public double Seconds { get; init; }

    /// <summary>The channel whose susceptibility diverges at <see cref="Tc"/>, or else at <see cref="TcBound"/>.</summary>
    internal string? Channel { get; init; }

    /// <summary>The same, as the result of a point that <see cref="Point.Seeks"/> an order.</summary>
    internal PointResult AsResult() => PointResult.From(
        NamedValues.Of(("Tc", Tc), ("Tc_bound", TcBound), ("gap", Gap), ("lambda_max", LambdaMax), ("channel", Channel))) with
    {
        Status = Status,
        Q = Q,
        Message = Message,
        Warnings = Warnings,
        MeshUsed = MeshUsed,
        Error = Error,
        Seconds = Seconds,
    };
}
