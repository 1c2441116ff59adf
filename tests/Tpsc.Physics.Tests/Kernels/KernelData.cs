using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Tests.Kernels;

/// <summary>Seeded inputs for kernels. The counts leave a partial tile of points and an odd number of blocks.</summary>
internal static class KernelData
{
    public const int Count = 11, Nodes = 24;

    public static double[] Values(int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => 0.1 + (0.8 * random.NextDouble()))];
    }

    public static NodeArray Random(int points, int seed)
    {
        var array = new NodeArray(points, Nodes);
        foreach (var (i, value) in Values(points * Nodes, seed).Index())
            array[i / Nodes, i % Nodes] = value;
        return array;
    }

    public static NodeArray Random(int seed) => Random(Count, seed);

    public static double Sum(Func<int, int, double> term) => Enumerable.Range(0, Count * Nodes).Sum(i => term(i / Nodes, i % Nodes));

    public static void AssertEach(NodeArray actual, Func<int, int, double> expected)
    {
        for (int i = 0; i < actual.Points * Nodes; i++)
            Numbers.Close(expected(i / Nodes, i % Nodes), actual[i / Nodes, i % Nodes], 1e-13);
    }
}
