using System.Diagnostics;
using Tpsc.Physics;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Solving;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Benchmarks.Stages;

/// <summary>Times each stage of one TPSC point on one core, and sets the transforms beside what the memory allows.</summary>
internal static class StageProfile
{
    // G0 and Σ take two arrays each, χ0 and V one.
    private const int TransformsPerPoint = 6;

    public static void Print()
    {
        foreach (int nk in (int[])[256, 2048])
        {
            var point = new Point { Lattice = Lattice.Square(), Mesh = Mesh.Of(nk), U = 4, T = 0.2 };
            var resolution = Resolution.First(point);
            var sampling = new Sampling(Band.Get(resolution.Axes(point), Workspace.Serial), resolution.Basis, point.T);
            using var system = new FreeSystem(sampling, point.N, new MeshSummation(), point.Tolerance, Workspace.Serial);
            var rounds = Enumerable.Range(0, nk > 256 ? 5 : 400).Select(_ => Stages(point, system)).ToList();
            var best = rounds[0].Keys.ToDictionary(name => name, name => rounds.Min(round => round[name]));

            using var array = sampling.NewArray();
            array.Clear(Workspace.Serial);
            double transform = Fastest(rounds.Count, () => sampling.Zone.ToMomentum(array, Workspace.Serial)), total = best.Values.Sum();
            Console.WriteLine($"\nnk = {nk}, {sampling.Basis.Count} nodes: {total * 1e3:G3} ms");
            foreach (var (name, seconds) in best)
                Console.WriteLine($"  {name,-28}{seconds / total,6:P0}");
            Console.WriteLine($"  {"transforms, within those",-28}{TransformsPerPoint * transform / total,6:P0}");

            // The yardstick is one block on a quarter of the mesh, which the mirrors leave. The diagonal halves that again.
            double box = Math.Pow((nk / 2) + 1, 2) * 64, copy = CopySeconds((int)box, rounds.Count);
            Console.WriteLine($"  a transform takes {transform / (2 * copy * array.Blocks):F1} times as long as copying its box once for each pass, at {box / copy / 1e9:F0} GB/s");
        }

        Console.WriteLine($"\nCopying within the first-level cache runs at {8192 / CopySeconds(8192, 200) / 1e9:F0} GB/s");
    }

    private static Dictionary<string, double> Stages(Point point, FreeSystem system)
    {
        Dictionary<string, double> seconds = [];
        T Time<T>(string name, Func<T> stage)
        {
            long start = Stopwatch.GetTimestamp();
            var value = stage();
            seconds[name] = Stopwatch.GetElapsedTime(start).TotalSeconds;
            return value;
        }

        var (workspace, summation, sampling) = (Workspace.Serial, new MeshSummation(), system.Sampling);
        var sea = Time("μ0", () => FermiSea.Fill(sampling.Band, sampling.T, point.N, workspace));
        using var free = Time("G0", () => LatticeField.OfFreeElectrons(sampling, sea.Mu, workspace));
        using var bubble = Time("χ0", () => Bubble.Of(free, free, workspace));
        Time("Q and ξ", () => summation.FindPeak(bubble, bubble.Modes(workspace), workspace).Top(workspace));
        var first = new FirstLevel(new(point, system, summation, workspace), bubble);
        Time("sum rules", () => first.Vertices);
        using var interaction = Time("V", first.NewInteraction);
        using var sigma = Time("Σ", () => SelfEnergy.Of(interaction, free, workspace));
        Time("μ and traces", () => new Dyson(sigma, sea, point, workspace));
        return seconds;
    }

    private static unsafe double CopySeconds(int bytes, int rounds)
    {
        using NativeBuffer from = NativeBuffer.Rent(bytes / 8), to = NativeBuffer.Rent(bytes / 8);
        new Span<byte>(from.Data, bytes).Fill(1);
        int repeats = Math.Max(1, 1_000_000 / bytes);
        return Fastest(rounds, () =>
        {
            for (int i = 0; i < repeats; i++)
                Buffer.MemoryCopy(from.Data, to.Data, bytes, bytes);
        }) / repeats;
    }

    private static double Fastest(int rounds, Action action) => Enumerable.Range(0, rounds).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });
}
