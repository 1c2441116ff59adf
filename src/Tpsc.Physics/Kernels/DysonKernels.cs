using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tpsc.Physics.Kernels.ComplexLanes;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// What enters Dyson's equation: βΣ(k, iω) = SigmaRe + i SigmaIm and h(k), packed as in
/// <see cref="SmallMatrix.Unpack"/>.
/// </summary>
/// <param name="Frequencies">The nodes βω.</param>
internal sealed record DysonArrays(
    NodeArray SigmaRe, NodeArray SigmaIm, double[] Hamiltonians, int Orbitals, double Beta, double[] Frequencies);

/// <summary>
/// Pointwise work on Dyson's equation at the fermionic nodes, with z = iω + μ − h. It is written for the change
/// D = G − 1/z = Σ / (z (z − Σ)), which keeps its digits when Σ is small. Energies are in units of T, except h and μ.
/// The loops here are for one orbital, and pass several on to <see cref="DysonMatrices"/>.
/// </summary>
internal static unsafe class DysonKernels
{
    /// <summary>The sums that <see cref="Traces"/> adds to.</summary>
    public const int Density = 0, DensitySlope = 1, Energy = 2, SigmaG = 3, SigmaFree = 4, OnSiteEnergy = 5, TraceCount = 6;

    /// <summary>Sums over points and nodes, with both weights, of Re Tr of D, ∂D/∂μ, hD, ΣG, Σ/z and εD.</summary>
    /// <param name="levels">ε, the on-site energies; that of a single orbital is 0.</param>
    [MethodImpl(Hot)]
    public static void Traces(DysonArrays arrays, double mu, double[] levels, double[] pointWeights,
        double[] nodeWeights, int start, int end, Span<double> sums)
    {
        var (sigmaRe, sigmaIm, energies, orbitals, beta, frequencies) = arrays;
        if (orbitals > 1)
        {
            DysonMatrices.Traces(arrays, mu, levels, pointWeights, nodeWeights, start, end, sums);
            return;
        }

        for (int block = 0; block < sigmaRe.Blocks; block++)
        {
            Lanes density = default, slope = default, energy = default, sigmaG = default, sigmaFree = default;
            Lanes* re = sigmaRe.Block(block), im = sigmaIm.Block(block);
            var omega = Load(frequencies, block * Width);
            for (int point = start; point < end; point++)
            {
                ComplexLanes sigma = new(re[point], im[point]), z = new(All((mu - energies[point]) * beta), omega),
                    dressed = z - sigma;
                ComplexLanes inverse = Inverse(z * dressed), change = sigma * inverse * All(pointWeights[point]);
                density += change.Re;
                energy = Fma(change.Re, All(energies[point]), energy);
                slope -= RealProduct(change * inverse, z + dressed);
                sigmaG += RealProduct(change, z);
                sigmaFree += RealProduct(change, dressed);
            }

            var weights = Load(nodeWeights, block * Width);
            sums[Density] += Vector512.Sum(density * weights);
            sums[DensitySlope] += Vector512.Sum(slope * weights);
            sums[Energy] += Vector512.Sum(energy * weights);
            sums[SigmaG] += Vector512.Sum(sigmaG * weights);
            sums[SigmaFree] += Vector512.Sum(sigmaFree * weights);
        }
    }

    /// <summary>
    /// G = 1/(z − S) at the nodes of the result, where z has the chemical potential mu0 and S = Σ − (mu − mu0). The result
    /// may take the place of Σ.
    /// </summary>
    /// <param name="lessFree">Whether to give G − 1/z instead.</param>
    [MethodImpl(Hot)]
    public static void Solve(NodeArray greenRe, NodeArray greenIm,
        DysonArrays arrays, double mu0, double mu, bool lessFree, int start, int end)
    {
        var (sigmaRe, sigmaIm, energies, orbitals, beta, frequencies) = arrays;
        if (orbitals > 1)
        {
            DysonMatrices.Solve(greenRe, greenIm, arrays, mu0, mu, lessFree, start, end);
            return;
        }

        for (int block = 0; block < greenRe.Blocks; block++)
        {
            Lanes* re = sigmaRe.Block(block), im = sigmaIm.Block(block), outRe = greenRe.Block(block), outIm = greenIm.Block(block);
            var omega = Load(frequencies, block * Width);
            for (int point = start; point < end; point++)
            {
                ComplexLanes shifted = new(re[point] - All((mu - mu0) * beta), im[point]),
                    z = new(All((mu0 - energies[point]) * beta), omega);
                var green = lessFree ? shifted * Inverse(z * (z - shifted)) : Inverse(z - shifted);
                outRe[point] = green.Re;
                outIm[point] = green.Im;
            }
        }
    }
}
