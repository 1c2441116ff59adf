using Tpsc.Physics.Analyses.Spectra.Curves;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Paths;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra;

/// <summary>The mesh points along the <see cref="SymmetryPath"/>, with the bare bands there.</summary>
internal sealed class SpectralPath
{
    /// <summary>The most steps along one leg.</summary>
    public const int MostSteps = 64;

    private readonly IReadOnlyList<PathCorner> _corners;
    private readonly double[] _bands;

    public SpectralPath(SymmetryPath path, Band band, WaveVectorList points, double mu0)
    {
        var (axes, model) = (band.Zone.Axes, band.Zone.Axes.Model);
        var steps = path.On(axes.LatticeSides, MostSteps, model.FromGiven);
        _corners = path.Corners;
        Distances = [.. steps.Select(step => step.Distance)];
        Rows = [.. steps.Select(step => points.AlongLattice(step.Index))];
        K = [.. steps.Select(step =>
            model.ToGiven([.. step.Index.Zip(axes.LatticeSides, (m, side) => 2.0 * m / side)])[..model.Given.Dimension])];
        _bands = [.. Rows.SelectMany(place =>
            Enumerable.Range(1, model.Orbitals)
                .Select(n => band.Energies[((place.Point + 1) * model.Orbitals) - n] - mu0))];
    }

    public double[] Distances { get; }

    public PointImage[] Rows { get; }

    /// <summary>The wave vectors, as users write them.</summary>
    public double[][] K { get; }

    /// <summary>The datasets that describe the path, without their group's name.</summary>
    public NamedArray[] Arrays
    {
        get
        {
            (string, int) path = ("path", K.Length), corner = ("corner", _corners.Count),
                component = ("component", K[0].Length);
            return
            [
                NamedArray.Coordinate("path", Distances),
                new("path_k", [path, component]) { Reals = K.SelectMany(k => k).ToArray() },
                new("path_bands", [path, ("band", _bands.Length / K.Length)]) { Reals = _bands },
                NamedArray.Coordinate("corner", [.. _corners.Select(c => c.Distance)]),
                new("corner_k", [corner, component]) { Reals = _corners.SelectMany(c => c.K).ToArray() },
                new("corner_name", [corner]) { Texts = [.. _corners.Select(c => c.Name)] },
            ];
        }
    }
}
