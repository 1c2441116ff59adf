using System.Runtime.Intrinsics;
using System.Security.Cryptography;
using System.Text.Json;

namespace Tpsc.Physics.Tests.Solving;

/// <summary>
/// A cluster and a resumed sweep rely on <see cref="Solver.Revision"/> to keep two solvers apart, so each revision has a
/// record of its numbers. A new revision's first run writes its record, to be committed; a record is never written again.
/// </summary>
public sealed class RevisionTests
{
    private static readonly Point Square = new() { Lattice = Lattice.Square(1, -0.2), Mesh = Mesh.Of(12), U = 4, N = 0.9, T = 0.3 };

    private static readonly Point[] Points =
    [
        Square with { Probes = [[0.3, 1]], FieldFrequencies = 2 },
        Square with { Method = Method.Rpa, U = 1, Seeks = Order.Magnetic, N = 1, Lattice = Lattice.Square() },
        Square with { Method = Method.TpscPlus, Lattice = Lattice.Triangular() },
        Square with { Mesh = Mesh.Infinite, Lattice = Lattice.Square(), N = 1, T = 0.15 },
        Square with { Mesh = Mesh.Infinite, T = 0.03 },
        Square with { Mesh = Mesh.Of(5), Lattice = Lattice.Cubic() },
        Square with { Lattice = Lattice.Lieb(), U = 2 },
        Square with { Mesh = Mesh.Infinite, Lattice = Lattice.Honeycomb(), N = 1 },
        Square with { Pairing = true },
        Square with { RealFrequencies = [-1, 0.5], Eta = 0.4, Probes = [[1, 0]] },
        new() { Lattice = Lattice.Cubic(), Method = Method.TpscPlus, U = 8, T = 1, Tolerance = 1e-4, Seeks = Order.Magnetic },
        Square with { U = -3, Thermodynamics = true },
        Square with { Lattice = Hund.HundModels.Pnictide, Mesh = Mesh.Of(6), Atoms = [[0, 1]], J = 0.6, Pairing = true },
        Square with { Conductivity = CartesianAxis.X, ConductivityFrequencies = 2, Distances = [new(1, 1, 0, 0, 0)] },
    ];

    [Fact]
    public void The_bits_are_those_on_record_for_this_revision()
    {
        Record now = new(Arithmetic(), Points.SelectMany(NumbersOf).ToDictionary());
        string path = Path.Combine(ProjectFolder(), "Solving", "Revisions", $"{Solver.Revision}.json");
        if (!File.Exists(path))
        {
            File.WriteAllText(path, JsonSerializer.Serialize(now, Indented) + "\n");
            Assert.Fail($"Revision {Solver.Revision} had no record, and now has {path}. Commit it.");
        }

        // Another processor or C library rounds differently, and can then show only a change that is larger than rounding.
        var record = JsonSerializer.Deserialize<Record>(File.ReadAllText(path))!;
        double slack = record.Arithmetic == now.Arithmetic ? 0 : 1e-9;
        string[] changed = [.. record.Numbers.Where(pair =>
            !(Math.Abs(now.Numbers.GetValueOrDefault(pair.Key, double.NaN) - pair.Value) <= slack * Math.Max(Math.Abs(pair.Value), 1))).Select(pair => pair.Key)];
        Assert.True(changed.Length == 0, $"Raise Solver.Revision, since these have changed: {string.Join(", ", changed)}.");
    }

    private static JsonSerializerOptions Indented { get; } = new() { WriteIndented = true };

    private static IEnumerable<(string, double)> NumbersOf(Point point, int index)
    {
        var result = Solver.Solve(point);
        Assert.Equal(PointStatus.Ok, result.Status);
        var numbers = Numbers.Columns(result).Where(pair => !pair.Key.StartsWith("bonds", StringComparison.Ordinal));
        var arrays = result.Fields is { } fields ? new[] { ($"{index} S(q)", fields.S.Span[5]), ($"{index} G(k)", fields.G.Span[150].Real) } : [];
        return numbers.Select(pair => ($"{index} {pair.Key}", pair.Value!.Value)).Concat(arrays);
    }

    // The bits of the operations that may differ between machines, and the width of the registers, on which a last bit can depend.
    private static string Arithmetic()
    {
        var values = Enumerable.Range(1, 2000).Select(i => i * 0.0137).SelectMany(x => new[]
        {
            Math.Exp(-x), Math.Log(x), Math.Pow(x, 0.3), Math.Tanh(x / 9), Math.Cosh(x), Math.Asinh(x), Math.Sin(x), Math.Cos(x), Math.Atan2(x, 3),
            Vector512.Sum(Vector512.MultiplyAddEstimate(Vector512.CreateSequence(x, 1 / x), Vector512.Create(1 / x), Vector512.Create(-1.0))),
        });
        string width = Vector512.IsHardwareAccelerated ? "512" : Vector256.IsHardwareAccelerated ? "256" : "128";
        return $"{Convert.ToHexString(SHA256.HashData([.. values.SelectMany(BitConverter.GetBytes)]), 0, 8)}/{width}";
    }

    private static string ProjectFolder()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder.GetFiles("*.csproj").Length == 0)
            folder = folder.Parent!;
        return folder.FullName;
    }

    private sealed record Record(string Arithmetic, Dictionary<string, double> Numbers);
}
