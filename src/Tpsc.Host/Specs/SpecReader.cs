using Tpsc.Host.Commands;
using Tpsc.Physics;
using Tpsc.Physics.Points;

namespace Tpsc.Host.Specs;

/// <summary>Turns a spec's entries into its points: the Cartesian product of its lists, each point within the limits.</summary>
internal sealed class SpecReader
{
    public const int DefaultFrequencies = 16;

    private readonly SpecEntries _entries;
    private readonly bool _hasTemperature;
    private readonly List<string> _notes = [];
    private readonly SpecLattices _lattices;
    private readonly Method[] _methods;
    private readonly Mesh[] _meshes;
    private readonly double[] _interactions, _fillings, _temperatures;
    private readonly double[]? _doccs;
    private readonly IReadOnlyList<double>[] _probes;
    private readonly int _frequencies;
    private readonly double _tolerance;

    private SpecReader(SpecEntries entries, SpecUse use)
    {
        (_entries, _hasTemperature) = (entries, use != SpecUse.Transition);
        _methods = entries[SpecKey.Method]?.AsMethods() ?? [Method.Tpsc];
        _lattices = new(entries, _notes);
        _meshes = entries[SpecKey.Nk]?.AsMeshes() ?? [Mesh.Infinite];
        _fillings = entries[SpecKey.N]?.AsNumbers() ?? [1];
        _doccs = entries[SpecKey.Docc]?.AsNumbers();
        _probes = entries[SpecKey.Probes]?.AsWaveVectors() ?? [];
        _tolerance = entries[SpecKey.Tol]?.AsNumber() ?? Point.DefaultTolerance;
        int frequencies = entries[SpecKey.Frequencies]?.AsCount(PointLimits.MostFieldFrequencies) ?? DefaultFrequencies;
        _frequencies = entries[SpecKey.Fields]?.AsSwitch() == true && _hasTemperature ? frequencies : 0;
        _interactions = entries[SpecKey.U]?.AsNumbers()
            ?? throw new BadInputException("U is missing; give the on-site repulsion as \"U\": 4 in a spec file, or as --U 4.");
        _temperatures = Temperatures();
        foreach (var entry in entries.Nulls)
            _notes.Add($"{entry.Place}: {entry.Spelling} is null, which is read as if the key were absent.");
        NoteRepeat(SpecKey.U, _interactions);
        NoteRepeat(SpecKey.N, _fillings);
        NoteRepeat(SpecKey.Temperature, _temperatures);
        if (_methods is [Method.Rpa] && (entries[SpecKey.Docc] ?? entries[SpecKey.Probes]) is { } unused)
            _notes.Add($"{unused.Place}: {unused.Spelling} has no effect on rpa.");
    }

    /// <summary>Reads the spec. <paramref name="defaultName"/> is its name if it gives none.</summary>
    /// <exception cref="BadInputException">The spec is refused.</exception>
    public static Spec Read(SpecEntries entries, SpecUse use, string? defaultName = null)
    {
        var reader = new SpecReader(entries, use);
        string? name = entries[SpecKey.Title]?.AsText() ?? defaultName;
        reader.CheckCount();
        return new(name, reader.Points(), reader._notes);
    }

    private double[] Temperatures()
    {
        var (temperature, beta) = (_entries[SpecKey.Temperature], _entries[SpecKey.Beta]);
        if (!_hasTemperature)
            return (temperature ?? beta) is { } given ? throw given.Refuse("is not allowed; tc searches for the temperature, so its spec has no T or beta.") : [0];
        if (temperature is not null && beta is not null)
            throw beta.Refuse($"and T = {temperature.Value} ({temperature.Place}) both set the temperature; give either T or beta.");
        if (beta is not null)
            return Array.ConvertAll(beta.AsNumbers(), value => value > 0 ? 1 / value : throw beta.Refuse(value, $"is out of range; it must be above 0.{DecimalComma.Hint(beta)}"));
        return temperature?.AsNumbers() ?? throw (_entries[SpecKey.Hopping] is { } hopping
            ? hopping.Refuse("is the hopping, and the temperature is missing; did you mean T? Give T or beta.")
            : new BadInputException("T is missing; give the temperature as \"T\": 0.5 in a spec file, or as --T 0.5, or give beta."));
    }

    /// <summary><c>--n 1,1</c> gives one point, so the output alone would not show that it was not read as 1.1.</summary>
    private void NoteRepeat(SpecKey key, double[] values)
    {
        if (values.Length == 1 && _entries[key] is { IsFlag: true } flag && DecimalComma.Hint(flag) is { Length: > 0 } hint)
            _notes.Add($"{flag.Place}:{hint}");
    }

    private void CheckCount()
    {
        (SpecKey Key, int Count)[] axes =
        [
            (SpecKey.Method, _methods.Length), .. _lattices.Axes, (SpecKey.Nk, _meshes.Length), (SpecKey.U, _interactions.Length),
            (SpecKey.N, _fillings.Length), (SpecKey.Docc, _doccs?.Length ?? 1), (_entries[SpecKey.Beta]?.Key ?? SpecKey.Temperature, _temperatures.Length),
        ];
        double count = 1;
        foreach (var axis in axes)
            count *= axis.Count;
        if (count > Spec.MostPoints)
        {
            string factors = string.Join(" × ", axes.Where(axis => axis.Count > 1).Select(axis => $"{axis.Count:N0} of {axis.Key.Name}"));
            throw new BadInputException($"The spec has {count:N0} points ({factors}); a sweep may have {Spec.MostPoints:N0}.");
        }
    }

    private List<Point> Points()
    {
        var lattices = _lattices.Build();
        List<Point> points = [];
        foreach (var method in _methods)
        {
            foreach (var lattice in lattices)
            {
                // 16 and "16x16" are one mesh.
                HashSet<string> seen = [];
                foreach (var mesh in _meshes)
                {
                    if (seen.Add(!mesh.IsInfinite && mesh.SidesOn(lattice) is { } sides ? Mesh.Of(sides).ToString() : mesh.ToString()))
                        AddPoints(points, method, lattice, mesh);
                }
            }
        }

        return points;
    }

    private void AddPoints(List<Point> points, Method method, Lattice lattice, Mesh mesh)
    {
        var doccs = method == Method.Rpa ? null : _doccs;
        var probes = method == Method.Rpa || !_hasTemperature ? [] : _probes;
        foreach (double u in _interactions)
        {
            foreach (double n in _fillings)
            {
                for (int d = 0; d < (doccs?.Length ?? 1); d++)
                {
                    var model = new Point
                    {
                        Method = method,
                        Lattice = lattice,
                        Mesh = mesh,
                        U = u,
                        N = n,
                        Docc = doccs?[d],
                        T = 0,
                        Probes = probes,
                        FieldFrequencies = _frequencies,
                        Tolerance = _tolerance,
                    };
                    foreach (double temperature in _temperatures)
                        points.Add(Checked(model with { T = temperature }));
                }
            }
        }
    }

    private Point Checked(Point point)
    {
        if ((_hasTemperature ? PointLimits.Check(point) : PointLimits.CheckAllButTemperature(point)) is not { } fault)
            return point;
        var key = SpecKey.Find(fault.Key)!;
        if (key == SpecKey.Temperature && _entries[SpecKey.Beta] is { } beta)
            throw beta.Refuse($"{1 / point.T:G15}", $"is not allowed: {fault.Message}");
        throw new BadInputException(_entries[key] is { } entry ? $"{entry.Place}: {fault.Message}{DecimalComma.Hint(entry)}" : fault.Message);
    }
}
