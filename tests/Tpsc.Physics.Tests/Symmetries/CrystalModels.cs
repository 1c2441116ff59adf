using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Tests.Symmetries;

/// <summary>Models like those of band files: with noise, in odd cells, and with orbitals that rotations mix.</summary>
internal static class CrystalModels
{
    /// <summary>The t2g orbitals of a cubic perovskite, in the order yz, zx, xy.</summary>
    public static Lattice T2g { get; } = SampleLattices.Orbitals(
    [
        .. from a in Enumerable.Range(0, 3)
           from bond in new (int X, int Y, int Z, int To, double H)[]
           {
               (1, 0, 0, 0, -0.1), (0, 1, 0, 0, -1), (0, 0, 1, 0, -1), (0, 1, 1, 0, -0.3), (0, 1, -1, 0, -0.3),
               (1, 1, 0, 1, 0.04), (-1, -1, 0, 1, 0.04), (1, -1, 0, 1, -0.04), (-1, 1, 0, 1, -0.04),
           }
           let r = new[] { bond.X, bond.Y, bond.Z }
           select (r[(3 - a) % 3], r[(4 - a) % 3], r[(5 - a) % 3], a, (a + bond.To) % 3, bond.H),
    ]);

    /// <summary>One band in a body-centred tetragonal cell, with a hopping between its planes.</summary>
    public static Lattice BodyCentred(double between) => SampleLattices.Bonds(
            (1, 0, 1, -1), (0, 1, 1, -1), (1, 1, 2, 0.2), (1, -1, 0, 0.2),
            (1, 0, 0, between), (0, 1, 0, between), (0, 0, 1, between), (1, 1, 1, between))
        .WithCell([[-0.5, 0.5, 1.7], [0.5, -0.5, 1.7], [0.5, 0.5, -1.7]]);

    /// <summary>px and py on each site of a plane, with Slater and Koster's σ and π bonds between neighbours.</summary>
    public static Lattice PlanarP(Lattice sites, double[][] positions)
    {
        var terms = sites.Hoppings.SelectMany(h =>
        {
            double[] r = [h.R1 + positions[h.To][0] - positions[h.From][0], h.R2 + positions[h.To][1] - positions[h.From][1]];
            double[] d = [.. Enumerable.Range(0, 2).Select(i => (r[0] * sites.Cell.Rows[i]) + (r[1] * sites.Cell.Rows[3 + i]))];
            double square = (d[0] * d[0]) + (d[1] * d[1]);
            return Enumerable.Range(0, 4).Select(i => h with
            {
                From = (2 * h.From) + (i / 2),
                To = (2 * h.To) + (i % 2),
                Energy = Math.Round((1.3 * d[i / 2] * d[i % 2] / square) - (i % 3 == 0 ? 0.3 : 0), 14),
            });
        });
        return Lattice.FromHoppings(terms).InCell(sites.Cell);
    }

    /// <summary>Each hopping is moved by up to this much.</summary>
    public static Lattice WithNoise(Lattice lattice, double noise)
    {
        var random = new Random(Seed: 2);
        Dictionary<Bond, double> shifts = [];
        foreach (var bond in lattice.Hoppings.Select(Bond.Of).Where(bond => !shifts.ContainsKey(bond)))
            shifts[bond] = shifts[bond.Reverse] = noise * ((2 * random.NextDouble()) - 1);
        return SampleLattices.Transformed(lattice, h => h.Energy + shifts[Bond.Of(h)]).InCell(lattice.Cell);
    }

    /// <summary>The same model in a skew cell, with its last orbital counted in a distant cell.</summary>
    public static Lattice Askew(Lattice lattice)
    {
        int Away(int orbital) => orbital > 0 && orbital == lattice.Orbitals - 1 ? 3 : 0;
        var moved = lattice.Hoppings.Select(h => h with { R1 = h.R1 + Away(h.To) - Away(h.From) });
        return CompactAxes.Apply([1, 2, 0, 1, 3, 1, -2, -4, 1], Lattice.FromHoppings(moved).InCell(lattice.Cell));
    }

    /// <summary>The same model after its orbitals have been mixed by a random orthogonal matrix.</summary>
    public static Lattice InOtherOrbitals(Lattice lattice)
    {
        var random = new Random(Seed: 3);
        int size = lattice.Orbitals;
        var q = Matrix<double>.Build.Dense(size, size, (_, _) => random.NextDouble() - 0.5).QR().Q;
        BondValues values = [];
        foreach (var (h, i) in lattice.Hoppings.SelectMany(_ => Enumerable.Range(0, size * size), (h, i) => (h, i)))
            values.Increase(new(i / size, i % size, h.R1, h.R2, h.R3), q[i / size, h.From] * h.Energy * q[i % size, h.To]);
        return Lattice.FromHoppings(values.Select(term => new Hopping(term.Key.X, term.Key.Y, term.Key.Z, term.Value + values[term.Key.Reverse])
        {
            From = term.Key.A,
            To = term.Key.B,
        })).InCell(lattice.Cell);
    }

    public static Lattice Named(string name) => name switch
    {
        "t2g" => T2g,
        "t2g in other orbitals" => InOtherOrbitals(T2g),
        "body-centred" => BodyCentred(-0.05),
        "faint layers" => BodyCentred(-1e-4),
        "separate planes" => BodyCentred(0),
        "fcc" => SampleLattices.Bonds((1, 0, 0, -1), (0, 1, 0, -1), (0, 0, 1, -1), (1, -1, 0, -1), (0, 1, -1, -1), (1, 0, -1, -1)),
        "triangular p" => PlanarP(Lattice.Triangular(), [[0, 0]]),
        "honeycomb p" => PlanarP(Lattice.Honeycomb(), [[0, 0], [2.0 / 3, 1.0 / 3]]),
        _ => SampleLattices.Transformed(SampleLattices.Named(name), h => h.Energy).InCell(SampleLattices.Named(name).Cell),
    };
}
