using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Theory;

/// <summary>What tells the spin, charge and pair fluctuations apart.</summary>
/// <param name="Name">The word for messages.</param>
/// <param name="VertexName">The vertex's symbol, for messages.</param>
/// <param name="Sign">+1 where the interaction enhances the fluctuations, and −1 where it screens them.</param>
/// <param name="SumRule">Tr χ_aa, from the orbital's filling n and double occupancy D.</param>
/// <param name="InSelfEnergy">The channel's weight in the V of Σ.</param>
/// <param name="InSinglet">Its weight in the pairing interaction of singlets.</param>
/// <param name="InTriplet">Its weight in that of triplets.</param>
internal sealed record ChannelKind(
    string Name, string VertexName, int Sign, Func<double, double, double> SumRule, double InSelfEnergy, double InSinglet, double InTriplet)
{
    public static ChannelKind Spin { get; } = new("spin", "Usp", 1, (n, docc) => n - (2 * docc), 3.0 / 8, 3.0 / 4, -1.0 / 4);

    public static ChannelKind Charge { get; } =
        new("charge", "Uch", -1, (n, docc) => n + (2 * docc) - (n * n), 1.0 / 8, -1.0 / 4, -1.0 / 4);

    /// <summary>
    /// The pairs of an attractive U. Its χ is that of Δ ± Δ†, which is 2χp, and its vertex is |Upp|, so it obeys the
    /// equations of the spins.
    /// </summary>
    public static ChannelKind Pair { get; } = new("pair", "|Upp|", 1, (n, docc) => 1 - n + (2 * docc), 1.0 / 4, 0, 0);

    /// <summary>Tr χ0 of an orbital with n electrons: the sum rule at D = n²/4, with all its digits.</summary>
    public double FreeTrace(double n) => this == Pair ? 1 - (n * (2 - n) / 2) : n * (2 - n) / 2;
}

/// <summary>One kind of fluctuation with its two vertices.</summary>
/// <param name="Bare">The interaction of the Hamiltonian, as this channel feels it.</param>
/// <param name="Vertex">The effective one: Usp, Uch or |Upp|. In RPA it is the bare one.</param>
internal sealed record Channel(ChannelKind Kind, Vertex Bare, Vertex Vertex)
{
    /// <summary>Tr (χ − χ0) for each element of the vertex, as the sum rules have it; null in RPA.</summary>
    public double[]? Excess { get; init; }

    /// <summary>The channels of a point with their bare vertices. The first is the one whose fluctuations can diverge in TPSC.</summary>
    public static Channel[] Of(Point point, Operators operators)
    {
        if (operators.JoinOrbitals)
        {
            var kanamori = new Kanamori(point, operators);
            return [Unscreened(ChannelKind.Spin, kanamori.Spin), Unscreened(ChannelKind.Charge, kanamori.Charge)];
        }

        var u = Vertex.Diagonal(operators, a => Math.Abs(point.Repulsion(a)));
        return operators.AreCooperPairs
            ? [Unscreened(ChannelKind.Pair, u)]
            : [Unscreened(ChannelKind.Spin, u), Unscreened(ChannelKind.Charge, u)];
    }

    /// <summary>χ = (1 ∓ χ0 U/2)⁻¹ χ0.</summary>
    public ScreenedResponse Screen(Susceptibility bubble) => bubble.ScreenedBy(Vertex, Kind.Sign / 2.0);

    private static Channel Unscreened(ChannelKind kind, Vertex bare) => new(kind, bare, bare);
}
