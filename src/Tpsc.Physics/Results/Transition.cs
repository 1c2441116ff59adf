namespace Tpsc.Physics.Results;

/// <summary>The outcome of a search for the ordering temperature.</summary>
internal sealed record Transition
{
    /// <summary>Ok, or Unconverged or Failed with the cause in <see cref="Message"/>.</summary>
    public required PointStatus Status { get; init; }

    /// <summary>The ordering temperature: 0 where order is impossible, null where none was found.</summary>
    public double? Tc { get; init; }

    /// <summary>Where no transition was found, the lowest temperature searched.</summary>
    public double? TcBound { get; init; }

    /// <summary>The ordering wave vector at Tc, in units of π.</summary>
    public IReadOnlyList<double>? Q { get; init; }

    /// <summary>Why Tc is 0 or missing.</summary>
    public string? Message { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Mesh? MeshUsed { get; init; }

    /// <summary>The estimated relative error of Tc.</summary>
    public double? Error { get; init; }

    public double Seconds { get; init; }
}
