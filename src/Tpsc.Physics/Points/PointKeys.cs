using System.Globalization;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Paths;
using Tpsc.Physics.Points;
using static Tpsc.Physics.Naming.ColumnKind;
using static Tpsc.Physics.Points.PointLimits;

namespace Tpsc.Physics;

/// <summary>
/// The one declaration of each input. Its stored form, its part in the id, its limits, its columns, its attributes in a
/// file and its axis in the report all follow from its entry. A new entry must be null at its default, so that stored
/// points keep their meaning and their ids. Journals hold these names: rename none.
/// </summary>
internal static class PointKeys
{
    private static readonly Point Defaults = new() { Lattice = Lattice.Square(), U = 0, T = 0 };

    /// <summary>In the order in which tables show them.</summary>
    public static IReadOnlyList<PointKey> All { get; } = [.. OfModel(), .. OfInteraction(), .. OfState(), .. OfOutputs()];

    public static IReadOnlyList<InputColumn> Columns { get; } = [.. All.SelectMany(key => key.Columns)];

    public static PointKey? Find(string name) => All.FirstOrDefault(key => key.Name == name);

    public static InputColumn Column(string name) => Columns.First(column => column.Name == name);

    public static double DefaultEta(Point point) => (point with { Eta = null }).Broadening;

    public static NamedValues ValuesOf(Point point) =>
        NamedValues.Of([.. All.Select(key => (key.Name, key.Get(point)))]);

    /// <summary>The columns as the attributes of a point's file. The cell is a dataset there.</summary>
    public static NamedValues AttributesOf(Point point) => NamedValues.Of([.. Columns
        .Where(column => column.Name != "cell")
        .Select(column => (column.Name, column.Value(point) is var value && value is not null && column.Kind is Text or Lists
            ? NamedValues.TextOf(value)
            : value))]);

    /// <exception cref="InvalidDataException">A name is unknown, and to ignore it would give another point.</exception>
    public static Point From(NamedValues values) => values["lattice"] is null
        ? throw PointKey.Unknown("no lattice")
        : values.Aggregate(Defaults, (point, pair) =>
            (Find(pair.Key) ?? throw PointKey.Unknown($"the key '{pair.Key}'")).Set(point, pair.Value));

    /// <summary>The same problem with other optional results: those that a function gives for each key, or none for null.</summary>
    public static Point WithOutputs(Point point, Func<PointKey, object?> output) => All.Where(key => key.Name != "lattice").Aggregate(
        Defaults with { Lattice = point.Lattice },
        (other, key) => (key.IsOutput ? output(key) : key.Get(point)) is { } value ? key.Set(other, value) : other);

    private static PointKey[] OfModel() =>
    [
        new("method", p => p.Traits.Name, (p, v) =>
            p with { Method = (MethodTraits.Named((string)v) ?? throw PointKey.Unknown($"the method '{v}'")).Method })
        {
            Refusal = RefuseMethod,
            Columns = [new("method", Text, p => p.Traits.Name)],
        },
        new("order", p => NameOf(p.Seeks), (p, v) => p with { Seeks = Named<Order>(v, "order") })
        {
            // T = 0 alone says that a point seeks magnetic order.
            Matters = p => p.Seeks != Order.Magnetic || p.T != 0,
            Refusal = RefuseOrder,
            Columns = [new("order", Text, p => NameOf(p.Seeks))],
        },
        new("lattice", p => StoredLattice.ValuesOf(p.Lattice), (p, v) => p with { Lattice = StoredLattice.From((NamedValues)v) })
        {
            Columns =
            [
                new("lattice", Text, p => p.Lattice.Name),
                new("t", Number, p => p.Lattice.T) { Symbol = "$t$", IsEnergy = true, GoesWithoutSaying = p => p.Lattice.T == 1 },
                new("tp", Number, p => p.Lattice.Tp)
                {
                    Symbol = "$t$′",
                    IsEnergy = true,
                    GoesWithoutSaying = p => p.Lattice is { Tp: 0, Name: not "triangular" },
                    Follows = points => points.All(p => p.Lattice.Name == "triangular" && p.Lattice.Tp == p.Lattice.T),
                },
                new("tpp", Number, p => p.Lattice.Tpp) { Symbol = "$t$″", IsEnergy = true, GoesWithoutSaying = p => p.Lattice.Tpp == 0 },
                new("tz", Number, p => p.Lattice.Tz)
                {
                    Symbol = "$t$_[z]",
                    IsEnergy = true,
                    GoesWithoutSaying = p => p.Lattice.Name == "cubic" && p.Lattice.Tz == p.Lattice.T,
                    Follows = points => points.All(p => p.Lattice.Tz == p.Lattice.T),
                },
                new("cell", Text, p => p.Lattice is { T: null, Cell: var cell } && !cell.Equals(UnitCell.Orthonormal) ? cell.ToString() : null)
                {
                    GoesWithoutSaying = _ => true,
                },
            ],
        },
        new("nk", p => p.Mesh.ToString(), (p, v) => p with { Mesh = Mesh.Parse((string)v) })
        {
            Refusal = RefuseMesh,
            Columns = [new("nk", Text, p => p.Mesh.Sides is [var side] ? side : p.Mesh.ToString())],
        },
    ];

    private static PointKey[] OfInteraction() =>
    [
        PointKey.Number("U", "$U$", p => p.U, (p, u) => p with { U = u }, isEnergy: true) with
        {
            Refusal = p => RefuseCoupling("U", p.U, p),
        },
        new("U_weights", p => UnlessEmpty(p.UWeights), (p, v) => p with { UWeights = (IReadOnlyList<double>)v })
        {
            Matters = p => p.UWeights.Any(weight => weight != 1),
            Refusal = RefuseWeights,
            Columns = [new("U_weights", Vector, p => UnlessEmpty(p.UWeights))],
        },
        new("J", p => p.J, (p, v) => p with { J = (double)v })
        {
            Refusal = p => RefuseHund(p) ?? RefuseCoupling("J", p.J, p),

            // J lies on a diagonal where U is swept at a fixed J/U, and then the ratio is the axis.
            Columns =
            [
                new("J", Number, p => p.J) { Symbol = "$J$", IsEnergy = true, Follows = IsRatioGiven },
                new("J_over_U", Number, p => HundRatio(p))
                {
                    Symbol = "$J$/$U$",
                    Follows = points => !IsRatioGiven(points),
                    IsIgnoredBy = p => p is { U: 0, J: 0 },
                },
            ],
        },
        new("Up", p => p.Up, (p, v) => p with { Up = (double)v })
        {
            Matters = p => p.Up != p.U - (2 * p.J),
            Refusal = p => p is { Up: not null, J: null }
                ? "Up needs J, which switches U′ on; for U′ without Hund's coupling, give J = 0."
                : RefuseCoupling("Up", p.Up, p),
            Columns = [new("Up", Number, p =>
                p.InterOrbitalU) { Symbol = "$U$′", IsEnergy = true, Follows = points => points.All(p => p.Up is null) }],
        },
        new("atoms", p => CountedFromOne(p.Atoms),
            (p, v) => p with { Atoms = [.. Vectors(v).Select(atom => atom.Select(a => (int)a - 1).ToArray())] })
        {
            Matters = p => p.J is not null,
            Canonical = p => CountedFromOne([.. p.AllAtoms.Where(atom => atom.Length > 1)]),
            Refusal = RefuseAtoms,
            Columns = [new("atoms", Lists, p => p.J is null ? null : CountedFromOne(p.AllAtoms))],
        },
    ];

    private static PointKey[] OfState() =>
    [
        PointKey.Number("n", "$n$", p => p.N, (p, n) => p with { N = n }) with { Range = new(0, 2, IsOpen: true) },
        new("docc", p => p.Docc, (p, v) => p with { Docc = (double)v })
        {
            Matters = p => p.Traits.HasSelfEnergy,
            Refusal = RefuseDocc,
            Columns =
            [
                new("docc_given", Number, p => p.Traits.HasSelfEnergy ? p.Docc : null)
                {
                    Symbol = "docc",
                    Slug = "docc",
                    IsIgnoredBy = p => !p.Traits.HasSelfEnergy,
                },
            ],
        },
        new("T", p => p.T, (p, v) => p with { T = (double)v })
        {
            Range = new(LowestTemperature, HighestTemperature, InHoppings: true),
            Columns =
            [
                new("T", Number, p => p.Seeks is null ? p.T : null) { Symbol = "$T$", Slug = "temperature", IsEnergy = true },
                new("beta", Number, p => p.Seeks is null ? Beta(p.T) : null) { Follows = _ => true },
            ],
        },
        new("tol", p => p.Tolerance, (p, v) => p with { Tolerance = (double)v })
        {
            Range = new(TightestTolerance, LoosestTolerance),
            Columns = [new("tol", Number, p => p.Tolerance) { GoesWithoutSaying = p => p.Tolerance == Point.DefaultTolerance }],
        },
    ];

    private static IEnumerable<PointKey> OfOutputs() => ((PointKey[])
    [
        Frequencies("frequencies", p => p.FieldFrequencies, (p, count) => p with { FieldFrequencies = count }),
        new("probes", p => UnlessEmpty(p.Probes), (p, v) => p with { Probes = Vectors(v) }) { Refusal = RefuseProbes },
        Frequencies("probe_frequencies", p => p.ProbeFrequencies, (p, count) => p with { ProbeFrequencies = count }) with
        {
            // A spec with fields, probes and frequencies had its ids before probes had curves, and keeps them.
            Matters = p => p.HasProbeCurves && p.ProbeFrequencies != p.FieldFrequencies,
        },
        new("spectra", p => UnlessEmpty(p.RealFrequencies), (p, v) => p with { RealFrequencies = (IReadOnlyList<double>)v })
        {
            Refusal = RefuseSpectra,
        },
        new("eta", p => p.Eta, (p, v) => p with { Eta = (double)v })
        {
            Matters = p => p.RealFrequencies.Count > 0 && p.Eta != DefaultEta(p),
            Refusal = RefuseEta,
            Columns = [new("eta", Number, p => p.RealFrequencies.Count > 0 ? p.Broadening : null)],
        },

        // The report draws along the path too, but only the spectra hold it in a result.
        new("path", p => p.Path, (p, v) => p with { Path = (string)v })
        {
            Matters = p => p.RealFrequencies.Count > 0,
            Refusal = p => p.Path is null ? null : SymmetryPath.Fault(p.Lattice, p.Path),
        },
        new("pairing", p => p.Pairing ? 1.0 : null, (p, v) => p with { Pairing = (double)v != 0 }) { Refusal = RefusePairing },
        new("thermodynamics", p => p.Thermodynamics ? 1.0 : null, (p, v) => p with { Thermodynamics = (double)v != 0 })
        {
            Refusal = RefuseThermodynamics,
        },
        new("distances", p => p.Distances.Count == 0 ? null : p.Distances.Select(Components).ToArray(),
            (p, v) => p with { Distances = [.. Vectors(v).Select(SeparationOf)] })
        {
            Refusal = RefuseDistances,
        },
        new("conductivity", p => NameOf(p.Conductivity), (p, v) => p with { Conductivity = Named<CartesianAxis>(v, "axis") })
        {
            Refusal = RefuseConductivity,
            Columns = [new("conductivity_axis", Text, p => NameOf(p.Conductivity))],
        },
        Frequencies("conductivity_frequencies", p => p.ConductivityFrequencies,
            (p, count) => p with { ConductivityFrequencies = count }, Point.DefaultFrequencies) with
        {
            Matters = p => p.Conductivity is not null,
        },
    ]).Select(key => key with { IsOutput = true });

    /// <summary>A number of Matsubara frequencies.</summary>
    private static PointKey Frequencies(string name, Func<Point, int> get, Func<Point, int, Point> set, int byDefault = 0) =>
        new(name, p => get(p) == byDefault ? null : (double)get(p), (p, v) => set(p, (int)(double)v))
        {
            Range = new(1, MostFrequencies),
        };

    /// <summary>J/U without the rounding of the product, so that it is the same for every U.</summary>
    private static double? HundRatio(Point point) => point is { J: { } j, U: not 0 and var u }
        ? double.Parse((j / u).ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : null;

    private static bool IsRatioGiven(Point[] points) =>
        points.All(p => p is { J: not null, U: not 0 } or { J: 0 })
        && points.Select(HundRatio).OfType<double>().Distinct().Count() is > 0 and var ratios
        && ratios < points.DistinctBy(p => p.J).Count();

    /// <summary>β as the shortest decimal whose reciprocal is T, so that 49 does not come back as 49.00000000000001.</summary>
    private static double Beta(double temperature) =>
        ((double[])[1 / temperature, Math.BitDecrement(1 / temperature), Math.BitIncrement(1 / temperature)])
            .MinBy(beta => 1 / beta == temperature ? beta.ToString(CultureInfo.InvariantCulture).Length : int.MaxValue);

    private static double[][]? CountedFromOne(IReadOnlyList<IReadOnlyList<int>> atoms) =>
        atoms.Count == 0 ? null : [.. atoms.Select(atom => atom.Select(a => a + 1.0).ToArray())];

    private static double[] Components(Separation d) => [d.R1, d.R2, d.R3, d.From + 1, d.To + 1];

    private static Separation SeparationOf(IReadOnlyList<double> d) =>
        new((int)d[0], (int)d[1], (int)d[2], (int)d[3] - 1, (int)d[4] - 1);

    private static IReadOnlyList<IReadOnlyList<double>> Vectors(object value) => (IReadOnlyList<IReadOnlyList<double>>)value;

    private static IReadOnlyList<T>? UnlessEmpty<T>(IReadOnlyList<T> list) => list.Count == 0 ? null : list;

    private static string? NameOf(Enum? value) => value?.ToString().ToLowerInvariant();

    private static T Named<T>(object name, string kind)
        where T : struct, Enum =>
        Enum.TryParse((string)name, ignoreCase: true, out T value) && Enum.IsDefined(value)
            ? value
            : throw PointKey.Unknown($"the {kind} '{name}'");
}
