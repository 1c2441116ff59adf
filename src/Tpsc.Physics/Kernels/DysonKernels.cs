using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// Pointwise work on Dyson's equation at the fermionic nodes, with z = iω + μ − ε. It is written for the change
/// D = G − 1/z = Σ / (z (z − Σ)), which keeps its digits when Σ is small. Energies are in units of T, except ε and μ.
/// </summary>
internal static unsafe class DysonKernels
{
    /// <summary>The sums that <see cref="Traces"/> adds to.</summary>
    public const int Density = 0, DensitySlope = 1, Energy = 2, SigmaG = 3, SigmaFree = 4, TraceCount = 5;

    /// <summary>Sums over points and nodes, with both weights, of the real parts of D, ∂D/∂μ, εD, ΣG and Σ/z.</summary>
    [MethodImpl(Hot)]
    public static void Traces(NodeArray sigmaRe, NodeArray sigmaIm, double[] energies, double[] pointWeights, double mu, double beta, double[] frequencies, double[] nodeWeights, int start, int end, Span<double> sums)
    {
        for (int block = 0; block < sigmaRe.Blocks; block++)
        {
            Lanes density = default, slope = default, energy = default, sigmaG = default, sigmaFree = default;
            Lanes* re = sigmaRe.Block(block), im = sigmaIm.Block(block);
            var omega = Load(frequencies, block * Width);
            for (int point = start; point < end; point++)
            {
                ComplexLanes sigma = new(re[point], im[point]), z = new(All((mu - energies[point]) * beta), omega), dressed = z - sigma;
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

    /// <summary>G − G0 = S / (z (z − S)), where z has G0's chemical potential mu0 and S = Σ − (mu − mu0).</summary>
    [MethodImpl(Hot)]
    public static void Correction(NodeArray changeRe, NodeArray changeIm, NodeArray sigmaRe, NodeArray sigmaIm, double[] energies, double mu0, double mu, double beta, double[] frequencies, int start, int end)
    {
        for (int block = 0; block < sigmaRe.Blocks; block++)
        {
            Lanes* re = sigmaRe.Block(block), im = sigmaIm.Block(block), outRe = changeRe.Block(block), outIm = changeIm.Block(block);
            var omega = Load(frequencies, block * Width);
            for (int point = start; point < end; point++)
            {
                ComplexLanes shifted = new(re[point] - All((mu - mu0) * beta), im[point]), z = new(All((mu0 - energies[point]) * beta), omega);
                var change = shifted * Inverse(z * (z - shifted));
                outRe[point] = change.Re;
                outIm[point] = change.Im;
            }
        }
    }

    [MethodImpl(Inline)]
    private static ComplexLanes Inverse(ComplexLanes z) => new ComplexLanes(z.Re, -z.Im) * (Lanes.One / Fma(z.Re, z.Re, z.Im * z.Im));

    [MethodImpl(Inline)]
    private static Lanes RealProduct(ComplexLanes a, ComplexLanes b) => Fma(a.Re, b.Re, -(a.Im * b.Im));
}
