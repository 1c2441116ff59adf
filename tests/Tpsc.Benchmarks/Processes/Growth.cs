using System.Text.Json.Nodes;
using static Tpsc.Benchmarks.Processes.PublishedProgram;

namespace Tpsc.Benchmarks.Processes;

/// <summary>How one point's time and memory grow with the orbitals, with 1/η and with 1/T, beside what <c>--dry-run</c> forecasts.</summary>
internal sealed class Growth(PublishedProgram tpsc)
{
    // A made-up tetragonal model with the symmetries of the five d orbitals, in eV.
    private const string FiveOrbitals = "[[1,0,0,1,1,-0.1],[0,1,0,1,1,-0.1],[1,1,0,1,1,-0.08],[1,-1,0,1,1,-0.08],[0,0,0,1,1,-0.2],[1,0,0,2,2,-0.14],"
        + "[0,1,0,2,2,-0.4],[1,0,0,3,3,-0.4],[0,1,0,3,3,-0.14],[1,1,0,2,2,0.28],[1,1,0,3,3,0.28],[1,-1,0,2,2,0.28],"
        + "[1,-1,0,3,3,0.28],[0,0,0,2,2,0.13],[0,0,0,3,3,0.13],[1,0,0,4,4,0.35],[0,1,0,4,4,0.35],[0,0,0,4,4,-0.22],"
        + "[1,0,0,5,5,0.23],[0,1,0,5,5,0.23],[1,1,0,5,5,0.15],[1,-1,0,5,5,0.15],[0,0,0,5,5,0.3],[1,1,0,2,3,0.05],"
        + "[1,-1,0,2,3,-0.05],[-1,1,0,2,3,-0.05],[-1,-1,0,2,3,0.05],[1,0,0,1,4,0.3],[-1,0,0,1,4,0.3],[0,1,0,1,4,-0.3],"
        + "[0,-1,0,1,4,-0.3],[1,1,0,1,5,0.15],[1,-1,0,1,5,-0.15],[-1,1,0,1,5,-0.15],[-1,-1,0,1,5,0.15],[1,0,0,2,1,0.2],"
        + "[-1,0,0,2,1,-0.2],[0,1,0,3,1,0.2],[0,-1,0,3,1,-0.2],[0,1,0,2,5,0.25],[0,-1,0,2,5,-0.25],[1,0,0,3,5,0.25],"
        + "[-1,0,0,3,5,-0.25]]";

    private const string Doped = "--U 5.75 --n 1.15 --tp -0.175 --tpp 0.05";

    public void Print()
    {
        Console.WriteLine("| one point of `run` | time | peak MB | `--dry-run` MB | forecast / peak |\n|---|---|---|---|---|");
        foreach (int layers in (int[])[2, 4, 8, 16])
            Row($"{layers} orbitals, 192²", $"--hoppings {Stack(layers)} --n 0.9 --U 3 --T 0.2 --nk 192");
        foreach (double eta in (double[])[0.1, 0.03, 0.01])
            Row($"spectra, 128², η = {eta}", $"--U 4 --T 0.2 --nk 128 --spectra lin:-8:8:401 --eta {eta}");
        foreach (double eta in (double[])[0.2, 0.1, 0.05])
            Row($"spectra, infinite, η = {eta}", $"--U 4 --T 0.15 --spectra lin:-8:8:401 --eta {eta}");
        foreach (double t in (double[])[0.02, 0.01, 0.005, 0.002])
            Row($"infinite, doped, T = {t}", $"{Doped} --T {t}");
        Row("the same in TPSC+, T = 0.01", $"{Doped} --T 0.01 --method tpsc+");
        Row("the same with two probes, T = 0.01", $"{Doped} --T 0.01 --probes 1,0;0.4,0.5");
        Row("infinite, U = −4, n = 0.7, T = 0.01", "--U -4 --n 0.7 --T 0.01");
        foreach (int side in (int[])[64, 128])
        {
            Row($"five orbitals with J and pairing, {side}²",
                $"--hoppings {FiveOrbitals} --atoms [[1,2,3,4,5]] --electrons 6 --U 2 --J 0.3 --T 0.02 --nk {side} --pairing");
        }

        foreach (double t in (double[])[0.1, 0.02, 0.01])
            Row($"pairing, infinite, T = {t}", $"--U 4 --n 0.85 --pairing --T {t}");
        Row("honeycomb, infinite, T = 0.005", "--lattice honeycomb --U 3.7 --T 0.005");
    }

    // Square layers one above the other. Only mirror images are equivalent, so there are half as many kinds of vertex.
    private static string Stack(int layers) => "[" + string.Join(',', Enumerable.Range(1, layers).Select(a =>
        $"[1,0,0,{a},{a},-1],[0,1,0,{a},{a},-1]" + (a < layers ? $",[0,0,0,{a},{a + 1},-0.5]" : ""))) + "]";

    private void Row(string name, string flags)
    {
        var run = tpsc.Run(1, Words(flags));
        double forecast = (double)JsonNode.Parse(tpsc.Run(1, [.. Words(flags), "--dry-run"]).Output)!["peak_memory_bytes"]! / 1e6;
        Console.WriteLine($"| {name} | {TypicalSeconds(run):G3} s | {run.PeakMegabytes:F0} | {forecast:F0} | {forecast / run.PeakMegabytes:F2} |");
    }
}
