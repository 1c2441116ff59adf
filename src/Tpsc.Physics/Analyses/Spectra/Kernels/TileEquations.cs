using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>
/// Matrix equations at every row of a <see cref="Tile"/>. Above the real axis no inversion needs pivoting.
/// </summary>
internal static unsafe class TileEquations
{
    /// <summary>G_j ← (z_j − h − Σ_j)⁻¹, where G may be the tile of Σ.</summary>
    /// <param name="hamiltonians">The packed h of one lane after another; lanes past its end have 0.</param>
    [MethodImpl(Hot)]
    public static void Dyson(Tile green, Tile sigma, Complex[] z, ReadOnlySpan<double> hamiltonians)
    {
        int n = sigma.Size, elements = sigma.Elements;
        using var buffer = NativeBuffer.Rent(3L * Width * elements);
        var matrix = (ComplexLanes*)buffer.Data;
        var h = (Lanes*)(matrix + elements);
        for (int i = 0; i < Width * elements; i++)
            ((double*)(h + (i % elements)))[i / elements] = i < hamiltonians.Length ? hamiltonians[i] : 0;
        for (nint row = 0, first = 0; row < sigma.Rows; row++, first += elements)
        {
            Lanes* re = green.Re + first, im = green.Im + first;
            for (int e = 0; e < elements; e++)
                (re[e], im[e]) = (-(h[e] + sigma.Re[first + e]), -sigma.Im[first + e]);
            for (int e = 0; e < elements; e += n + 1)
                (re[e], im[e]) = (re[e] + All(z[row].Real), im[e] + All(z[row].Imaginary));
            if (n == 1)
            {
                var inverse = ComplexLanes.Inverse(new(*re, *im));
                (*re, *im) = (inverse.Re, inverse.Im);
                continue;
            }

            LaneMatrices.Unpack(matrix, re, im, n);
            LaneMatrices.Invert(matrix, n);
            LaneMatrices.Pack(re, im, matrix, n);
        }
    }

    /// <summary>sums_j += Σ_lanes weights × Im F_element, for the tile's last rows j.</summary>
    [MethodImpl(Hot)]
    public static void AddImaginary(Span<double> sums, Tile tile, int element, ReadOnlySpan<double> weights)
    {
        var factors = Load(weights, 0);
        var im = tile.Im + ((nint)(tile.Rows - sums.Length) * tile.Elements) + element;
        for (int j = 0; j < sums.Length; j++, im += tile.Elements)
            sums[j] += Vector512.Sum(*im * factors);
    }

    /// <summary>
    /// The largest Im Tr F, and the largest |Re Tr F| + |Im Tr F|, among all rows and the first few lanes.
    /// </summary>
    [MethodImpl(Hot)]
    public static (double Highest, double Largest) Extremes(Tile tile, int lanes)
    {
        Lanes highest = All(double.NegativeInfinity), largest = default;
        for (nint row = 0; row < tile.Rows; row++)
        {
            Lanes re = default, im = default;
            for (nint e = row * tile.Elements; e < (row + 1) * tile.Elements; e += tile.Size + 1)
                (re, im) = (re + tile.Re[e], im + tile.Im[e]);
            (highest, largest) =
                (Vector512.Max(highest, im), Vector512.Max(largest, Vector512.Abs(re) + Vector512.Abs(im)));
        }

        (double Highest, double Largest) extremes = (double.NegativeInfinity, 0);
        for (int lane = 0; lane < Math.Min(lanes, Width); lane++)
            extremes = (Math.Max(extremes.Highest, highest[lane]), Math.Max(extremes.Largest, largest[lane]));
        return extremes;
    }
}
