using System.Numerics;
using CsCheck;

namespace Tpsc.Physics.Tests.Spectra;

/// <summary>Every curve on tiny meshes against <see cref="ExactPoles"/>, to the promised 1e-6 of its maximum.</summary>
public sealed class ExactPolesTests
{
    private const double Promised = 1e-6;

    private static readonly Point Square = Curves.Square(4) with { Probes = [[1, 0], [1, 1], [0.3, -0.17]] };

    // Three unlike orbitals without inversion.
    private static readonly Lattice Lopsided = SampleLattices.Orbitals(
        (0, 0, 0, 0, 1, -1), (1, 0, 0, 0, 1, -0.6), (1, 0, 0, 1, 2, 0.8), (0, 0, 0, 0, 2, 0.3), (1, 0, 0, 0, 0, -0.4),
            (0, 0, 0, 2, 2, 0.7));

    // Two orbitals whose hybridisation is odd, so that a mirror flips the sign of one.
    private static readonly Lattice OddPair = SampleLattices.Orbitals(
        (1, 0, 0, 0, 0, -1), (1, 0, 0, 1, 1, 0.5), (1, 0, 0, 0, 1, 0.4), (-1, 0, 0, 0, 1, -0.4));

    // xz and yz hybridise, and a fourfold axis exchanges them. Nothing joins xy to them.
    private static readonly Lattice T2g = SampleLattices.Orbitals(
        (1, 0, 0, 0, 0, -1), (0, 1, 0, 1, 1, -1), (1, 1, 0, 0, 1, 0.15), (-1, -1, 0, 0, 1, 0.15), (1, -1, 0, 0, 1, -0.15), (-1, 1, 0, 0, 1, -0.15),
        (1, 0, 0, 2, 2, -0.8), (0, 1, 0, 2, 2, -0.8));

    private static readonly Point Hund = Square with { U = 2, J = 0.4, Atoms = [[0, 1]], Probes = [[1, 0, 0], [0.37, 0, 0]] };

    private static readonly Dictionary<string, Point> Points = new()
    {
        ["square"] = Square,
        ["rpa"] = Square with { Method = Method.Rpa, U = 1, RealFrequencies = [-300, -11, -2, 0.4, 3, 9, 40] },
        ["sharp"] = Square with { Eta = 0.02, T = 0.1, N = 1 },
        ["broad"] = Square with { Eta = 30 },
        ["strong"] = Square with { U = 10, Eta = 0.05, RealFrequencies = Curves.Range(-25, 25, 41) },
        ["hot and dilute"] = Square with { T = 20, N = 0.3, RealFrequencies = Curves.Range(25, 45, 21) },
        ["cold"] = Square with { T = 0.005, Eta = 0.3 },
        ["nearly empty"] = Square with { N = 1e-6 },
        ["narrow window"] = Square with { RealFrequencies = [0.1, -0.05, 0, 0.1] },
        ["eta at 2 pi T"] = Square with { Eta = 2 * Math.PI * Square.T },
        ["eta next to 4 pi T"] = Square with { T = 0.05, Eta = 4 * Math.PI * 0.05 * (1 + 1e-9) },
        ["eta at pi T"] = Square with { Eta = Math.PI * Square.T },
        ["small unit"] = Square with
        {
            Lattice = Lattice.Square(1e-3),
            U = 4e-3,
            T = 2e-4,
            Eta = 1e-4,
            RealFrequencies = Curves.Range(-6e-3, 6e-3, 9)
        },
        ["triangular"] = Square with { Lattice = Lattice.Triangular(), Mesh = Mesh.Of(3, 4) },
        ["cubic"] = Square with
        {
            Lattice = Lattice.Cubic(1, -0.2),
            Mesh = Mesh.Of(2, 3, 2),
            Probes = [[1, 0, 1], [0.5, 0.5, 0.5]]
        },
        ["honeycomb"] = Square with { Lattice = Lattice.Honeycomb(1, 0.1), Mesh = Mesh.Of(3), U = 3 },
        ["lieb"] =
            Square with { Lattice = Lattice.Lieb(), Mesh = Mesh.Of(2), U = 2, Probes = [[1, 0], [0, 1], [0.2, 0.7]] },
        ["emery"] =
            Square with { Lattice = SampleLattices.Named("emery"), Mesh = Mesh.Of(3), N = 1.6, UWeights = [1, 0, 0] },
        ["lopsided"] = Square with
        {
            Lattice = Lopsided,
            Mesh = Mesh.Of(5),
            U = 2,
            UWeights = [1, 0.6, 0],
            Probes = [[1.2, 0, 0], [0.5, 0, 0]]
        },
        ["odd pair"] =
            Square with { Lattice = OddPair, Mesh = Mesh.Of(6), U = 2, Probes = [[-2.0 / 3, 0, 0], [0.5, 0, 0]] },
        ["pairs"] = Square with { U = -4, N = 0.6 },
        ["pairs in rpa"] = Square with { Method = Method.Rpa, U = -1, N = 1.3, RealFrequencies = [-300, -11, -2, 0, 0.4, 3, 9, 40] },
        ["dilute pairs"] = Square with { U = -8, N = 0.05, Eta = 0.05, RealFrequencies = Curves.Range(-20, 20, 41) },
        ["cold pairs"] = Square with { Lattice = Lattice.Triangular(), Mesh = Mesh.Of(3, 4), U = -2, T = 0.02 },
        ["lopsided pairs"] = Square with { Lattice = Lopsided, Mesh = Mesh.Of(5), U = -2, UWeights = [1, 0.6, 0], Probes = [[1.2, 0, 0], [0.5, 0, 0]] },
        ["honeycomb pairs"] = Square with { Lattice = Lattice.Honeycomb(1, 0.1), Mesh = Mesh.Of(3), U = -3 },
        ["hund"] = Hund with { Lattice = OddPair, Mesh = Mesh.Of(6) },
        ["hund, lopsided"] = Hund with { Lattice = Lopsided, Mesh = Mesh.Of(5), Atoms = [[0, 2]], UWeights = [1, 0.6, 1] },
        ["hund in rpa"] = Hund with { Lattice = Lopsided, Mesh = Mesh.Of(5), Atoms = [[0, 1, 2]], Method = Method.Rpa, U = 0.8, J = 0.3, RealFrequencies = [-40, -2, 0.4, 3] },
        ["hund, t2g"] = Hund with { Lattice = T2g, Mesh = Mesh.Of(3), Atoms = [[0, 1, 2]], Probes = [[0, 2.0 / 3, 0], [0.3, -0.17, 0]] },
    };

    public static TheoryData<string> Names => new(Points.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public void The_curves_are_those_of_the_exact_poles(string name) => Compare(Points[name], name);

    [Fact]
    public void So_are_those_of_random_points() => RandomPoint.ForSeeded(6, point => Compare(point, "a random point"));

    [Fact]
    public void So_are_those_of_random_points_with_an_attractive_U() => RandomPoint.ForSeeded(6, point => Compare(point with { U = -point.U }, "a random point"));

    private static Gen<Point> RandomPoint { get; } =
        from name in Gen.OneOf("chain", "square", "triangular", "oblique", "lopsided chain")
        from side in Gen.Int[2, 4]
        from u in Gen.Int[1, 100]
        from n in Gen.Int[5, 195]
        from t in Gen.Int[-35, 20]
        from eta in Gen.Int[-45, 10]
        from window in Gen.Int[2, 20]
        let lattice = SampleLattices.Named(name)
        select Curves.Square(side, u / 10.0, n / 100.0, Math.Exp(t / 10.0), Math.Exp(eta / 10.0)) with
        {
            Lattice = lattice,
            RealFrequencies = Curves.Range(-window, window, 41),
            Probes = [[.. Enumerable.Repeat(0.3, lattice.HoppingDirections)]],
        };

    private static void Compare(Point point, string name)
    {
        var result = Numbers.Solved(point);
        var (spectra, exact, size) = (result.Spectra!, new ExactPoles(point, result), point.Lattice.Orbitals);
        Complex[] line = Curves.Line(spectra);
        double[][] onMesh = [.. exact.Mesh.Select(q => exact.Susceptibilities(q, line).First().Curve)];
        Curves.Close(line.Select((_, j) => onMesh.Average(curve => curve[j])), point.U < 0 ? spectra.ChiPairLocalIm : spectra.ChiSpLocalIm, Promised, $"the local χ of {name}");
        foreach (var curves in spectra.Probes.Concat(spectra.Path))
        {
            string at = $"{name} at {string.Join(", ", curves.K)}";
            foreach (var (channel, curve) in exact.Susceptibilities(curves.K, line))
                Curves.Close(curve, channel switch { "chi_sp" => curves.ChiSpIm, "chi_ch" => curves.ChiChIm, _ => curves.ChiPairIm }, Promised, $"{channel} of {at}");
            if (point.Method == Method.Rpa)
                continue;
            var sigma = line.Select(exact.Sigma(curves.K)).ToList();
            var green = line.Zip(sigma, (z, s) => exact.Green(curves.K, z, s)).ToList();
            double scale = sigma.Max(s => Complex.Abs(s.Trace())) / size / 10;
            Curves.Close(sigma.Select(s => s.Trace().Real / size), curves.SigmaRe, Promised, $"Re Σ of {at}", scale);
            Curves.Close(sigma.Select(s => s.Trace().Imaginary / size), curves.SigmaIm, Promised, $"Im Σ of {at}", scale);
            Curves.Close(green.Select(g => -g.Trace().Imaginary / Math.PI / size), curves.A, Promised, $"A of {at}");
            Assert.Equal(size > 1 ? size : 0, curves.OrbitalA.Count);
            foreach (var (a, share) in curves.OrbitalA.Index())
                Curves.Close(green.Select(g => -g[a, a].Imaginary / Math.PI), share, Promised, $"A_{a} of {at}");
        }
    }

    [Theory]
    [InlineData("triangular")]
    [InlineData("lieb")]
    [InlineData("lopsided")]
    public void The_density_of_states_and_the_maps_are_those_of_the_exact_poles(string name)
    {
        var point = Points[name] with { RealFrequencies = [-1.3, 0.4, 2] };
        var result = Numbers.Solved(point);
        var (spectra, exact, size) = (result.Spectra!, new ExactPoles(point, result), point.Lattice.Orbitals);
        Complex[] line = [new(0, spectra.Eta), .. Curves.Line(spectra)];
        var sigma = exact.Mesh.Select(k => line.Select(exact.Sigma(k)).ToArray()).ToArray();
        double Weight(int k, int j, int a) => -exact.Green(exact.Mesh[k], line[j], sigma[k][j])[a, a].Imaginary / Math.PI;
        int[] orbitals = [.. Enumerable.Range(0, size)], sites = [.. Enumerable.Range(0, exact.Mesh.Length)],
            omegas = [1, 2, 3];
        var arrays = Curves.Arrays(spectra);

        Curves.Close(omegas.Select(j => sites.Average(k => orbitals.Average(a => Weight(k, j, a)))), spectra.Dos,
            Promised, "dos");
        Curves.Close(sites.Select(k => orbitals.Average(a => Weight(k, 0, a))), spectra.FermiSurface, Promised, "the map");
        Curves.Close(sites.Select(k => sigma[k][0].Trace().Imaginary / size),
            arrays["spectra/map_sigma_im"].Reals.ToArray(), Promised, "Im Σ");
        Numbers.Close(sites.Average(k => orbitals.Average(a => Weight(k, 0, a))), result.Values.Number("dos_0"), Promised);
        Numbers.Close(exact.Sigma(point.Probes[^1])(line[0]).Trace().Real / size,
            result.Values.List<Naming.NamedValues>("spectra_0")![^1].Number("sigma_re"), Promised);
        if (size == 1)
            return;
        Curves.Close(orbitals.SelectMany(a => sites.Select(k => Weight(k, 0, a))),
            arrays["spectra/map_A_orbital"].Reals.ToArray(), Promised, "the shares");
        Curves.Close(orbitals.SelectMany(a => omegas.Select(j => sites.Average(k => Weight(k, j, a)))),
            arrays["spectra/dos_orbital"].Reals.ToArray(), Promised, "dos_a");
    }
}
