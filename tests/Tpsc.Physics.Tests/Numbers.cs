namespace Tpsc.Physics.Tests;

/// <summary>Assertions on numbers, and on whole results.</summary>
internal static class Numbers
{
    /// <summary>Within a tolerance relative to the expected value, or to <paramref name="floor"/> if that is larger.</summary>
    public static void Close(double? expected, double? actual, double tolerance, string name = "", double floor = 0.1) =>
        Assert.True(
            (expected is null && actual is null) || Math.Abs((actual - expected) ?? double.NaN) <= tolerance * Math.Max(Math.Abs(expected ?? 0), floor),
            $"{name}: expected {expected:R}, got {actual:R}");

    public static void Close(PointResult expected, PointResult actual, double tolerance, params string[] except)
    {
        Assert.Equal(expected.Status, actual.Status);
        var (wanted, got) = (Columns(expected), Columns(actual));
        foreach (string name in wanted.Keys.Where(name => !except.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))))
            Close(wanted[name], got[name], name.Contains("xi", StringComparison.Ordinal) ? 10 * tolerance : tolerance, name);
    }

    /// <summary>Solves a point that must have an ordinary answer.</summary>
    public static PointResult Solved(Point point, SolverOptions? options = null)
    {
        var result = Solver.Solve(point, options);
        Assert.True(result.Status == PointStatus.Ok, $"{result.Status}: {result.Message}");
        return result;
    }

    /// <summary>Every number of a result under its column's name, with an index after each element of a list.</summary>
    public static Dictionary<string, double?> Columns(PointResult r)
    {
        Dictionary<string, double?> columns = new()
        {
            ["mu0"] = r.Mu0,
            ["Uc"] = r.Uc,
            ["Usp"] = r.Usp,
            ["Uch"] = r.Uch,
            ["docc"] = r.Docc,
            ["delta"] = r.Delta,
            ["chi_sp_Q"] = r.ChiSpQ,
            ["chi_sp_0"] = r.ChiSp0,
            ["chi_ch_0"] = r.ChiCh0,
            ["S_Q"] = r.SQ,
            ["beta_S_Q"] = r.BetaSQ,
            ["xi"] = r.Xi,
            ["ln_xi"] = r.LnXi,
            ["mu"] = r.Mu,
            ["tr_sigma_g0"] = r.TrSigmaG0,
            ["tr_sigma_g"] = r.TrSigmaG,
            ["e_kin"] = r.EKin,
        };
        foreach (var (i, q) in (r.Q ?? []).Index())
            columns[$"Q.{i}"] = q;
        foreach (var (i, probe) in (r.Probes ?? []).Index())
        {
            (columns[$"probes.{i}.sigma_w0.0"], columns[$"probes.{i}.sigma_w0.1"]) = (probe.SigmaW0.Real, probe.SigmaW0.Imaginary);
            (columns[$"probes.{i}.sigma_w1.0"], columns[$"probes.{i}.sigma_w1.1"]) = (probe.SigmaW1.Real, probe.SigmaW1.Imaginary);
            columns[$"probes.{i}.A0"] = probe.A0;
        }

        return columns;
    }
}
