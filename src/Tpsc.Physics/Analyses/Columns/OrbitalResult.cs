using Tpsc.Physics.Naming;

namespace Tpsc.Physics;

/// <summary>One orbital's numbers.</summary>
public sealed record OrbitalResult
{
    /// <summary>Its filling in G0.</summary>
    public required double N { get; init; }

    /// <summary>Its spin vertex; 0 if it has no U.</summary>
    public required double Usp { get; init; }

    /// <summary>Its charge vertex; 0 if it has no U.</summary>
    public required double Uch { get; init; }

    /// <summary>Its double occupancy; null for RPA.</summary>
    public double? Docc { get; init; }

    /// <summary>The size of its amplitude in the leading eigenvector of χsp(Q, 0). The squares add up to 1.</summary>
    public required double SpinMode { get; init; }

    /// <summary>
    /// That amplitude's phase against the first of the largest, in units of π: 1 for a spin that points the other
    /// way.
    /// </summary>
    public required double SpinPhase { get; init; }

    /// <summary>Its quasiparticle weight, 1 / (1 − Im Σ_aa(iπT)/πT) with the local Σ; null for RPA.</summary>
    public double? Z { get; init; }

    /// <summary>Its pair vertex, for an attractive U. <see cref="Usp"/> and <see cref="Uch"/> are then NaN, and the mode is that of χp.</summary>
    public double? Upp { get; init; }

    internal static OrbitalResult From(NamedValues values) => new()
    {
        N = (double)values["n"]!,
        Usp = values.Number("Usp") ?? double.NaN,
        Uch = values.Number("Uch") ?? double.NaN,
        Upp = values.Number("Upp"),
        Z = values.Number("Z"),
        Docc = values.Number("docc"),
        SpinMode = (double)values["spin_mode"]!,
        SpinPhase = (double)values["spin_phase"]!,
    };
}
