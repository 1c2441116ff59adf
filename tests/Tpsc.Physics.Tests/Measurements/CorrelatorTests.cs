using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Tests.Hund;
using Tpsc.Physics.Tests.Orbitals;

namespace Tpsc.Physics.Tests.Measurements;

public sealed class CorrelatorTests
{
    private static readonly int[] Near = [0, 1, -1, 2];

    [Fact]
    public void On_a_tiny_mesh_they_are_the_plain_sums_for_orbitals_with_and_without_a_U()
    {
        var point = new Point { Lattice = SampleLattices.Named("lopsided"), UWeights = [1, 0], Mesh = Mesh.Of(3, 2), U = 3, N = 0.9, T = 0.8, Distances = Between(2, Near, [0, 1]) };
        var result = Numbers.Solved(point);
        var plain = new PlainOrbitals(point, result.Mu0!.Value);
        Complex Wave(int k, int x, int y) => Complex.FromPolarCoordinates(1.0 / 6, -2 * Math.PI * ((k / 2 * x / 3.0) + (k % 2 * y / 2.0)));
        Matrix<Complex> Filled(int k)
        {
            var modes = plain.Hamiltonian(k).Evd(Symmetricity.Hermitian);
            var fermi = modes.EigenValues.Map(e => (Complex)(1 / (1 + Math.Exp((e.Real - result.Mu0.Value) / point.T))));
            return modes.EigenVectors * Matrix<Complex>.Build.DiagonalOfDiagonalVector(fermi) * modes.EigenVectors.ConjugateTranspose();
        }

        // Wick's theorem gives the free part, and the rest converges quickly in frequency.
        Matrix<Complex>[] Excess(double[] u) =>
            [.. plain.Sites.Select(q => Enumerable.Range(-250, 501).Select(m => plain.Chi(q, m, u) - plain.Chi(q, m, [0, 0])).Aggregate((a, b) => a + b) * point.T)];
        var (spin, charge) = (Excess([result.Orbitals![0].Usp, 0]), Excess([-result.Orbitals[0].Uch, 0]));
        foreach (var found in result.Correlators!)
        {
            var (x, y, _, a, b) = found.Separation;
            double Transform(Func<int, Matrix<Complex>> f) => plain.Sites.Sum(k => (f(k)[a, b] * Wave(k, x, y)).Real);
            double density = Transform(Filled), free = 2 * density * (((x, y, a) == (0, 0, b) ? 1 : 0) - density);
            Numbers.Close(free + Transform(q => spin[q]), found.Spin, 1e-6, $"spin at {found.Separation}");
            Numbers.Close(free + Transform(q => charge[q]), found.Charge, 1e-6, $"charge at {found.Separation}");
        }
    }

    [Theory]
    [InlineData("square", Method.Tpsc, 4, 0.25, 128)]
    [InlineData("square", Method.TpscPlus, 4, 0.3, 128)]
    [InlineData("triangular", Method.Rpa, 3.1, 0.4, 256)]
    [InlineData("lopsided", Method.Tpsc, 5, 0.2, 160)]
    [InlineData("emery", Method.Rpa, 4.15, 0.3, 128)]
    public void The_infinite_lattice_is_the_limit_of_large_meshes_also_beyond_its_working_mesh(string name, Method method, double u, double t, int side)
    {
        var lattice = SampleLattices.Named(name);
        var point = new Point
        {
            Lattice = lattice,
            Method = method,
            U = u,
            N = name == "emery" ? 1.6 : 0.95,
            T = t,
            UWeights = [.. Enumerable.Range(0, lattice.Orbitals).Select(a => a == 0 ? 1.0 : 0)],
            Distances = Between(lattice.Orbitals, [0, 1, -3, 17, side / 2], [0, 2, -9]),
        };

        AssertSame(Numbers.Solved(point with { Mesh = Mesh.Of(side) }), Numbers.Solved(point), 2e-8);
    }

    [Theory]
    [InlineData(1.0, 1.0)]
    [InlineData(1.0, 0.0)]
    public void A_long_chain_is_right_at_distances_of_several_working_meshes(double first, double second)
    {
        var point = new Point
        {
            Lattice = SampleLattices.Named("lopsided chain"),
            UWeights = [first, second],
            Method = Method.Rpa,
            U = 0.1,
            N = 0.8,
            T = 0.3,
            Distances = Between(2, [0, 1, -2, 40, -150, 401, 1000], [0]),
        };
        point = point with { U = Numbers.Solved(point).Uc!.Value * (1 - 1e-5) };

        var (ring, infinite) = (Numbers.Solved(point with { Mesh = Mesh.Of(16384), Tolerance = 1e-13 }), Numbers.Solved(point with { Tolerance = 1e-13 }));

        Assert.True(infinite.MeshUsed!.Value.Sides[0] < 400 && infinite.Xi > 30, $"{infinite.MeshUsed} {infinite.Xi}");
        AssertSame(ring, infinite, 1e-6, floor: 10);
    }

    [Fact]
    public void With_Hunds_coupling_they_obey_the_sum_rules_and_have_a_limit()
    {
        var point = new Point { Lattice = HundModels.Chain, Atoms = [[0, 1]], U = 3, J = 0.5, N = 0.9, T = 0.1, Distances = Between(2, [0, 1, -5, 90], [0]) };

        var result = Numbers.Solved(point);

        AssertSame(Numbers.Solved(point with { Mesh = Mesh.Of(2048) }), result, 2e-8);
        foreach (var found in result.Correlators!.Where(found => found.Separation is { R1: 0 } r && r.From == r.To))
        {
            var orbital = result.Orbitals![found.Separation.From];
            Numbers.Close(orbital.N - (2 * orbital.Docc), found.Spin, 1e-8);
            Numbers.Close(orbital.N + (2 * orbital.Docc) - (orbital.N * orbital.N), found.Charge, 1e-8);
        }
    }

    [Fact]
    public void Far_within_a_huge_length_the_spins_fall_as_the_logarithm_of_the_distance()
    {
        int[] distances = [1000, 10_000, 100_000];
        var point = new Point { Lattice = Lattice.Square(), U = 4, T = 0.05, Distances = [.. distances.Select(r => new Separation(r, 0, 0, 0, 0)), new(60_000, 80_001, 0, 0, 0)] };

        var result = Numbers.Solved(point);

        // χsp = A / (ξ⁻² + q²) has the transform A K0(R/ξ) / 2π, with A = (2/Usp) / (ξ²δ).
        double amplitude = point.T / (Math.PI * result.Usp!.Value * Math.Exp((2 * result.LnXi!.Value) + Math.Log(result.Delta!.Value)));
        foreach (var found in result.Correlators!)
        {
            var (x, y, _, _, _) = found.Separation;
            double k0 = result.LnXi.Value - Math.Log(double.Hypot(x, y) / 2) - 0.5772156649015329;
            Numbers.Close(((x + y) % 2 == 0 ? 1 : -1) * amplitude * k0, found.Spin, 1e-6, $"{found.Separation}");
            Assert.Equal(0, found.Charge);
        }
    }

    [Fact]
    public void In_a_body_centred_cell_they_follow_the_users_axes_and_vanish_between_the_planes()
    {
        var square = new Point { Lattice = Lattice.Square(1, -0.2), U = 4, N = 0.9, T = 0.3, Distances = [new(1, 0, 0, 0, 0), new(2, -1, 0, 0, 0)] };
        var centred = square with { Lattice = Rewritten.BodyCentred, Distances = [new(1, 0, 1, 0, 0), new(2, -1, 1, 0, 0), new(1, 0, 0, 0, 0)] };

        var result = Numbers.Solved(centred);

        AssertSame(Numbers.Solved(square), result, 1e-7);
        Assert.Equal((centred.Distances[2], 0.0, 0.0), (result.Correlators![2].Separation, result.Correlators[2].Spin, result.Correlators[2].Charge));
    }

    private static Separation[] Between(int orbitals, int[] xs, int[] ys) =>
        [.. from a in Enumerable.Range(0, orbitals) from b in Enumerable.Range(0, orbitals) from x in xs from y in ys select new Separation(x, y, 0, a, b)];

    private static void AssertSame(PointResult expected, PointResult actual, double tolerance, double floor = 1)
    {
        foreach (var (one, other) in expected.Correlators!.Zip(actual.Correlators!))
        {
            Numbers.Close(one.Spin, other.Spin, tolerance, $"spin at {one.Separation}", floor);
            Numbers.Close(one.Charge, other.Charge, tolerance, $"charge at {one.Separation}", floor);
        }
    }
}
