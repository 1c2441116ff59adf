using System.Numerics;
using Tpsc.Physics.Kernels;
using static Tpsc.Physics.Tests.Kernels.KernelData;

namespace Tpsc.Physics.Tests.Kernels;

public sealed class DysonKernelsTests
{
    private const double Mu = 0.4, Beta = 3;

    private static readonly double[] Energies = Values(Count, 3), Omegas = [.. Values(Nodes, 4).Select(x => 3 + (10 * x))];

    [Fact]
    public void Traces_match_their_formulas()
    {
        using NodeArray re = Random(1), im = Random(2);
        double[] pointWeights = Values(Count, 5), nodeWeights = Values(Nodes, 6), sums = new double[DysonKernels.TraceCount];
        double Plain(Func<Complex, Complex, Complex, double, Complex> term) => Sum((p, j) =>
        {
            Complex sigma = new(re[p, j], im[p, j]), z = Z(p, j, Mu);
            return pointWeights[p] * nodeWeights[j] * term(1 / (z - sigma), 1 / z, sigma, Energies[p]).Real;
        });

        DysonKernels.Traces(new(re, im, Energies, 1, Beta, Omegas), Mu, [0], pointWeights, nodeWeights, 0, Count, sums);

        Numbers.Close(Plain((g, g0, _, _) => g - g0), sums[DysonKernels.Density], 1e-13);
        Numbers.Close(Plain((g, g0, _, _) => (g0 * g0) - (g * g)), sums[DysonKernels.DensitySlope], 1e-13);
        Numbers.Close(Plain((g, g0, _, energy) => energy * (g - g0)), sums[DysonKernels.Energy], 1e-13);
        Numbers.Close(Plain((g, _, sigma, _) => sigma * g), sums[DysonKernels.SigmaG], 1e-13);
        Numbers.Close(Plain((_, g0, sigma, _) => sigma * g0), sums[DysonKernels.SigmaFree], 1e-13);
    }

    [Fact]
    public void The_correction_is_G_less_G0_at_its_own_chemical_potential()
    {
        using NodeArray re = Random(1), im = Random(2), changeRe = new(Count, Nodes), changeIm = new(Count, Nodes);
        Complex Plain(int p, int j) => (1 / (Z(p, j, Mu) - new Complex(re[p, j], im[p, j]))) - (1 / Z(p, j, 0.1));

        DysonKernels.Solve(changeRe, changeIm, new(re, im, Energies, 1, Beta, Omegas), 0.1, Mu, lessFree: true, 0, Count);

        AssertEach(changeRe, (p, j) => Plain(p, j).Real);
        AssertEach(changeIm, (p, j) => Plain(p, j).Imaginary);
    }

    private static Complex Z(int point, int node, double mu) => new(Beta * (mu - Energies[point]), Omegas[node]);
}
