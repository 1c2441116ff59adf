using Tpsc.Physics.Kernels;
using static Tpsc.Physics.Tests.Kernels.KernelData;

namespace Tpsc.Physics.Tests.Kernels;

public sealed class ResponseKernelsTests
{
    [Fact]
    public void Moments_match_their_formulas()
    {
        using var chi = Random(1);
        double[] pointWeights = Values(Count, 2), nodeWeights = Values(Nodes, 3), moments = new double[ResponseKernels.MomentCount];
        double Y(int p, int j) => chi[p, j] / (1 - (0.7 * chi[p, j]));

        ResponseKernels.Moments(chi, pointWeights, nodeWeights, 0.7, 2.5, 0, Count, moments);

        foreach (var (k, moment) in moments.Index())
            Numbers.Close(Sum((p, j) => pointWeights[p] * nodeWeights[j] * chi[p, j] * Y(p, j) * Math.Pow(Y(p, j) / 2.5, k)), moment, 1e-14);
    }

    [Fact]
    public void Static_sums_and_values_match_their_formulas()
    {
        double[] distances = Values(24, 1), weights = Values(24, 2), sums = new double[2], values = new double[24];
        double Plain(double gap, int power) => Math.Pow(1 - gap, 2) / Math.Pow(0.01 + (0.9 * gap), power);

        ResponseKernels.Static(distances, weights, 0.01, 0.9, sums);
        ResponseKernels.AddStaticValues(values, distances, 0.01, 0.9);

        Numbers.Close(distances.Zip(weights, (gap, w) => w * Plain(gap, 1)).Sum(), sums[0], 1e-14);
        Numbers.Close(distances.Zip(weights, (gap, w) => w * Plain(gap, 2)).Sum(), sums[1], 1e-14);
        Assert.All(distances.Zip(values), pair => Numbers.Close(Plain(pair.First, 1), pair.Second, 1e-14));
    }

    [Fact]
    public void The_interaction_matches_its_formula()
    {
        using NodeArray chi = Random(1), v = new(Count, Nodes);

        double[] statics = Values(Count, 2);

        ResponseKernels.Interaction(v, new(chi, statics), 3, 0.8, 5, -4, 0, Count);

        AssertEach(v, (p, j) => j == 0
            ? 5 * statics[p] / (1 + (4 * statics[p]))
            : (3 * chi[p, j] / (1 - (0.8 * chi[p, j]))) + (5 * chi[p, j] / (1 + (4 * chi[p, j]))));
    }
}
