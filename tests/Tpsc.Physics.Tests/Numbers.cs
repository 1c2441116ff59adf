using System.Collections;
using System.Numerics;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Tests;

/// <summary>Assertions on numbers, and on whole results.</summary>
internal static class Numbers
{
    /// <summary>Within a tolerance relative to the expected value, or to <paramref name="floor"/> if that is larger. A null fails.</summary>
    public static void Close(double? expected, double? actual, double tolerance, string name = "", double floor = 0.1) =>
        Assert.True(
            Math.Abs((actual - expected) ?? double.NaN) <= tolerance * Math.Max(Math.Abs(expected ?? 0), floor),
            $"{name}: expected {expected:R}, got {actual:R}");

    public static void Close(PointResult expected, PointResult actual, double tolerance, params string[] except)
    {
        Assert.Equal(expected.Status, actual.Status);
        bool Counts(string name) => !except.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
        var (wanted, got) = (Columns(expected), Columns(actual));
        Assert.Equal(wanted.Keys.Where(Counts).Order(), got.Keys.Where(Counts).Order());
        foreach (string name in wanted.Keys.Where(Counts))
            Close(wanted[name], got[name], ToleranceOf(name, tolerance), name);
    }

    // A curvature loses a digit, and the width is found to 1e-3.
    private static double ToleranceOf(string name, double tolerance) =>
        name == "xi_width" ? Math.Max(1e-3, 10 * tolerance) : name.Contains("xi", StringComparison.Ordinal) ? 10 * tolerance : tolerance;

    /// <summary>Solves a point that must have an ordinary answer.</summary>
    public static PointResult Solved(Point point, SolverOptions? options = null)
    {
        var result = Solver.Solve(point, options);
        Assert.True(result.Status == PointStatus.Ok, $"{result.Status}: {result.Message}");
        return result;
    }

    /// <summary>Every physical number of a result under its column's name, with an index after each element of a list.</summary>
    public static Dictionary<string, double?> Columns(PointResult result) => result.Values
        .Where(pair => pair.Key is not ("seconds" or "error" or "iterations"))
        .SelectMany(pair => Leaves(pair.Key, pair.Value))
        .ToDictionary();

    private static IEnumerable<(string, double?)> Leaves(string path, object value) => value switch
    {
        double number => [(path, number)],
        Complex z => [($"{path}.0", z.Real), ($"{path}.1", z.Imaginary)],
        NamedValues set => set.Where(pair => pair.Key != "k").SelectMany(pair => Leaves($"{path}.{pair.Key}", pair.Value)),
        IEnumerable list and not string => list.Cast<object>().SelectMany((item, i) => Leaves($"{path}.{i}", item)),
        _ => [],
    };
}
