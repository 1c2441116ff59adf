using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>Pointwise work on the dressed response y = χ / (1 − uχ): u is Usp/2 for spin and −Uch/2 for charge.</summary>
internal static unsafe class ResponseKernels
{
    public const int MomentCount = 6;

    /// <summary>
    /// sums_k += Σ_point Σ_j pointWeights nodeWeights_j χ y (y/unit)^k for k below <see cref="MomentCount"/>.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Moments(NodeArray chi, double[] pointWeights, double[] nodeWeights, double u, double unit,
        int start, int end, Span<double> sums)
    {
        for (int block = 0; block < chi.Blocks; block++)
        {
            Lanes m0 = default, m1 = default, m2 = default, m3 = default, m4 = default, m5 = default;
            var values = chi.Block(block);
            for (int point = start; point < end; point++)
            {
                Lanes x = values[point], y = x / Fma(x, All(-u * unit), All(unit));
                Lanes term = x * All(pointWeights[point] * unit), y2 = y * y;
                m0 = Fma(term, y, m0);
                m1 = Fma(term, y2, m1);
                term *= y2;
                m2 = Fma(term, y, m2);
                m3 = Fma(term, y2, m3);
                term *= y2;
                m4 = Fma(term, y, m4);
                m5 = Fma(term, y2, m5);
            }

            var weights = Load(nodeWeights, block * Width);
            sums[0] += Vector512.Sum(m0 * weights);
            sums[1] += Vector512.Sum(m1 * weights);
            sums[2] += Vector512.Sum(m2 * weights);
            sums[3] += Vector512.Sum(m3 * weights);
            sums[4] += Vector512.Sum(m4 * weights);
            sums[5] += Vector512.Sum(m5 * weights);
        }
    }

    /// <summary>
    /// With c = 1 − distance and d = offset + strength × distance: sums_0 += Σ weight c²/d and sums_1 += Σ weight c²/d².
    /// The spans' length is a whole number of vectors.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Static(
        ReadOnlySpan<double> distances, ReadOnlySpan<double> weights, double offset, double strength, Span<double> sums)
    {
        Lanes first = default, second = default;
        for (int i = 0; i < distances.Length; i += Width)
        {
            Lanes distance = Load(distances, i), c = Lanes.One - distance, ratio = c / Fma(distance, All(strength), All(offset)),
                term = ratio * Load(weights, i);
            first = Fma(term, c, first);
            second = Fma(term, ratio, second);
        }

        sums[0] += Vector512.Sum(first);
        sums[1] += Vector512.Sum(second);
    }

    /// <summary>result += (1 − distance)² / (offset + strength × distance), on whole vectors.</summary>
    [MethodImpl(Hot)]
    public static void AddStaticValues(Span<double> result, ReadOnlySpan<double> distances, double offset, double strength)
    {
        for (int i = 0; i < distances.Length; i += Width)
        {
            Lanes distance = Load(distances, i), c = Lanes.One - distance;
            (Load(result, i) + (c * c / Fma(distance, All(strength), All(offset)))).CopyTo(result[i..]);
        }
    }

    /// <summary>
    /// v = spinWeight × y(uSpin) + chargeWeight × y(uCharge) for one band, with one division, and without the spin term
    /// at ν = 0.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Interaction(
        NodeArray v, BubbleArrays chi, double spinWeight, double uSpin, double chargeWeight, double uCharge, int start, int end)
    {
        Lanes spinFactor = All(spinWeight), chargeFactor = All(chargeWeight), spinVertex = All(-uSpin), chargeVertex = All(-uCharge);
        for (int block = 0; block < v.Blocks; block++)
        {
            Lanes* values = chi.Dynamic.Block(block), result = v.Block(block);
            for (int point = start; point < end; point++)
            {
                Lanes x = values[point], spin = Fma(x, spinVertex, Lanes.One), charge = Fma(x, chargeVertex, Lanes.One);
                result[point] = x * Fma(charge, spinFactor, spin * chargeFactor) / (spin * charge);
            }
        }

        for (int point = start; point < end; point++)
            *(double*)(v.Block(0) + point) = chargeWeight * chi.Static[point] / (1 - (uCharge * chi.Static[point]));
    }
}
