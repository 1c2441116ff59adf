using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Analyses;
using Tpsc.Physics.Analyses.Spectra;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Spectra;

/// <summary>The checks must notice a solution that has been tampered with, and a mesh that is too small.</summary>
public sealed class SpectralChecksTests
{
    [Theory]
    [InlineData(Method.Tpsc)]
    [InlineData(Method.TpscPlus)]
    public void A_spin_vertex_that_is_off_by_a_thousandth_gives_no_spectra(Method method)
    {
        var point = Curves.Square(6) with { Method = method };
        var refusal = Assert.Throws<UnsolvedException>(() => Analyse(point, [], solution =>
        {
            var spin = solution.Vertices!.Critical;
            var vertices = solution.Vertices! with { Channels = [spin with { Vertex = spin.Vertex * 0.999 }, solution.Vertices.Channels[1]] };
            return new SpectraAnalysis().Run(solution with { Vertices = vertices });
        }));
        Assert.Equal(PointStatus.Unconverged, refusal.Status);
    }

    [Fact]
    public void A_working_mesh_that_is_too_small_grows_until_the_curves_are_right()
    {
        var point = Curves.Square(0, n: 1, t: 0.3, eta: 0.6) with { Probes = [[0.37, 0.8]] };
        List<string> lines = [];
        var grown =
            (SpectraResult)Analyse(point, lines, solution => SpectraAnalysis.RunFrom([20, 20, 1], solution)).Arrays!;
        Assert.Contains(lines,
            line => line.Contains("at the edge of the spectra's working mesh", StringComparison.Ordinal));
        Assert.InRange(grown.Shape[0], 48, 128);
        var large = Curves.Of(point with { Mesh = Mesh.Of(100) });
        Curves.Close(large.Probes[0].A, grown.Probes[0].A, 1e-4, "A");
        Curves.Close(large.Probes[0].ChiSpIm, grown.Probes[0].ChiSpIm, 1e-4, "χsp");
    }

    [Fact]
    public void A_strong_U_in_TPSC_plus_gives_the_same_curves_whatever_the_window()
    {
        var point = Curves.Square(4, u: 30, n: 1, t: 1, eta: 0.15) with { Method = Method.TpscPlus };
        var (narrow, wide) = (Curves.Of(point), Curves.Of(point with { RealFrequencies = [.. point.RealFrequencies, 35] }));
        Curves.Close(wide.Dos.SkipLast(1), narrow.Dos, 1e-6, "dos");
    }

    private static Findings Analyse(Point point, List<string> lines, Func<Solution, Findings> analyse)
    {
        using var solver = new TemperatureSolver(new() { Progress = lines.Add });
        return solver.Refine(point, attempt =>
        {
            using var solution = IMethod.Of(point.Method).Solve(attempt);
            return analyse(solution);
        }, default);
    }
}
