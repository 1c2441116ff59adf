using CsCheck;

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
        _ => throw new ArgumentException(name),
    };

    /// <summary>A lattice with each given hopping and its opposite.</summary>
    public static Lattice Bonds(params (int A, int B, int C, double H)[] bonds) =>
        Lattice.FromHoppings(bonds.SelectMany(b => new Hopping[] { new(b.A, b.B, b.C, b.H), new(-b.A, -b.B, -b.C, b.H) }).Distinct());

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
