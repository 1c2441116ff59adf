using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>Pointwise work on the dressed response y = χ / (1 − uχ): u is Usp/2 for spin and −Uch/2 for charge.</summary>
internal static unsafe class ResponseKernels
{
    public const int MomentCount = 6;

    /// <summary>sums_k += Σ_point Σ_j pointWeights nodeWeights_j χ y (y/unit)^k for k below <see cref="MomentCount"/>.</summary>
    [MethodImpl(Hot)]
    public static void Moments(NodeArray chi, double[] pointWeights, double[] nodeWeights, double u, double unit, int start, int end, Span<double> sums)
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

    /// <summary>sums_j += Σ_point weights[point] x[point, j].</summary>
    [MethodImpl(Hot)]
    public static void Total(NodeArray x, double[] weights, int start, int end, Span<double> sums)
    {
        for (int block = 0; block < x.Blocks; block++)
        {
            var values = x.Block(block);
            var sum = Load(sums, block * Width);
            for (int point = start; point < end; point++)
                sum = Fma(values[point], All(weights[point]), sum);
            sum.CopyTo(sums[(block * Width)..]);
        }
    }

    /// <summary>
    /// With c = 1 − gap and d = offset + strength × gap: sums_0 += Σ weight c²/d and sums_1 += Σ weight c²/d².
    /// The spans' length is a whole number of vectors.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Static(ReadOnlySpan<double> gaps, ReadOnlySpan<double> weights, double offset, double strength, Span<double> sums)
    {
        Lanes first = default, second = default;
        for (int i = 0; i < gaps.Length; i += Width)
        {
            Lanes gap = Load(gaps, i), c = Lanes.One - gap, ratio = c / Fma(gap, All(strength), All(offset)), term = ratio * Load(weights, i);
            first = Fma(term, c, first);
            second = Fma(term, ratio, second);
        }

        sums[0] += Vector512.Sum(first);
        sums[1] += Vector512.Sum(second);
    }

    /// <summary>result = (1 − gap)² / (offset + strength × gap), on whole vectors.</summary>
    [MethodImpl(Hot)]
    public static void StaticValues(Span<double> result, ReadOnlySpan<double> gaps, double offset, double strength)
    {
        for (int i = 0; i < gaps.Length; i += Width)
        {
            Lanes gap = Load(gaps, i), c = Lanes.One - gap;
            (c * c / Fma(gap, All(strength), All(offset))).CopyTo(result[i..]);
        }
    }

    /// <summary>v = spinFactor × χ/(1 − uSpin χ) + chargeFactor × χ/(1 − uCharge χ), with one division.</summary>
    [MethodImpl(Hot)]
    public static void Interaction(NodeArray v, NodeArray chi, double spinFactor, double uSpin, double chargeFactor, double uCharge, int start, int end)
    {
        for (int block = 0; block < chi.Blocks; block++)
        {
            Lanes* values = chi.Block(block), result = v.Block(block);
            for (int point = start; point < end; point++)
            {
                Lanes x = values[point], spin = Fma(x, All(-uSpin), Lanes.One), charge = Fma(x, All(-uCharge), Lanes.One);
                result[point] = x * Fma(charge, All(spinFactor), spin * All(chargeFactor)) / (spin * charge);
            }
        }
    }
}
