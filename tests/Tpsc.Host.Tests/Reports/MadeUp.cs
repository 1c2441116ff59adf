using System.Numerics;
using Tpsc.Actors;
using Tpsc.Physics;

namespace Tpsc.Host.Tests.Reports;

/// <summary>
/// Sweeps from closed formulas that behave like the real thing, so that a test knows the right finding and can have any
/// size. Uc = 2 + 3T + 2(1 − n)², so at half filling RPA diverges at T = (U − 2)/3; ln ξ = U (1/T − 2)/2 on the infinite lattice.
/// </summary>
internal static class MadeUp
{
    public static Point Point { get; } = new() { Lattice = Lattice.Square(), U = 4, T = 1 };

    public static double[] Lin(double from, double to, int count) => [.. Enumerable.Range(0, count).Select(i => from + ((to - from) * i / (count - 1)))];

    public static double[] Log(double from, double to, int count) => [.. Lin(Math.Log(from), Math.Log(to), count).Select(Math.Exp)];

    public static IEnumerable<Point> Over<T>(this IEnumerable<Point> points, Func<Point, T, Point> set, params T[] values) =>
        points.SelectMany(point => values.Select(value => set(point, value)));

    public static IEnumerable<Point> AtT(this IEnumerable<Point> points, params double[] values) => points.Over((p, t) => p with { T = t }, values);

    public static IEnumerable<Point> AtU(this IEnumerable<Point> points, params double[] values) => points.Over((p, u) => p with { U = u }, values);

    public static IEnumerable<Point> AtN(this IEnumerable<Point> points, params double[] values) => points.Over((p, n) => p with { N = n }, values);

    /// <summary>A side of 0 is the infinite lattice.</summary>
    public static IEnumerable<Point> On(this IEnumerable<Point> points, params int[] sides) =>
        points.Over((p, side) => p with { Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side) }, sides);

    public static IEnumerable<Point> By(params Method[] methods) => methods.Select(method => Point with { Method = method });

    public static List<SweepEntry> Solved(this IEnumerable<Point> points, Func<Point, PointResult>? solve = null) =>
        [.. points.Select((point, i) => new SweepEntry($"p{i}", point, (solve ?? Solve)(point)))];

    public static PointResult Solve(Point p)
    {
        double uc = 2 + (3 * p.T) + (2 * (1 - p.N) * (1 - p.N));
        if (p.Method != Method.Rpa)
            return WithLnXi(p, (p.Method == Method.TpscPlus ? 0.2 : 0.5) * p.U * Math.Exp(-8 * (1 - p.N) * (1 - p.N)) * ((1 / p.T) - 2)) with { Uc = uc };
        double delta = 1 - (p.U / uc);
        return delta <= 0
            ? new() { Status = PointStatus.Unstable, Uc = uc }
            : new() { Status = PointStatus.Ok, Uc = uc, Usp = p.U, Uch = p.U, Delta = delta, SQ = 0.5 / delta, LnXi = -0.5 * Math.Log(10 * delta), Q = [1, 1] };
    }

    /// <summary>A TPSC result with this correlation length, which a finite mesh cuts off at its side.</summary>
    public static PointResult WithLnXi(Point p, double lnXi)
    {
        bool cutOff = !p.Mesh.IsInfinite && lnXi > Math.Log(p.Mesh.Sides[0]);
        lnXi = cutOff ? Math.Log(p.Mesh.Sides[0]) : lnXi;
        double usp = p.U / (1 + (p.U / (4 + p.T))), trace = -0.03 * p.U * p.U;
        return new()
        {
            Status = PointStatus.Ok,
            Warnings = [.. cutOff ? ["finite-size"] : Array.Empty<string>(), .. lnXi > 1.5 ? ["renormalized-classical"] : Array.Empty<string>()],
            Usp = usp,
            Uch = p.U * (1 + (p.U * p.U / (1 + (10 * p.T)))),
            Docc = p.Docc ?? (p.N * p.N / 4 / (1 + (p.U / (4 + p.T)))),
            Q = [1, Math.Min(1, p.N + p.T)],
            SQ = Finite(0.5 + Math.Exp(2 * lnXi)),
            Xi = Finite(Math.Exp(lnXi)),
            LnXi = lnXi,
            TrSigmaG0 = trace,
            TrSigmaG = trace * (1 - (0.1 / (1 + p.T))),
            Probes = [.. p.Probes.Select((k, i) => new ProbeResult { K = k, SigmaW0 = new(0, -usp / (i + 1 + p.T)), SigmaW1 = Complex.Zero, A0 = (i + 1) / (1 + p.T) })],
        };

        static double? Finite(double value) => double.IsFinite(value) ? value : null;
    }
}
