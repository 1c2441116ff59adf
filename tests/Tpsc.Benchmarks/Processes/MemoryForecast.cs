using Tpsc.Physics;
using Tpsc.Physics.Solving;

namespace Tpsc.Benchmarks.Processes;

/// <summary>Sets the scheduler's forecast of a point's memory beside the peak of a process that solves it.</summary>
internal static class MemoryForecast
{
    public static void Print(PublishedProgram tpsc)
    {
        Point square = new() { Lattice = Lattice.Square(), U = 4, T = 0.2 };
        Point[] points =
        [
            square with { Mesh = Mesh.Of(1024) },
            square with { Mesh = Mesh.Of(2048) },
            square with { Mesh = Mesh.Of(1024), U = 16, T = 0.02 },
            square with { Mesh = Mesh.Of(1024), Method = Method.Rpa },
            square with { Mesh = Mesh.Of(512), Method = Method.TpscPlus },
            square with { Mesh = Mesh.Of(1024), Lattice = Lattice.Triangular() },
            square with { Mesh = Mesh.Of(160), Lattice = Lattice.Cubic() },
            square with { T = 0.01 },
            square with { T = 0.0015, U = 2, Lattice = Lattice.Chain() },
            square with { T = 0.05, Method = Method.TpscPlus },
            square with { T = 0.03, Lattice = Lattice.Triangular() },
            square with { T = 0.08, U = 2, N = 0.8, Lattice = Lattice.Cubic() },
        ];

        double runtime = Peak(tpsc, square with { Mesh = Mesh.Of(64) });
        Console.WriteLine($"The runtime itself takes {runtime:F0} MB, which is left out.\n\n| point | forecast, MB | measured, MB |\n|---|---|---|");
        foreach (var p in points)
            Console.WriteLine($"| {Name(p.Method)}, {p.Lattice}, nk = {p.Mesh}, U = {p.U}, n = {p.N}, T = {p.T} | {PointCost.Memory(p) / 1e6:F0} | {Peak(tpsc, p) - runtime:F0} |");
    }

    private static string Name(Method method) => method switch { Method.Rpa => "rpa", Method.TpscPlus => "tpsc+", _ => "tpsc" };

    private static double Peak(PublishedProgram tpsc, Point p) =>
        tpsc.Solve(2, "--method", Name(p.Method), "--lattice", p.Lattice.Name, "--nk", $"{p.Mesh}", "--U", $"{p.U}", "--n", $"{p.N}", "--T", $"{p.T}").PeakMegabytes;
}
