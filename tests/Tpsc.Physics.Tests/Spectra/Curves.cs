using System.Numerics;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Tests.Spectra;

/// <summary>Points with spectra, and assertions on their curves.</summary>
internal static class Curves
{
    public static double[] Range(double low, double high, int count) =>
        [.. Enumerable.Range(0, count).Select(i => double.Lerp(low, high, i / (count - 1.0)))];

    public static Point Square(int side, double u = 4, double n = 0.9, double t = 0.25, double eta = 0.2) => new()
    {
        Lattice = Lattice.Square(),
        Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side),
        U = u,
        N = n,
        T = t,
        Eta = eta,
        RealFrequencies = Range(-6, 6, 25),
    };

    /// <summary>With Hund's coupling between the first two orbitals, unless it is 0.</summary>
    public static Point WithHund(Point point, double j) => j == 0 ? point : point with { J = j, Atoms = [[0, 1]] };

    public static SpectraResult Of(Point point, SolverOptions? options = null) => Numbers.Solved(point, options).Spectra!;

    public static Complex[] Line(SpectraResult spectra) =>
        [.. spectra.Omega.Select(omega => new Complex(omega, spectra.Eta))];

    public static Dictionary<string, NamedArray> Arrays(SpectraResult spectra) =>
        ((INamedArrays)spectra).Arrays.ToDictionary(array => array.Name);

    /// <summary>Within a share of the expected curve's maximum.</summary>
    public static void Close(IEnumerable<double> expected, IReadOnlyList<double> actual, double tolerance, string name,
        double floor = 1e-6)
    {
        double[] wanted = [.. expected];
        Assert.Equal(wanted.Length, actual.Count);
        double error = wanted.Zip(actual, (x, y) => Math.Abs(x - y))
            .Aggregate(Math.Max) / Math.Max(wanted.Max(Math.Abs), floor);
        Assert.True(error <= tolerance, $"{name} is off by {error:0.0e0} of its maximum");
    }

    /// <summary>Every dataset of both, within a share of its maximum.</summary>
    public static void Close(SpectraResult expected, SpectraResult actual, double tolerance)
    {
        var (wanted, got) = (Arrays(expected), Arrays(actual));
        Assert.Equal(wanted.Keys, got.Keys);
        foreach (var (name, array) in wanted.Where(pair => !pair.Value.Reals.IsEmpty))
            Close(array.Reals.ToArray(), got[name].Reals.ToArray(), tolerance, name);
    }
}
