using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses.Spectra.Curves;

/// <summary>Named curves over the user's frequencies, with a row for each of a list of wave vectors.</summary>
internal sealed class CurveTable
{
    /// <summary>The one name that has a curve for each orbital. The others are traces over orbitals divided by M.</summary>
    public const string OrbitalA = "A_orbital";

    private readonly PointImage[] _points;
    private readonly int _orbitals, _frequencies;
    private readonly ILookup<int, int> _rowsOfTile;
    private readonly OrderedDictionary<string, double[]> _curves = [];

    public CurveTable(PointImage[] points, int orbitals, int frequencies, IEnumerable<string> names)
    {
        (_points, _orbitals, _frequencies) = (points, orbitals, frequencies);
        _rowsOfTile = Enumerable.Range(0, points.Length).ToLookup(row => points[row].Point / Simd.Width);
        foreach (string name in names)
            _curves[name] = new double[points.Length * frequencies * (name == OrbitalA ? orbitals : 1)];
    }

    /// <summary>All curves of one name, one after another.</summary>
    public double[] this[string name] => _curves[name];

    /// <summary>The names of the electrons' curves.</summary>
    public static string[] OfElectrons(int orbitals) =>
        orbitals > 1 ? ["A", OrbitalA, "sigma_re", "sigma_im"] : ["A", "sigma_re", "sigma_im"];

    /// <summary>One curve; it is empty if there is none of that name.</summary>
    public ArraySegment<double> Curve(string name, int row, int orbital = 0) => _curves.TryGetValue(name, out double[]? curves)
        ? new(curves, (name == OrbitalA ? (row * _orbitals) + orbital : row) * _frequencies, _frequencies)
        : ArraySegment<double>.Empty;

    public NamedValues Values(int row) =>
        NamedValues.Of([.. _curves.Keys.Where(name => name != OrbitalA).Select(name => (name, (object?)Curve(name, row).ToArray()))]);

    /// <summary>The datasets, with this name for the rows' axis.</summary>
    public IEnumerable<NamedArray> Arrays(string axis, string prefix) => _curves.Select(curve => new NamedArray(prefix + curve.Key,
        curve.Key == OrbitalA ? [(axis, _points.Length), ("orbital", _orbitals),
            ("omega", _frequencies)] : [(axis, _points.Length), ("omega", _frequencies)])
    { Reals = curve.Value });

    /// <summary>Whether any of the eight points from this one on has a row.</summary>
    public bool Wants(int firstPoint) => _rowsOfTile.Contains(firstPoint / Simd.Width);

    /// <summary>Fills the rows of the eight points from this one on, from the value at each frequency and lane.</summary>
    public void Take(string name, int firstPoint, Func<int, int, double> value, int orbital = 0)
    {
        foreach (int row in _rowsOfTile[firstPoint / Simd.Width])
        {
            var curve = Curve(name, row, _points[row].Images?[orbital] ?? orbital);
            for (int j = 0; j < curve.Count; j++)
                curve[j] = value(j, _points[row].Point - firstPoint);
        }
    }

    /// <summary>Takes the electrons' curves from tiles whose last rows are the frequencies.</summary>
    public void TakeElectrons(int firstPoint, Tile sigma, Tile green)
    {
        int first = sigma.Rows - _frequencies;
        Take("A", firstPoint, (j, lane) => -green.Trace(first + j, lane).Imaginary / Math.PI);
        Take("sigma_re", firstPoint, (j, lane) => sigma.Trace(first + j, lane).Real);
        Take("sigma_im", firstPoint, (j, lane) => sigma.Trace(first + j, lane).Imaginary);
        for (int a = 0; a < _orbitals; a++)
            Take(OrbitalA, firstPoint, (j, lane) => -green[first + j, a * (_orbitals + 1), lane].Imaginary / Math.PI, a);
    }
}
