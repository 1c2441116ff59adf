using System.Runtime.Intrinsics;
using Tpsc.Physics.Kernels;
using static Tpsc.Physics.Tests.Kernels.KernelData;

namespace Tpsc.Physics.Tests.Kernels;

public sealed class GreenKernelsTests
{
    [Fact]
    public void Decay_is_the_exponential_to_the_last_places_and_levels_off()
    {
        for (double x = 0; x < 300; x += 0.0137)
            Numbers.Close(Math.Exp(-x), Simd.Decay(Simd.All(x)).ToScalar(), 5e-16, floor: 0);
        Numbers.Close(Math.Exp(-300), Simd.Decay(Simd.All(1e9)).ToScalar(), 5e-16, floor: 0);
    }

    [Fact]
    public void Fermi_sums_match_their_formulas()
    {
        const double Mu = 0.45, Beta = 12;
        double[] energies = Values(32, 1), weights = Values(32, 2), sums = new double[GreenKernels.FermiSums];
        double Plain(Func<double, double, double> term) => energies.Zip(weights, (e, w) => w * term(e, 1 / (1 + Math.Exp(Beta * (e - Mu))))).Sum();

        GreenKernels.Fermi(energies, weights, Mu, Beta, sums);

        Numbers.Close(Plain((e, f) => e >= Mu ? f : 0), sums[GreenKernels.Electrons], 1e-14);
        Numbers.Close(Plain((e, f) => e < Mu ? 1 - f : 0), sums[GreenKernels.Holes], 1e-14);
        Numbers.Close(Plain((e, _) => e < Mu ? 1 : 0), sums[GreenKernels.Below], 1e-14);
        Numbers.Close(Plain((e, f) => e >= Mu ? f * (1 - f) : 0), sums[GreenKernels.ElectronSpread], 1e-14);
        Numbers.Close(Plain((e, f) => e < Mu ? f * (1 - f) : 0), sums[GreenKernels.HoleSpread], 1e-14);
        Numbers.Close(Plain((e, f) => e * f), sums[GreenKernels.Energy], 1e-14);
    }

    [Fact]
    public void The_free_function_matches_its_formula_on_both_sides_of_mu()
    {
        double[] energies = Values(Count, 1), times = [0, .. Values(Nodes - 1, 2).Select(x => x / 2)];
        using NodeArray forward = new(Count, Nodes), backward = new(Count, Nodes);
        double Plain(int point, double time) => Math.Exp(-time * 30 * (energies[point] - 0.5)) / (1 + Math.Exp(-30 * (energies[point] - 0.5)));

        var bands = new HermitianModes(Count, 1);
        energies.CopyTo(bands.Values, 0);
        GreenKernels.Free(forward, backward, bands, 0.5, 30, times, 0, Count);

        AssertEach(forward, (p, j) => Plain(p, times[j]));
        AssertEach(backward, (p, j) => Plain(p, 1 - times[j]));
    }

    [Fact]
    public void The_bubble_and_its_sums_match_their_formulas()
    {
        using NodeArray af = Random(1), ab = Random(2), bf = Random(3), bb = Random(4), chi = new(Count, Nodes);
        double[] nodeWeights = Values(Nodes, 5), pointWeights = Values(Count, 6), integral = new double[Count], sums = new double[Nodes];
        double Plain(int p, int j) => (af[p, j] * bb[p, j]) + (bf[p, j] * ab[p, j]);

        GreenKernels.TwoProducts(chi, af, bb, bf, ab, 0, Count);
        GreenKernels.SumOverNodes(integral, chi, nodeWeights, 0, Count);
        GreenKernels.SumOverPoints(sums, chi, pointWeights);

        AssertEach(chi, Plain);
        Numbers.Close(Sum((p, j) => p == 7 ? nodeWeights[j] * Plain(p, j) : 0), integral[7], 1e-14);
        Numbers.Close(Sum((p, j) => j == 19 ? pointWeights[p] * Plain(p, j) : 0), sums[19], 1e-14);
    }

    [Fact]
    public void Products_of_other_bonds_match_their_formula()
    {
        using NodeArray a = Random(1), b = Random(2), c = Random(3), d = Random(4), before = Random(5), sum = Random(5);
        int[] left = [.. Enumerable.Range(0, Count).Reverse()], right = [.. Enumerable.Range(0, Count).Select(p => 3 * p % Count)];

        GreenKernels.AddTwoProducts(sum, 2, a, b, -3, c, d, left, right, 0, Count);

        AssertEach(sum, (p, j) => before[p, j] + (2 * a[left[p], j] * b[right[p], j]) - (3 * c[left[p], j] * d[right[p], j]));
    }

    [Fact]
    public void Even_and_odd_parts_match_their_formulas()
    {
        using NodeArray v = Random(1), forward = Random(2), backward = Random(3), even = new(Count, Nodes), odd = new(Count, Nodes);
        double[] constant = Values(Count, 4);

        GreenKernels.Product(even, odd, v, forward, backward, 0, Count);
        AssertEach(even, (p, j) => v[p, j] * (forward[p, j] + backward[p, j]));
        AssertEach(odd, (p, j) => v[p, j] * (forward[p, j] - backward[p, j]));

        GreenKernels.FromParts(even, odd, forward, backward, 0, Count);
        GreenKernels.AddConstant(odd, constant, 0, Count);
        AssertEach(even, (p, j) => (1 + v[p, j]) * forward[p, j]);
        AssertEach(odd, (p, j) => ((1 + v[p, j]) * backward[p, j]) + constant[p]);
    }
}
