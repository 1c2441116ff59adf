using Tpsc.Physics.Analyses.Spectra;
using Tpsc.Physics.Analyses.Spectra.Curves;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics;

/// <summary>
/// A point's spectra at ω + iη, with ω counted from μ. RPA has no density of states and no Fermi surface.
/// </summary>
public sealed class SpectraResult : INamedArrays
{
    private readonly CurveTable _probes, _path;
    private readonly SpectralPath _route;
    private readonly ZoneSpectra? _zone;
    private readonly double[] _omega, _probeK;
    private readonly (string Name, double[] Curve) _local;
    private readonly int _orbitals;

    internal SpectraResult(Point point, CurveTable probes, CurveTable path,
        SpectralPath route, (string Name, double[] Curve) local, ZoneSpectra? zone)
    {
        var lattice = point.Lattice;
        (_probes, _path, _route, _zone, _orbitals) = (probes, path, route, zone, lattice.Orbitals);
        (_omega, Eta, _local) = ([.. point.RealFrequencies], point.Broadening, local);
        Probes = [.. point.Probes.Select((k, row) => SpectrumAt(probes, row, k))];
        Path = [.. route.K.Select((k, row) => SpectrumAt(path, row, k))];

        // A probe may leave out the directions without hopping.
        double Component(IReadOnlyList<double> k, int axis) => k.Count == lattice.Dimension ? k[axis]
            : lattice.HasHoppingAlong(axis) ? k[Enumerable.Range(0, axis).Count(lattice.HasHoppingAlong)]
            : 0;
        _probeK = [.. point.Probes.SelectMany(_ => Enumerable.Range(0, lattice.Dimension), Component)];
    }

    /// <summary>The frequencies, as they were asked for.</summary>
    public IReadOnlyList<double> Omega => _omega;

    /// <summary>η, the distance from the real axis.</summary>
    public double Eta { get; }

    /// <summary>The density of states per orbital and spin.</summary>
    public IReadOnlyList<double> Dos => _zone?.Dos ?? [];

    /// <summary>The mean of Im χsp over the zone and the orbitals. Empty for U &lt; 0.</summary>
    public IReadOnlyList<double> ChiSpLocalIm => _local.Name == "chi_sp_local_im" ? _local.Curve : [];

    /// <summary>The same of Im χp, the pairs' susceptibility. Empty unless U &lt; 0.</summary>
    public IReadOnlyList<double> ChiPairLocalIm => _local.Name == "chi_pair_local_im" ? _local.Curve : [];

    /// <summary>One entry for each of <see cref="Point.Probes"/>.</summary>
    public IReadOnlyList<Spectrum> Probes { get; }

    /// <summary>The mesh points along <see cref="Point.Path"/>.</summary>
    public IReadOnlyList<Spectrum> Path { get; }

    /// <summary>
    /// The Cartesian distance of each of those along the path, in units of π over the shortest lattice vector.
    /// </summary>
    public IReadOnlyList<double> PathDistances => _route.Distances;

    /// <summary>A(k, ω = 0) at k_i = 2π m_i / Shape[i], in row-major order.</summary>
    public IReadOnlyList<double> FermiSurface => _zone?.A ?? [];

    /// <summary>The sides of the mesh of <see cref="FermiSurface"/>.</summary>
    public IReadOnlyList<int> Shape => _zone?.Shape ?? [];

    /// <summary>The columns.</summary>
    internal NamedValues Values
    {
        get
        {
            NamedValues[] probes = [.. Probes.Select((probe, row) => NamedValues.Of(("k", probe.K)).With(_probes.Values(row)))];
            NamedValues[] atZero = [.. Probes.Zip(_zone?.ProbesAtZero ?? [],
                (probe, values) => NamedValues.Of(("k", probe.K)).With(values))];
            return NamedValues.Of(
                ("spectra", NamedValues.Of(("omega", _omega), ("eta", Eta), ("dos", _zone?.Dos), ("probes", probes), _local)),
                ("dos_0", _zone?.DosAtZero),
                ("spectra_0", atZero.Length > 0 ? atZero : null));
        }
    }

    IEnumerable<NamedArray> INamedArrays.Arrays
    {
        get
        {
            NamedArray[] arrays =
            [
                NamedArray.Coordinate("omega", _omega),
                new("eta", []) { Reals = (double[])[Eta] },
                new("probe_k", [("probe", Probes.Count), ("component", Path[0].K.Count)]) { Reals = _probeK },
                .. _probes.Arrays("probe", ""),
                .. _route.Arrays,
                .. _path.Arrays("path", "path_"),
                new(_local.Name, [("omega", _omega.Length)]) { Reals = _local.Curve },
                .. _zone?.Arrays ?? [],
            ];
            return arrays.Where(array => !array.Reals.IsEmpty || array.Texts is { Count: > 0 })
                .Select(array => array with { Name = $"spectra/{array.Name}" });
        }
    }

    private Spectrum SpectrumAt(CurveTable table, int row, IReadOnlyList<double> k) => new()
    {
        K = k,
        A = table.Curve("A", row),
        OrbitalA = [.. Enumerable.Range(0, _orbitals).Select(a =>
            table.Curve(CurveTable.OrbitalA, row, a)).Where(curve => curve.Count > 0)],
        SigmaRe = table.Curve("sigma_re", row),
        SigmaIm = table.Curve("sigma_im", row),
        ChiSpIm = table.Curve("chi_sp_im", row),
        ChiChIm = table.Curve("chi_ch_im", row),
        ChiPairIm = table.Curve("chi_pair_im", row),
    };
}
