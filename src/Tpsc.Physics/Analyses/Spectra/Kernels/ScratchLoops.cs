using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>
/// Runs the long loops of the spectra. Each step needs scratch space, so no more of them run at once than the memory
/// allows. The steps are independent, and their bits do not depend on how many do.
/// </summary>
/// <param name="spareBytes">What the budget leaves beyond <see cref="Counted"/>.</param>
internal sealed class ScratchLoops(Workspace workspace, long spareBytes)
{
    // A step on a mesh with this much scratch space is long enough to share among the threads.
    private const long LargeStep = 64 << 20;

    // Progress is reported after about this much scratch space has been worked through, at most ten times in a loop.
    private const long BytesPerReport = 1 << 28;

    public Workspace Workspace => workspace;

    /// <summary>What progress lines begin with.</summary>
    public string Title { get; set; } = "spectra";

    /// <summary>The scratch space that a forecast counts, for steps that need this much each.</summary>
    public static double Counted(double bytes) => bytes >= LargeStep ? bytes : 2 * bytes;

    /// <summary>Runs the action for the first of every eight times, with the threads that it may use itself.</summary>
    public void ForTimes(string name, IndexRange times, long bytes, Action<int, Workspace> action)
    {
        using var gate = Gate(bytes);
        var (outer, inner) = bytes >= LargeStep ? (Workspace.Serial, workspace) : (workspace, Workspace.Serial);
        InRounds(name, times.Count / Simd.Width, bytes, (first, end) => outer.For(end - first, 1, (i, _) =>
        {
            using var turn = new Turn(gate);
            action(times.First + ((first + i) * Simd.Width), inner);
        }));
    }

    /// <summary>Runs the action for the first of every eight wave vectors.</summary>
    public void ForTiles(string name, IndexRange points, long bytes, Action<int> action) =>
        ForPieces(name, Simd.Blocks(points.Count), bytes, tile => action(points.First + (tile * Simd.Width)));

    /// <summary>Runs the action for each of a number of pieces.</summary>
    public void ForPieces(string name, int count, long bytes, Action<int> action)
    {
        using var gate = Gate(bytes);
        InRounds(name, count, bytes / 2, (first, end) => workspace.For(end - first, 1, (i, _) =>
        {
            using var turn = new Turn(gate);
            action(first + i);
        }));
    }

    private SemaphoreSlim Gate(long bytes) => new((int)Math.Min((Counted(bytes) + Math.Max(spareBytes, 0)) / bytes, 4096));

    private void InRounds(string name, int count, long bytes, Workspace.RangeAction run)
    {
        int rounds = (int)Math.Clamp(Math.Min((double)count * bytes / BytesPerReport, count / 8), 1, 10);
        for (long round = 0; round < rounds; round++)
        {
            workspace.Report(round == 0 ? $"{Title}: {name}" : Invariant($"{Title}: {name}, {100 * round / rounds}%"));
            run((int)(count * round / rounds), (int)(count * (round + 1) / rounds));
        }
    }

    private readonly struct Turn : IDisposable
    {
        private readonly SemaphoreSlim _gate;

        public Turn(SemaphoreSlim gate) => (_gate = gate).Wait();

        public void Dispose() => _gate.Release();
    }
}
