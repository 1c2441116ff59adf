using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses.Spectra.Curves;

/// <summary>What is kept of the electrons on the whole zone: the density of states, and A and Σ at ω = 0.</summary>
internal sealed class ZoneSpectra
{
    private readonly double[] _orbitalDos, _orbitalA, _sigmaRe, _sigmaIm;
    private readonly int _orbitals;

    public ZoneSpectra(ElectronSpectra electrons, WaveVectorList points)
    {
        var zone = points.Zone;
        int[] sides = zone.Axes.Sides;
        int sites = (int)zone.Sites, count = electrons.OrbitalDos.Length / zone.Orbitals;
        (Shape, _orbitals, _orbitalDos) =
            (zone.Axes.LatticeSides[..zone.Axes.Lattice.Dimension], zone.Orbitals, electrons.OrbitalDos);
        Dos = [.. Enumerable.Range(0, count)
            .Select(j => Enumerable.Range(0, _orbitals).Average(a => _orbitalDos[(a * count) + j]))];
        double WeightAt(int point) => -electrons.Green.FirstTrace(point).Imaginary / Math.PI;

        var traces = Enumerable.Range(0, points.Count)
            .Select(point => (A: WeightAt(point), Sigma: electrons.Sigma.FirstTrace(point))).ToArray();
        (A, _sigmaRe, _sigmaIm, _orbitalA) =
            (new double[sites], new double[sites], new double[sites], new double[_orbitals > 1 ? _orbitals * sites : 0]);

        // The mesh has its sides of 1 first, which does not change the order of the sites.
        for (int site = 0; site < sites; site++)
        {
            var step = zone.Locate(site / sides[2] / sides[1], site / sides[2] % sides[1], site % sides[2]);
            (A[site], _sigmaRe[site], _sigmaIm[site]) =
                (traces[step.Point].A, traces[step.Point].Sigma.Real, traces[step.Point].Sigma.Imaginary);
            for (int a = 0; a < _orbitals && _orbitals > 1; a++)
            {
                _orbitalA[(step.Symmetry!.Images[a] * sites) + site] =
                    -electrons.Green.First(step.Point, a).Imaginary / Math.PI;
            }
        }

        DosAtZero = A.Average();
        ProbesAtZero = Array.ConvertAll(points.Probes, place =>
        {
            var (a, sigma) = traces[place.Point];
            return NamedValues.Of(("A", a), ("sigma_re", sigma.Real), ("sigma_im", sigma.Imaginary));
        });
    }

    /// <summary>The mesh's side along each of the solver's lattice directions.</summary>
    public int[] Shape { get; }

    /// <summary>A(k, 0), in row-major order.</summary>
    public double[] A { get; }

    public double[] Dos { get; }

    public double DosAtZero { get; }

    public NamedValues[] ProbesAtZero { get; }

    /// <summary>
    /// The datasets, without their group's name. Those of single orbitals are empty if there is only one.
    /// </summary>
    public NamedArray[] Arrays
    {
        get
        {
            (string Name, int Length)[] zone = [.. Shape.Select((side, axis) => ($"k{axis + 1}", side))];
            (string, int) omega = ("omega", Dos.Length), orbital = ("orbital", _orbitals);
            return
            [
                new("dos", [omega]) { Reals = Dos },
                new("dos_orbital", [orbital, omega]) { Reals = _orbitals > 1 ? _orbitalDos : [] },
                .. zone.Select(axis => NamedArray.Coordinate(axis.Name,
                    [.. Enumerable.Range(0, axis.Length).Select(m => 2.0 * m / axis.Length)])),
                new("map_A", zone) { Reals = A },
                new("map_A_orbital", [orbital, .. zone]) { Reals = _orbitalA },
                new("map_sigma_re", zone) { Reals = _sigmaRe },
                new("map_sigma_im", zone) { Reals = _sigmaIm },
            ];
        }
    }
}
