using Tpsc.Physics;

namespace Tpsc.Benchmarks.Targets;

/// <summary>The main kinds of work, as calls of the library; the argument is the number of threads.</summary>
internal static class Work
{
    private static Point Square => new() { Lattice = Lattice.Square(), U = 4, T = 0.2 };

    public static void Mesh256(int threads) => Solve(Square with { Mesh = Mesh.Of(256) }, threads);

    public static void Mesh1024(int threads) => Solve(Square with { Mesh = Mesh.Of(1024) }, threads);

    public static void Triangular(int threads) =>
        Solve(Square with { Lattice = Lattice.Triangular(), Mesh = Mesh.Of(256) }, threads);

    public static void Cubic(int threads) =>
        Solve(Square with { Lattice = Lattice.Cubic(), Mesh = Mesh.Of(64), T = 0.4 }, threads);

    public static void Infinite(int threads) => Solve(Square with { T = 0.1 }, threads);

    public static void Cold(int threads) =>
        Solve(new() { Lattice = Lattice.Square(1, -0.175, 0.05), U = 5.75, N = 1.15, T = 0.005 }, threads);

    public static void Honeycomb(int threads) =>
        Solve(new() { Lattice = Lattice.Honeycomb(), Mesh = Mesh.Of(96), U = 3, T = 0.1 }, threads);

    public static void Pairing(int threads) =>
        Solve(Square with { Mesh = Mesh.Of(128), N = 0.85, T = 0.1, Pairing = true }, threads);

    public static void Spectra(int threads) => Solve(WithSpectra(Square with { Mesh = Mesh.Of(128) }), threads);

    public static void InfiniteSpectra(int threads) => Solve(WithSpectra(Square with { T = 0.15 }), threads);

    public static void Neel(int threads)
    {
        var point = new Point { Lattice = Lattice.Cubic(), U = 6, T = 1, Method = Method.TpscPlus };
        if (Solver.FindTransition(point, Order.Magnetic, new() { Threads = threads }) is { Tc: null } failed)
            throw new InvalidOperationException(failed.Message);
    }

    private static Point WithSpectra(Point point) =>
        point with { Eta = 0.1, RealFrequencies = [.. Enumerable.Range(-200, 401).Select(i => i * 0.04)] };

    private static void Solve(Point point, int threads)
    {
        if (Solver.Solve(point, new() { Threads = threads }) is { Status: not PointStatus.Ok } failed)
            throw new InvalidOperationException(failed.Message);
    }
}
