using System.Runtime.Intrinsics;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>Which packed elements of a susceptibility are even under τ → β − τ, and which are odd.</summary>
internal sealed class Parities(int[] even, int[] odd)
{
    /// <summary>Those of a trace.</summary>
    public static Parities Scalar { get; } = new([0], []);

    public static Parities Of(OrbitalZone operators)
    {
        var elements = Enumerable.Range(0, operators.Elements).ToLookup(e => operators.IsOdd(e / operators.Size, e % operators.Size));
        return new([.. elements[false]], [.. elements[true]]);
    }

    /// <summary>The weights for each parity that occurs, which act on its elements alone.</summary>
    public RowWeights[] Weights(Func<bool, RowWeights> ofParity) =>
        odd.Length == 0 ? [ofParity(false)] : [ofParity(false) with { Elements = even }, ofParity(true) with { Elements = odd }];

    /// <summary>Multiplies the odd elements by ±i.</summary>
    public unsafe void TurnOdd(Tile tile, int sign)
    {
        var factor = Vector512.Create((double)sign);
        for (nint first = 0; odd.Length > 0 && first < (nint)tile.Rows * tile.Elements; first += tile.Elements)
        {
            foreach (int e in odd)
                (tile.Re[first + e], tile.Im[first + e]) = (tile.Im[first + e] * -factor, tile.Re[first + e] * factor);
        }
    }
}
