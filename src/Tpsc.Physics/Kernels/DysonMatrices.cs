using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.DysonKernels;
using static Tpsc.Physics.Kernels.LaneMatrices;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>The loops of <see cref="DysonKernels"/> for several orbitals, where D = z⁻¹ Σ G.</summary>
internal static unsafe class DysonMatrices
{
    /// <inheritdoc cref="DysonKernels.Traces"/>
    [MethodImpl(Hot)]
    public static void Traces(DysonArrays arrays, double mu, double[] levels, double[] pointWeights,
        double[] nodeWeights, int start, int end, Span<double> sums)
    {
        int n = arrays.Orbitals, elements = n * n;
        using var buffer = NativeBuffer.Rent(Width * ((12L * elements) + TraceCount));
        ComplexLanes* h = (ComplexLanes*)buffer.Data, sigma = h + elements, free = sigma + elements, g = free + elements;
        ComplexLanes* sigmaG = g + elements, change = sigmaG + elements;
        var totals = (Lanes*)(change + elements);
        new Span<Lanes>(totals, TraceCount).Clear();
        for (int point = start; point < end; point++)
        {
            for (int block = 0; block < arrays.SigmaRe.Blocks; block++)
            {
                Solve(arrays, mu, mu, block, point, h, sigma, free, g);
                Multiply(sigmaG, sigma, g, n);
                Multiply(change, free, sigmaG, n);
                var weight = Load(nodeWeights, block * Width) * All(pointWeights[point]);
                for (int a = 0; a < n; a++)
                {
                    totals[Density] += weight * change[a * (n + 1)].Re;
                    totals[OnSiteEnergy] += weight * change[a * (n + 1)].Re * All(levels[a]);
                    totals[SigmaG] += weight * sigmaG[a * (n + 1)].Re;
                }

                totals[DensitySlope] -= weight * (RealTrace(change, g, n) + RealTrace(change, free, n));
                totals[Energy] += weight * RealTrace(h, change, n);
                totals[SigmaFree] += weight * RealTrace(sigma, free, n);
            }
        }

        for (int i = 0; i < TraceCount; i++)
            sums[i] += Vector512.Sum(totals[i]);
    }

    /// <inheritdoc cref="DysonKernels.Solve"/>
    [MethodImpl(Hot)]
    public static void Solve(NodeArray greenRe, NodeArray greenIm,
        DysonArrays arrays, double mu0, double mu, bool lessFree, int start, int end)
    {
        int n = arrays.Orbitals, elements = n * n;
        using var buffer = NativeBuffer.Rent(Width * 8L * elements);
        ComplexLanes* h = (ComplexLanes*)buffer.Data, sigma = h + elements, free = sigma + elements, g = free + elements;
        for (int point = start; point < end; point++)
        {
            for (int block = 0; block < greenRe.Blocks; block++)
            {
                Solve(arrays, mu0, mu, block, point, h, sigma, free, g);
                if (lessFree)
                {
                    Multiply(h, sigma, g, n);
                    Multiply(g, free, h, n);
                }

                Pack(greenRe.Block(block) + ((long)point * elements), greenIm.Block(block) + ((long)point * elements), g, n);
            }
        }
    }

    // h(k); S = Σ − (mu − mu0); 1/z at mu0; and G = 1/(z − S).
    [MethodImpl(Hot)]
    private static void Solve(DysonArrays arrays, double mu0, double mu, int block, int point, ComplexLanes* h,
        ComplexLanes* sigma, ComplexLanes* free, ComplexLanes* g)
    {
        int n = arrays.Orbitals, first = point * n * n;
        Unpack(sigma, arrays.SigmaRe.Block(block) + first, arrays.SigmaIm.Block(block) + first, n);
        double[] packed = arrays.Hamiltonians;
        for (int a = 0; a < n; a++)
        {
            for (int b = a; b < n; b++)
            {
                Lanes re = All(packed[first + (a * n) + b]), im = All(a == b ? 0 : packed[first + (b * n) + a]);
                h[(b * n) + a] = new(re, -im);
                h[(a * n) + b] = new(re, im);
            }
        }

        for (int i = 0; i < n * n; i++)
            free[i] = h[i] * All(-arrays.Beta);
        for (int i = 0; i < n * n; i += n + 1)
        {
            free[i] = new((All(mu0) - h[i].Re) * All(arrays.Beta), Load(arrays.Frequencies, block * Width));
            sigma[i].Re -= All((mu - mu0) * arrays.Beta);
        }

        for (int i = 0; i < n * n; i++)
            g[i] = free[i] - sigma[i];
        Invert(free, n);
        Invert(g, n);
    }
}
