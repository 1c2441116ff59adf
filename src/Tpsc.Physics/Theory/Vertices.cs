namespace Tpsc.Physics.Theory;

/// <summary>The first level's solution.</summary>
internal sealed record Vertices(double Usp, double Uch, Detuning Detuning)
{
    /// <summary>D; RPA has none.</summary>
    public double? Docc { get; init; }

    /// <summary>2 (n²/4 − D): the weight that the interaction moves from Tr χch to Tr χsp.</summary>
    public double Transfer { get; init; }

    /// <summary>The part of <see cref="Transfer"/> that χsp cannot hold even at δ = 0. The lattice is ordered where it is positive.</summary>
    public double Condensate { get; init; }
}
