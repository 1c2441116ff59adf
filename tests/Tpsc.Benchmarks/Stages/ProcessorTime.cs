namespace Tpsc.Benchmarks.Stages;

/// <summary>Times that other work on the machine hardly disturbs.</summary>
internal static class ProcessorTime
{
    /// <summary>The least seconds of this process's processor time in so many runs.</summary>
    public static double Least(int runs, Action action) => Enumerable.Range(0, runs).Min(_ =>
    {
        var start = Environment.CpuUsage.TotalTime;
        action();
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    });
}
