using System.Text.Json;
using Tpsc.Benchmarks.Stages;
using Tpsc.Physics;

namespace Tpsc.Benchmarks.Processes;

/// <summary>
/// Runs RPA with Hund's coupling in tpsc and in TRIQS/tprf, on one core, and checks that they agree. Times are processor
/// times: the peer's without the start of Python, and ours the least of a few runs in this process.
/// </summary>
/// <param name="python">The command that starts a Python which can import the peer.</param>
internal sealed class TprfComparison(PublishedProgram tpsc, string[] python)
{
    private const double U = 0.8, J = 0.12, N = 1.3;

    // Three t2g orbitals in a plane, as the rows of a spec's hoppings.
    private static readonly double[][] Hoppings =
    [
        [1, 0, 0, 1, 1, -1], [0, 1, 0, 2, 2, -1], [1, 0, 0, 3, 3, -0.9], [0, 1, 0, 3, 3, -0.9], [1, 1, 0, 3, 3, -0.3], [1, -1, 0, 3, 3, -0.3],
        [0, 0, 0, 3, 3, -0.1], [1, 1, 0, 1, 2, 0.1], [1, -1, 0, 1, 2, -0.1], [-1, 1, 0, 1, 2, -0.1], [-1, -1, 0, 1, 2, 0.1],
    ];

    public void Print()
    {
        Console.WriteLine("| point | tprf | tpsc | tpsc without J | peak MB, tprf / tpsc | largest difference |\n|---|---|---|---|---|---|");
        Row(64, 0.05, pairing: false, new(python, "peer_tprf.py"));

        // The script's basis holds λ to about 4e-6, and a difference of such small values counts relative to 0.1.
        Row(24, 0.1, pairing: true, new(python, "peer_tprf.py", agreement: 1e-4));
    }

    private static double Seconds(Point point) => ProcessorTime.Least(200, () =>
    {
        if (Solver.Solve(point) is { Status: not PointStatus.Ok } failed)
            throw new InvalidOperationException(failed.Message);
    });

    private void Row(int nk, double t, bool pairing, Peer peer)
    {
        string spec = Path.Combine(Path.GetTempPath(), $"tpsc-benchmark-{Guid.NewGuid():N}.json");
        int[][] atoms = [[1, 2, 3]];
        File.WriteAllText(spec, JsonSerializer.Serialize(new { method = "rpa", hoppings = Hoppings, atoms, nk, U, J, n = N, T = t, pairing }));
        try
        {
            var bonds = Hoppings.Select(r => new Hopping((int)r[0], (int)r[1], (int)r[2], r[5]) { From = (int)r[3] - 1, To = (int)r[4] - 1 });
            var lattice = Lattice.FromHoppings(bonds.SelectMany(h => (Hopping[])[h, h.Reverse]).Distinct());
            var plain = new Point { Lattice = lattice, Method = Method.Rpa, Mesh = Mesh.Of(nk, nk, 1), U = U, N = N, T = t, Pairing = pairing };
            var (ours, theirs) = (tpsc.Solve(1, spec), peer.Run([spec, "--even"]));
            double time = Peer.Seconds(theirs), with = Seconds(plain with { J = J, Atoms = [[0, 1, 2]] }), without = Seconds(plain);
            Console.WriteLine($"| {nk}², T = {t}{(pairing ? ", both gap equations" : "")} | {time:G3} s | {with * 1e3:G3} ms, {time / with:F0}× "
                + $"| {without * 1e3:G3} ms, 1/{with / without:F1} of that | {theirs.PeakMegabytes:F0} / {ours.PeakMegabytes:F0} "
                + $"| {peer.Difference(theirs, ours):0e0} |");
        }
        finally
        {
            File.Delete(spec);
        }
    }
}
