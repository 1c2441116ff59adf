using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Results;
using Tpsc.Physics.Solving;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Tests.Hund;

public sealed class HundTests
{
    private static readonly Point Chain = new() { Lattice = HundModels.Chain, Atoms = [[0, 1]], Mesh = Mesh.Of(6), U = 2, J = 0.4, N = 0.8, T = 0.3 };
    private static readonly Point Pnictide = new() { Lattice = HundModels.Pnictide, Atoms = [[0, 1]], Mesh = Mesh.Of(8), U = 4, J = 0.6, T = 0.25 };

    [Theory]
    [InlineData(1, 0.2, null)]
    [InlineData(1, 0.5, -0.3)]
    [InlineData(0, 0.5, 1.0)]
    public void At_weak_coupling_the_correlations_are_those_of_exact_diagonalisation(double u, double j, double? between)
    {
        // The two differ at second order, so by a share that is of the order of the interaction.
        const double Weak = 1e-4;
        var point = Chain with { Mesh = Mesh.Of(2), U = Weak * u, J = Weak * j, Up = Weak * between, T = 0.6 };

        var result = Numbers.Solved(point);

        var ring = new KanamoriRing(point, result.Mu0!.Value);
        foreach (var (a, orbital) in result.Orbitals!.Index())
            Numbers.Close(ring.Correlation(a, a, a, a), orbital.Docc - (orbital.N * orbital.N / 4), 1e-3, floor: Weak / 100);
        double energy = KanamoriRing.Quadruples.Sum(q =>
            KanamoriRing.V(point, q.A, q.B, q.C, q.D) * ((2 * ring.Correlation(q.A, q.B, q.C, q.D)) - ring.Correlation(q.A, q.B, q.D, q.C)));
        Numbers.Close(energy, 2 * result.TrSigmaG0, 1e-3, "the trace identity", floor: 0);
    }

    // With J above U/3 the spin vertex has a negative eigenvalue.
    [Theory]
    [InlineData(Method.Tpsc, 2, 0.4)]
    [InlineData(Method.Tpsc, 2, 0.95)]
    [InlineData(Method.Rpa, 0.9, 0.6)]
    public void The_responses_are_those_of_Lindhards_formula_with_the_vertices_reported(Method method, double u, double j)
    {
        var point = Chain with { Method = method, U = u, J = j };
        var result = Numbers.Solved(point);
        var plain = new PlainPairs(point, result);
        Matrix<Complex> Static(int q) => plain.Bubble(q, [0])[0];
        double Largest(Matrix<Complex> matrix) => matrix.Evd().EigenValues.Max(value => value.Real);
        double Uniform(string name) => plain.Screened(Static(0), name) is var chi ? (chi[0, 0] + chi[0, 3] + chi[3, 0] + chi[3, 3]).Real / 2 : 0;

        Numbers.Close(1 - plain.Zone.Max(q => Largest(Static(q) * plain.Vertex("Usp") / 2)), result.Delta, 1e-8);
        Numbers.Close(1 - plain.Zone.Max(q => Largest(Static(q) * plain.Vertex("Uch") / -2)), result.Values.Number("delta_charge"), 1e-8);
        Numbers.Close(Largest(plain.Screened(Static((int)Math.Round(3 * result.Q![0])), "Usp")), result.ChiSpQ, 1e-8);
        Numbers.Close(Uniform("Usp"), result.ChiSp0, 1e-8);
        Numbers.Close(Uniform("Uch"), result.ChiCh0, 1e-8);
        Assert.Equal(j > u / 3, result.Warnings.Contains("attractive-hund"));
        if (method == Method.Rpa)
            return;

        // The terms fall as 1/ν², which three partial sums extrapolate.
        double[] frequencies = [.. Enumerable.Range(0, 401).Select(m => 2 * Math.PI * m * point.T)];
        var bubbles = plain.Zone.Select(q => plain.Bubble(q, frequencies)).ToList();
        foreach (var (name, sign) in ((string, int)[])[("Usp", -1), ("Uch", 1)])
        {
            double[] terms = [.. frequencies.Select((_, m) => point.T * bubbles.Average(chi => (plain.Screened(chi[m], name) - chi[m])[0, 0].Real))];
            double Sum(int last) => (2 * terms.Take(last).Sum()) - terms[0] + terms[last];
            var orbital = result.Orbitals![0];
            Numbers.Close(sign * 2 * (orbital.Docc - (orbital.N * orbital.N / 4)), ((8 * Sum(400)) - (6 * Sum(200)) + Sum(100)) / 3, 1e-5, name);
        }
    }

    [Theory]
    [InlineData(Method.Tpsc, 4, 8)]
    [InlineData(Method.Rpa, 2, 8)]
    [InlineData(Method.Tpsc, 4, 0)]
    public void A_doubled_cell_changes_nothing(Method method, double u, int side)
    {
        var point = side == 0 ? Chain with { Mesh = Mesh.Infinite, U = u, T = 0.1 } : Pnictide with { Method = method, U = u };

        var doubled = Numbers.Solved(point with
        {
            Lattice = HundModels.Doubled(point.Lattice),
            Atoms = [[0, 1], [2, 3]],
            Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side / 2, side),
        });

        Numbers.Close(Numbers.Solved(point), doubled, 1e-7, "Q", "orbital", "xi", "ln_xi", "S_Q", "beta_S_Q");
    }

    [Fact]
    public void Other_labels_and_signs_of_the_orbitals_change_nothing()
    {
        var point = new Point { Lattice = HundModels.Ruthenate, Atoms = [[0, 1, 2]], Mesh = Mesh.Of(6), U = 4, J = 0.6, N = 1.3, T = 0.25 };
        int[] labels = [2, 0, 1], signs = [1, -1, 1];
        var relabelled = Lattice.FromHoppings(
            point.Lattice.Hoppings.Select(h => h with { From = labels[h.From], To = labels[h.To], Energy = h.Energy * signs[h.From] * signs[h.To] }), 3);

        var (one, other) = (Numbers.Solved(point), Numbers.Solved(point with { Lattice = relabelled, Atoms = [[1, 2, 0]] }));

        Numbers.Close(one, other, 1e-9, "orbital");
        Assert.All(labels.Index(), label => Numbers.Close(one.Orbitals![label.Index].Z, other.Orbitals![label.Item].Z, 1e-9));
    }

    [Fact]
    public void Breaking_the_symmetry_by_a_hair_changes_the_numbers_by_a_hair()
    {
        var point = new Point { Lattice = HundModels.Ruthenate, Atoms = [[0, 1, 2]], Mesh = Mesh.Of(6), U = 4, J = 0.6, N = 1.3, T = 0.25 };
        Hopping[] hair = [new() { R1 = 2, R2 = 1, From = 0, To = 2, Energy = 1e-11 }, new() { R1 = -2, R2 = -1, From = 2, To = 0, Energy = 1e-11 }];

        var broken = Numbers.Solved(point with { Lattice = Lattice.FromHoppings([.. point.Lattice.Hoppings, .. hair], 3) });

        Numbers.Close(Numbers.Solved(point), broken, 1e-8, "Q");
    }

    [Fact]
    public void Without_U_prime_and_J_the_orbitals_of_an_atom_are_atoms_of_their_own()
    {
        var point = Pnictide with { Method = Method.Rpa, U = 2, J = 0, Up = 0 };

        Numbers.Close(Numbers.Solved(point with { J = null, Up = null, Atoms = [] }), Numbers.Solved(point), 1e-9,
            "delta_charge", "orbital", "chi_sp_Q", "S_Q", "beta_S_Q");
    }

    [Fact]
    public void With_one_orbital_on_each_atom_J_changes_no_bit()
    {
        var point = new Point { Lattice = Lattice.Honeycomb(), Mesh = Mesh.Of(6), U = 3, T = 0.3 };

        Numbers.Close(Numbers.Solved(point), Numbers.Solved(point with { J = 0.5 }), 0, "delta_charge");
    }

    [Fact]
    public void Without_any_interaction_both_channels_are_the_bubble()
    {
        var result = Numbers.Solved(Pnictide with { U = 0, J = 0 });

        Assert.Equal((1, 1, 0), (result.Delta, result.Values.Number("delta_charge"), result.TrSigmaG));
        Numbers.Close(result.ChiSp0, result.ChiCh0, 1e-12);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1.8)]
    public void The_cubature_gives_what_a_large_mesh_gives(double j)
    {
        var point = Pnictide with { Mesh = Mesh.Infinite, J = j, T = 0.8 };
        var resolution = Resolution.First(point).Refine(new(2, 2, [1.3, 1.3, 1]));
        var sampling = new Sampling(Physics.Zones.Band.Get(resolution.Axes(point), Workspace.Serial), resolution.Basis, point.T);
        PointResult With(ISummation summation)
        {
            using var free = new FreeSystem(sampling, point.N, summation, point.Tolerance, Workspace.Serial);
            using var solution = new TpscMethod().Solve(new(point, free, summation, Workspace.Serial));
            return ResultBuilder.Of(solution);
        }

        Numbers.Close(With(new InfiniteSummation(point)), With(new CubatureAlways(new(point))), 1e-8);
    }

    [Fact]
    public void RPA_tells_orbital_order_from_magnetism()
    {
        var point = Pnictide with { Method = Method.Rpa, U = 1, J = 0, Up = 3.5 };

        var (unstable, search) = (Solver.Solve(point), Solver.FindTransition(point));

        Assert.Equal(PointStatus.Unstable, unstable.Status);
        Assert.Contains("charge", unstable.Message);
        Assert.Equal("charge", unstable.Values.Text("channel"));
        Assert.Contains("magnetic", Solver.Solve(point with { U = 6, J = 1, Up = null }).Message);
        Assert.Equal((null, "charge"), (search.Tc, search.Channel));
        Numbers.Close(0, Numbers.Solved(point with { T = search.TcBound!.Value * (1 + 1e-6) }).Values.Number("delta_charge"), 1e-5, floor: 1);
    }

    [Fact]
    public void Next_to_orbital_order_the_working_mesh_grows_to_hold_the_charge_fluctuations()
    {
        var point = Chain with { Mesh = Mesh.Infinite, Method = Method.Rpa, U = 0.2, J = 0, Up = 1.2 };
        point = point with { T = 1.002 * Solver.FindTransition(point).TcBound!.Value };

        double OnSitePairing(Point at)
        {
            using var solver = new TemperatureSolver(new());
            return solver.Refine(at, attempt =>
            {
                using var solution = new RpaMethod().Solve(attempt);
                using var singlet = solution.NewInteraction(kind => kind.InSinglet);
                return singlet.Values[0, 0];
            }, CancellationToken.None);
        }

        Assert.InRange(Numbers.Solved(point).Values.Number("delta_charge")!.Value, 1e-5, 2e-3);
        Numbers.Close(OnSitePairing(point with { Mesh = Mesh.Of(16_000) }), OnSitePairing(point), 1e-6);
    }

    [Fact]
    public void A_sum_rule_without_a_root_is_named()
    {
        var result = Solver.Solve(Chain with { U = 30, J = 0.5, Up = 60 });

        Assert.Equal(PointStatus.Unconverged, result.Status);
        Assert.Matches("The (spin|charge) sum rules have no solution for orbital", result.Message);
    }

    private sealed class CubatureAlways(InfiniteSummation inner) : ISummation
    {
        public Peak FindPeak(Susceptibility bubble, StaticModes modes, Workspace workspace) => inner.FindPeak(bubble, modes, workspace);

        public IStaticIntegral StaticIntegral(Peak peak, Workspace workspace) => inner.StaticIntegral(peak, workspace);

        public IStaticIntegral? QuickStaticIntegral(Peak peak, Workspace workspace) => null;

        public void Verify(Susceptibility bubble, Checks checks) => inner.Verify(bubble, checks);

        public void Verify(Peak peak, Detuning detuning, Checks checks) => inner.Verify(peak, detuning, checks);

        public void Verify(Fluctuations interaction, Checks checks) => inner.Verify(interaction, checks);

        public void Verify(Resolvent green, Checks checks, Workspace workspace) => inner.Verify(green, checks, workspace);

        public void Verify(FieldProduct sigma, Checks checks) => inner.Verify(sigma, checks);
    }
}
