using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Methods;

public sealed class TpscPlusTests
{
    private static readonly Point Cold = new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(64), Method = Method.TpscPlus, U = 4, T = 0.05 };

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    public void It_converges_when_cold_and_its_exact_trace_is_Tr_Sigma_G(double u)
    {
        List<string> lines = [];

        var result = Numbers.Solved(Cold with { U = u }, new() { Progress = lines.Add });

        Assert.InRange(result.Iterations!.Value, 2, 20);
        Assert.Equal(result.Iterations, lines.Count(line => line.Contains("residual", StringComparison.Ordinal)));
        Numbers.Close(u * (result.Docc - 0.25), result.TrSigmaG, 1e-8);
    }

    [Fact]
    public void Too_few_steps_end_unconverged_with_the_residual()
    {
        using var solver = new TemperatureSolver(new());

        var unsolved = Assert.Throws<UnsolvedException>(() => solver.Refine(Cold, new TpscPlusMethod(mostSteps: 3).Solve, default));

        Assert.Equal(PointStatus.Unconverged, unsolved.Status);
        Assert.InRange(unsolved.Error!.Value, 1e-6, 1);
        Assert.Contains("residual", unsolved.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_stops_it_within_the_step()
    {
        using var cancel = new CancellationTokenSource();
        int steps = 0;
        void Count(string line)
        {
            if (++steps == 2)
                cancel.Cancel();
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Solver.Solve(Cold, new() { Progress = Count }, cancel.Token));
        Assert.Equal(2, steps);
    }

    [Fact]
    public void The_mixer_falls_back_to_smaller_steps_where_the_first_ones_leave_the_domain()
    {
        // x → 1 − 6 (x − 1) is only defined near its fixed point, and a step with the first factor overshoots that.
        var (x, retreats) = Iterate(1.1, x => Math.Abs(x - 1) < 0.15 ? 1 - (6 * (x - 1)) : null);

        Numbers.Close(1, x, 1e-9);
        Assert.Equal(1, retreats);
    }

    [Fact]
    public void A_nearly_empty_orbital_is_solved_although_the_first_steps_have_no_root() =>
        Assert.InRange(Numbers.Solved(WithHighOrbital(-0.4)).Orbitals![1].Usp, 0.01, 2);

    [Fact]
    public void A_nearly_empty_orbital_without_a_solution_is_named_and_the_remedy_works()
    {
        var point = WithHighOrbital(-0.2);

        var result = Solver.Solve(point);

        Assert.Equal(PointStatus.Unconverged, result.Status);
        Assert.Matches("orbital 2, which is nearly empty.*weight of 0", result.Message);
        Numbers.Solved(point with { UWeights = [1, 0] });
    }

    [Fact]
    public void The_mixer_gives_up_where_there_is_no_fixed_point() => Assert.Null(Iterate(1, x => x + (Math.Abs(x) * (2 + Math.Sin(x))) + 1).Solution);

    private static Point WithHighOrbital(double level) => new()
    {
        Lattice = SampleLattices.Orbitals((1, 0, 0, 0, 0, -1), (1, 0, 0, 1, 1, -0.3), (0, 0, 0, 1, 1, level)),
        Mesh = Mesh.Of(8),
        N = 0.3,
        U = 2,
        T = 0.1,
        Method = Method.TpscPlus,
    };

    private static (double? Solution, int Retreats) Iterate(double start, Func<double, double?> map)
    {
        using NodeArray x = new(1, 8), image = new(1, 8);
        x.Slice(0, 0, 1).Fill(start);
        using var mixer = new AndersonMixer(x, [[1]], Workspace.Serial);
        int retreats = 0;
        for (int step = 0; !mixer.HasGivenUp; step++)
        {
            Assert.InRange(step, 0, 1000);
            if (map(x[0, 0]) is not { } value)
            {
                mixer.Retreat();
                retreats++;
                continue;
            }

            image.Slice(0, 0, 1).Fill(value);
            if (mixer.Measure(image) < 1e-10)
                return (x[0, 0], retreats);
            mixer.Advance();
        }

        return (null, retreats);
    }
}
