using System.Text.Json;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Processes;

/// <summary>A spec, and what <c>solve</c> or <c>tc</c> gives for it with no sweep.</summary>
internal sealed class Workload
{
    private readonly Lazy<string[]> _reference;

    private Workload(string spec, string command = "run")
    {
        (Spec, Command) = (spec, command);
        string[] direct = [command == "run" ? "solve" : command, "-", "--format", "json"];
        _reference = new(() => Rows(ChildProcess.Run(TpscProgram.Published, direct, Path.GetTempPath(), input: spec).Expect()));
    }

    /// <summary>Done at once.</summary>
    public static Workload Tiny { get; } = new("""{ "method": ["rpa", "tpsc"], "U": 4, "T": [2, 1, 0.5], "nk": 8 }""");

    /// <summary>About two seconds on one core: long enough to be interrupted.</summary>
    public static Workload Standard { get; } = new("""{ "method": ["rpa", "tpsc"], "U": [2, 4], "T": "log:0.3:4:100", "nk": 480 }""");

    /// <summary>Each point's file is larger than a message between machines may be.</summary>
    public static Workload WithFields { get; } = new("""{ "method": "tpsc+", "U": [2, 4], "T": "log:0.2:1:30", "nk": 64, "fields": true, "frequencies": 2 }""");

    /// <summary>Searches for Tc that all cost about the same, so that half of them take half the time.</summary>
    public static Workload Transitions { get; } = new("""{ "method": "rpa", "U": "lin:4:8:50", "n": [1, 0.9, 0.8, 0.7], "nk": 256 }""", "tc");

    public string Spec { get; }

    /// <summary>The command that makes a sweep of the spec.</summary>
    public string Command { get; }

    public int Count => _reference.Value.Length;

    /// <summary>The workloads that a test of faults goes through, one after another.</summary>
    public static Workload InTurn(int round) => ((Workload[])[Standard, WithFields, Transitions])[round % 3];

    /// <summary>Asserts that a run ended well, with the numbers of <c>solve</c>, bit for bit and in the same order.</summary>
    public ProcessResult AssertEqualsSolve(ProcessResult run)
    {
        Assert.Equal(_reference.Value, Rows(run.Expect()));
        return run;
    }

    /// <summary>Numbers are printed so that they round-trip, so equal text means equal bits. Only the compute time may differ.</summary>
    private static string[] Rows(ProcessResult result) => Array.ConvertAll(result.Points, Row);

    private static string Row(JsonElement point) =>
        string.Join(' ', point.EnumerateObject().Where(column => column.Name != "seconds").Select(column => $"{column.Name}={column.Value.GetRawText()}"));
}
