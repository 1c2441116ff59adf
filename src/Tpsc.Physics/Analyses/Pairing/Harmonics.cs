using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// A real irreducible representation D of a point group, named after the simplest harmonics that belong to it.
/// </summary>
/// <param name="Projector">
/// For each matrix g of the group, d D₁₁(g) / |G|: its weight in the projector on the first of the d partners.
/// </param>
/// <param name="Character">For each matrix, the trace of D(g).</param>
internal sealed record Representation(string? EvenName, string? OddName, double[] Projector, double[] Character);

/// <summary>
/// Finds and names the representations of a point group by letting it act on lattice harmonics, so no group needs a
/// table of its own. A harmonic counts if its images span an irreducible representation.
/// </summary>
internal sealed class Harmonics
{
    private const double Rounding = 1e-9;

    // In order of degree. Together they reach every representation of the cubic and the hexagonal group.
    private static readonly (string Name, Func<double, double, double, double> Value)[] Table =
    [
        ("s", (_, _, _) => 1),
        ("p(x)", (x, _, _) => x),
        ("p(y)", (_, y, _) => y),
        ("p(z)", (_, _, z) => z),
        ("p(x+y)", (x, y, _) => x + y),
        ("p(x-y)", (x, y, _) => x - y),
        ("d(x2-y2)", (x, y, _) => Planar(x, y, 2).Cos),
        ("d(xy)", (x, y, _) => x * y),
        ("d(xz)", (x, _, z) => x * z),
        ("d(yz)", (_, y, z) => y * z),
        ("d(xz+yz)", (x, y, z) => (x + y) * z),
        ("d(xz-yz)", (x, y, z) => (x - y) * z),
        ("f(x3-3xy2)", (x, y, _) => Planar(x, y, 3).Cos),
        ("f(3x2y-y3)", (x, y, _) => Planar(x, y, 3).Sin),
        ("f(xyz)", (x, y, z) => x * y * z),
        ("f(zx2-zy2)", (x, y, z) => z * Planar(x, y, 2).Cos),
        ("g", (x, y, _) => Planar(x, y, 4).Sin),
        ("g(zx3-3zxy2)", (x, y, z) => z * Planar(x, y, 3).Cos),
        ("g(3zx2y-zy3)", (x, y, z) => z * Planar(x, y, 3).Sin),
        ("h", (x, y, z) => z * Planar(x, y, 4).Sin),
        ("i", (x, y, _) => Planar(x, y, 6).Sin),
        ("i", Alternating),
        ("k", (x, y, z) => z * Planar(x, y, 6).Sin),
        ("l", (x, y, z) => x * y * z * Alternating(x, y, z)),
    ];

    private readonly List<int[]> _group;
    private readonly int[,] _products;
    private readonly int[] _inverses;

    private Harmonics(List<int[]> group)
    {
        (_group, _products) = (group, new int[group.Count, group.Count]);
        int IndexOf(int[] matrix) => group.FindIndex(m => IntegerMatrix.Same(m, matrix));
        _inverses = [.. group.Select(m => IndexOf(IntegerMatrix.Inverse(m)))];
        for (int g = 0; g < group.Count; g++)
        {
            for (int h = 0; h < group.Count; h++)
                _products[g, h] = IndexOf(IntegerMatrix.Product(group[g], group[h]));
        }
    }

    /// <summary>
    /// All representations of a subgroup of a crystal's rotations, the identity first; null if it gives no names.
    /// </summary>
    public static List<Representation>? Of(List<int[]> group, Crystal crystal)
    {
        if (crystal.Dimensions == 1)
            return group.Count == 2 ? [new("s", null, [0.5, 0.5], [1, 1]), new(null, "p", [0.5, -0.5], [1, -1])] : null;
        if (group.Skip(1).All(m => m[0] + m[4] + m[8] == 3 - (2 * crystal.Dimensions)))
            return null;
        var harmonics = new Harmonics(group);
        return CartesianFrames.Orbits(group, crystal).Select(harmonics.InFrame).FirstOrDefault(found => found is not null);
    }

    // The real and imaginary parts of (x + iy)^n.
    private static (double Cos, double Sin) Planar(double x, double y, int n)
    {
        var (cos, sin) = (1.0, 0.0);
        for (int i = 0; i < n; i++)
            (cos, sin) = ((cos * x) - (sin * y), (cos * y) + (sin * x));
        return (cos, sin);
    }

    private static double Alternating(double x, double y, double z) =>
        ((x * x) - (y * y)) * ((y * y) - (z * z)) * ((z * z) - (x * x));

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    // The images of a point in general position stand for the group.
    private List<Representation>? InFrame(List<double[]> images)
    {
        List<(double[] Projector, double[] Character, List<string> Even, List<string> Odd)> found = [];
        foreach (var (name, value) in Table)
        {
            if (Projector([.. images.Select(r => value(r[0], r[1], r[2]))]) is not { } projector)
            {
                // The axes lie askew, and high harmonics would lend their names to simple gaps.
                if (name is "d(x2-y2)")
                    return null;
                continue;
            }

            int index = found.FindIndex(known => Math.Abs(Dot(known.Character, projector)) > Rounding);
            if (index < 0)
                found.Add((projector, Character(projector), [], []));
            var (_, _, even, odd) = found[index < 0 ? ^1 : index];
            (value(3, 2, 1) == value(-3, -2, -1) ? even : odd).Add(name);
        }

        return Math.Abs(found.Sum(f => Math.Pow(f.Projector[0] * _group.Count, 2)) - _group.Count) < 0.5
            ? found.ConvertAll(f => new Representation(Name(f.Even, f.Projector), Name(f.Odd, f.Projector), f.Projector, f.Character))
            : null;
    }

    // A representation that holds both harmonics of a pair takes a name that covers the two.
    private string? Name(List<string> names, double[] projector) => names switch
    {
        [] => null,
        ["s", "d(x2-y2)" or "d(xy)", ..] => $"s+{names[1]}",
        ["p(x)", "p(y)", ..] => "p",
        ["p(x)" or "p(y)", "p(z)", ..] => $"{names[0]}+p(z)",
        ["p(z)", "p(x+y)" or "p(x-y)", ..] => $"{names[1]}+p(z)",
        ["d(x2-y2)", "d(xy)", ..] when projector[0] * _group.Count > 1.5 => "d",
        _ => names[0],
    };

    // The overlap of a function with its images is D₁₁(g) if it belongs to one representation, and only then a projector.
    private double[]? Projector(double[] values)
    {
        int[] all = [.. Enumerable.Range(0, _group.Count)];
        double[] Overlaps(double[] f) => Array.ConvertAll(all, g => all.Sum(h => f[h] * f[_products[g, h]]));
        double[] overlaps = Overlaps(values);
        if (Dot(values, values) == 0)
            return null;
        double scale = overlaps[0] / Dot(overlaps, overlaps);
        double[] projector = Array.ConvertAll(overlaps, overlap => overlap * scale);
        return Overlaps(projector).Zip(projector).All(p => Math.Abs(p.First - p.Second) < Rounding) ? projector : null;
    }

    private double[] Character(double[] projector) =>
        [.. projector.Select((_, g) =>
            Enumerable.Range(0, _group.Count).Sum(h => projector[_products[_products[h, g], _inverses[h]]]))];
}
