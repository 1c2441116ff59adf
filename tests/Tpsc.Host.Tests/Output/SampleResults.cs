using System.Text;
using Tpsc.Actors;
using Tpsc.Actors.Planning;
using Tpsc.Host.Output;
using Tpsc.Physics;

namespace Tpsc.Host.Tests.Output;

/// <summary>Made-up rows, in which every number differs, to test the writers without the solver.</summary>
internal static class SampleResults
{
    public static readonly Point Point = new() { Lattice = Lattice.Square(), U = 4, T = 0.5, Mesh = Mesh.Of(16), Probes = [[1, 0]] };

    public static readonly PointResult Solved = new()
    {
        Status = PointStatus.Ok,
        Warnings = ["finite-size", "inconsistent"],
        Mu0 = 0.1 + 0.2,
        Uc = 2.5,
        Usp = 2.25,
        Uch = 11.5,
        Docc = 0.125,
        Delta = 1e-300,
        Q = [1, 0.875],
        ChiSpQ = 3,
        ChiSp0 = 4.5,
        ChiCh0 = 5,
        SQ = 6,
        BetaSQ = 7,
        Xi = 8,
        LnXi = 9,
        Mu = 10,
        TrSigmaG0 = -11,
        TrSigmaG = -12,
        EKin = -13,
        Probes = [new() { K = [1, 0], SigmaW0 = new(14, -15), SigmaW1 = new(16, -17), A0 = 18 }],
        Iterations = 19,
        Seconds = 20,
        MeshUsed = Mesh.Of(16, 16),
        Error = 2.1e-9,
    };

    public static SweepEntry Entry(Point point, PointResult result) => new(PointId.Of(point), point, result);

    public static SweepEntry Failed(double temperature, string message) =>
        Entry(Point with { T = temperature, Mesh = Mesh.Infinite }, new() { Status = PointStatus.Failed, Message = message });

    public static string Text(OutputFormat format, IReadOnlyList<SweepEntry> entries, RunCounts? counts = null, int width = 80)
    {
        using var stream = new MemoryStream();
        ResultWriter.Write(stream, format, entries, counts, width);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
