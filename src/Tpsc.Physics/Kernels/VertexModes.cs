namespace Tpsc.Physics.Kernels;

/// <summary>
/// A vertex in its eigenbasis, as V diag(u) Vᵀ and as R diag(s) Rᵀ with R = V √|u| and signs s. Only the densities of an
/// atom mix. The eigenvalues of χU are those of s RᵀχR, which for a positive vertex is √U χ √U.
/// </summary>
internal sealed class VertexModes
{
    // R must have an inverse, so it takes an eigenvalue below this share of the largest for this share.
    private const double LeastShare = 1e-12;

    private readonly int _size;
    private readonly int[] _interacting;
    private readonly double[] _vectors;
    private SmallMatrix? _root;
    private Sandwich? _weigh, _unweigh;

    public VertexModes(Vertex vertex)
    {
        var operators = vertex.Operators;
        (_size, _interacting, Values) = (operators.Size, operators.Interacting, vertex.Elements[..operators.Size]);
        _vectors = new double[_size * _size];
        for (int i = 0; i < _size; i++)
            _vectors[i * (_size + 1)] = 1;
        if (operators.JoinOrbitals)
        {
            double[] matrix = vertex.Matrix;
            foreach (int[] atom in operators.Atoms)
            {
                var (values, vectors) = SmallMatrix.Of(atom.Length, (a, b) => matrix[(atom[a] * _size) + atom[b]]).Eigen();
                for (int i = 0; i < atom.Length * atom.Length; i++)
                {
                    var (a, mode) = Math.DivRem(i, atom.Length);
                    (_vectors[(atom[a] * _size) + atom[mode]], Values[atom[mode]]) = (vectors[a, mode].Real, values[mode]);
                }
            }

            double[] transposed = Entries((i, mode) => _vectors[(mode * _size) + i]);
            (Into, OutOf) = (new(_size, transposed, transposed), new(_size, _vectors, _vectors));
        }

        Least = LeastShare * Math.Max(Values.Max(), -Values.Min());
        Signs = Values.Min() < -Least ? Array.ConvertAll(Values, value => value < -Least ? -1.0 : 1) : null;
    }

    /// <summary>The eigenvalues u, one in the place of each operator.</summary>
    public double[] Values { get; }

    /// <summary>s, or null if the vertex has no negative eigenvalue.</summary>
    public double[]? Signs { get; }

    /// <summary>F → VᵀFV; null for a diagonal vertex.</summary>
    public Sandwich? Into { get; }

    /// <summary>F → VFVᵀ; null for a diagonal vertex.</summary>
    public Sandwich? OutOf { get; }

    /// <summary>R, with zeros for the operators that do not interact.</summary>
    public SmallMatrix Root => _root ??= SmallMatrix.Of(_size, (i, mode) => RootAt(i, mode));

    /// <summary>R⁻ᵀs, which takes an eigenvector of s RᵀχR to the fluctuation that it describes.</summary>
    public SmallMatrix InverseRoot => SmallMatrix.Of(_size, (i, mode) => InverseRootAt(i, mode));

    /// <summary>F → RᵀFR.</summary>
    public Sandwich Weigh => _weigh ??= Both(Entries((mode, i) => RootAt(i, mode)));

    /// <summary>The sandwich between two factors of <see cref="InverseRoot"/>.</summary>
    public Sandwich Unweigh => _unweigh ??= Both(Entries(InverseRootAt));

    private double Least { get; }

    /// <summary><see cref="Signs"/> for some of the operators.</summary>
    public double[]? SignsOf(int[] rows) => Signs is { } signs ? Array.ConvertAll(rows, row => signs[row]) : null;

    private double Size(int mode) => Array.BinarySearch(_interacting, mode) < 0 ? 0 : Math.Sqrt(Math.Max(Math.Abs(Values[mode]), Least));

    private double RootAt(int i, int mode) => _vectors[(i * _size) + mode] is not 0 and var entry ? entry * Size(mode) : 0;

    private double InverseRootAt(int i, int mode) =>
        RootAt(i, mode) == 0 ? 0 : _vectors[(i * _size) + mode] * (Signs?[mode] ?? 1) / Size(mode);

    private Sandwich Both(double[] matrix) => new(_size, matrix, matrix);

    private double[] Entries(Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, _size * _size).Select(i => entry(i / _size, i % _size))];
}
