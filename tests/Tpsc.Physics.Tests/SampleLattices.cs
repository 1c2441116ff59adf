using CsCheck;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Tests;

/// <summary>Lattices that between them take every path through the zone, and random points on them.</summary>
internal static class SampleLattices
{
    public static Gen<Point> RandomPoint { get; } =
        from name in Gen.OneOf("chain", "square", "triangular", "cubic", "oblique", "triclinic")
        from side in Gen.Int[2, name is "cubic" or "triclinic" ? 7 : 24]
        from u in Gen.Int[1, 100]
        from n in Gen.Int[1, 199]
        from t in Gen.Int[-30, 15]
        select new Point { Lattice = Named(name), Mesh = Mesh.Of(side), U = u / 10.0, N = n / 100.0, T = Math.Exp(t / 10.0) };

    public static Lattice Named(string name) => name switch
    {
        "chain" => Lattice.Chain(1, 0.2, -0.1),
        "square" => Lattice.Square(1, -0.25, 0.1),
        "triangular" => Lattice.Triangular(),
        "anisotropic" => Lattice.Triangular(1, 0.6),
        "cubic" => Lattice.Cubic(1, -0.15),
        "rectangular" => Bonds((1, 0, 0, -1), (0, 0, 1, -0.4)),
        "oblique" => Bonds((1, 0, 0, -1), (0, 1, 0, -0.7), (1, -1, 0, 0.3), (2, 1, 0, 0.05)),
        "triclinic" => Bonds((1, 0, 0, -1), (0, 1, 0, -0.8), (0, 0, 1, -0.5), (1, 1, 0, 0.2), (0, 1, -1, 0.15), (1, 1, 1, -0.1)),
        "body-centred" => Bonds((1, 0, 1, -1), (0, 1, 1, -1), (1, 1, 2, 0.1), (1, -1, 0, 0.1), (1, 0, 0, -0.05), (0, 1, 0, -0.05), (0, 0, 1, -0.05), (1, 1, 1, -0.05)),
        "long" => Bonds((1, 0, 0, -1), (0, 1, 0, -1), (7, 0, 0, 0.1), (4, 3, 0, 0.05), (0, 0, 0, 12.5)),
        "honeycomb" => Lattice.Honeycomb(1, 0.1),
        "kagome" => Lattice.Kagome(),
        "lieb" => Lattice.Lieb(),
        "bilayer" => Lattice.Bilayer(1, -0.2, 0, 0.8),
        "emery" => Orbitals(
            (0, 0, 0, 0, 1, 1.3), (-1, 0, 0, 0, 1, -1.3), (0, 0, 0, 0, 2, -1.3), (0, -1, 0, 0, 2, 1.3), (0, 0, 0, 1, 1, -2), (0, 0, 0, 2, 2, -2),
            (0, 0, 0, 1, 2, -0.65), (1, 0, 0, 1, 2, 0.65), (0, -1, 0, 1, 2, 0.65), (1, -1, 0, 1, 2, -0.65)),
        "lopsided" => Orbitals((0, 0, 0, 0, 1, -1), (-1, 0, 0, 0, 1, -1), (0, -1, 0, 0, 1, -0.8), (0, 0, 0, 0, 0, 0.5), (1, 0, 0, 1, 1, 0.2)),
        "lopsided chain" => Orbitals((0, 0, 0, 0, 1, -1), (-1, 0, 0, 0, 1, 0.6), (0, 0, 0, 1, 1, 0.3), (1, 0, 0, 0, 0, 0.2)),
        "lopsided solid" => Orbitals(
            (0, 0, 0, 0, 1, -1), (-1, 0, 0, 0, 1, -0.9), (0, -1, 0, 1, 2, -0.8), (0, 0, 0, 1, 2, 0.7), (0, 0, 1, 0, 2, 0.6), (0, 0, 0, 0, 2, -0.5), (1, 1, 0, 2, 2, 0.2)),
        _ => throw new ArgumentException(name),
    };

    /// <summary>A lattice with each given hopping and its opposite.</summary>
    public static Lattice Bonds(params (int A, int B, int C, double H)[] bonds) =>
        Lattice.FromHoppings(bonds.SelectMany(b => new Hopping[] { new(b.A, b.B, b.C, b.H), new(-b.A, -b.B, -b.C, b.H) }).Distinct());

    /// <summary>A lattice with each given bond, from orbital From to orbital To, and its reverse.</summary>
    public static Lattice Orbitals(params (int A, int B, int C, int From, int To, double H)[] bonds) => Lattice.FromHoppings(
        bonds.Select(b => new Hopping(b.A, b.B, b.C, b.H) { From = b.From, To = b.To }).SelectMany(h => new[] { h, h.Reverse }).Distinct());

    /// <summary>The same one-band model on a larger cell, whose vectors are the first two columns of a matrix.</summary>
    public static Lattice Supercell(Lattice lattice, int a11, int a12, int a21, int a22)
    {
        int size = (a11 * a22) - (a12 * a21);
        (int, int) CellOf(int x, int y) =>
            ((int)Math.Floor((double)((a22 * x) - (a12 * y)) / size), (int)Math.Floor((double)((a11 * y) - (a21 * x)) / size));
        List<(int X, int Y)> sites = [.. from x in Enumerable.Range(-8, 17) from y in Enumerable.Range(-8, 17) where CellOf(x, y) == (0, 0) select (x, y)];
        var hoppings = sites.SelectMany((site, a) => lattice.Hoppings.Select(h =>
        {
            var (i, j) = CellOf(site.X + h.R1, site.Y + h.R2);
            int b = sites.IndexOf((site.X + h.R1 - (a11 * i) - (a12 * j), site.Y + h.R2 - (a21 * i) - (a22 * j)));
            return new Hopping(i, j, h.R3, h.Energy) { From = a, To = b };
        }));
        double[] Vector(int x, int y) => [.. Enumerable.Range(0, 3).Select(i => (x * lattice.Cell.Rows[i]) + (y * lattice.Cell.Rows[3 + i]))];
        return Lattice.FromHoppings(hoppings).WithCell([Vector(a11, a21), Vector(a12, a22), [0, 0, 1]]);
    }

    public static MeshAxes Axes(Lattice lattice, params int[] sides) => new(Model.Of(lattice, [], compact: false), sides);

    public static OrbitalZone ZoneOf(Lattice lattice, params int[] sides) => new(Axes(lattice, sides), Workspace.Serial);

    public static Lattice Transformed(Lattice lattice, Func<Hopping, double> energy) =>
        Lattice.FromHoppings(lattice.Hoppings.Select(h => h with { Energy = energy(h) }));

    /// <summary>Checks a property on the same cases at every run.</summary>
    public static void ForSeeded<T>(this Gen<T> generator, int count, Action<T> check)
    {
        var random = new PCG(1, 20260101);
        for (int i = 0; i < count; i++)
        {
            var value = generator.Generate(random, null, out _);
            try
            {
                check(value);
            }
            catch (Xunit.Sdk.XunitException failure)
            {
                Assert.Fail($"{value}: {failure.Message}");
            }
        }
    }
}
