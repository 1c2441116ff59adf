using Tpsc.Host.Commands;
using Tpsc.Host.Input;
using Tpsc.Host.Wannier;
using Tpsc.Physics;

namespace Tpsc.Host.Specs;

/// <summary>The bands of a spec: a Wannier file, or a named lattice with each combination of its hoppings.</summary>
internal sealed class SpecLattices
{
    /// <summary>The keys that <c>hr</c> replaces.</summary>
    public static readonly SpecKey[] NamedLatticeKeys = [SpecKey.Lattice, SpecKey.Hopping, SpecKey.Tp, SpecKey.Tpp];

    private readonly SpecEntries _entries;
    private readonly string _name;
    private readonly double[] _t, _tpp;
    private readonly double[]? _tp;

    public SpecLattices(SpecEntries entries, List<string> notes)
    {
        _entries = entries;
        if (entries[SpecKey.Hr] is { } hr && NamedLatticeKeys.Select(key => entries[key]).FirstOrDefault(entry => entry is not null) is { } other)
            throw other.Refuse($"cannot be used with hr ({hr.Place}), which replaces the lattice and its hoppings; remove one of them.");
        var lattice = entries[SpecKey.Lattice];
        _name = lattice?.AsText().ToLowerInvariant() switch
        {
            null => "square",
            "triangle" => "triangular",
            ("square" or "triangular" or "cubic" or "chain") and var name => name,
            _ => throw lattice.Refuse("is unknown; use square, triangular, cubic or chain, or give a Wannier90 file as hr."),
        };
        _t = entries[SpecKey.Hopping]?.AsNumbers() ?? [1];
        _tp = entries[SpecKey.Tp]?.AsNumbers();
        _tpp = entries[SpecKey.Tpp]?.AsNumbers() ?? [0];
        if (_name == "triangular" && _tpp is not [0])
        {
            // The Sherbrooke code requires a tpp and ignores it on this lattice, and its files must run unchanged.
            var tpp = entries[SpecKey.Tpp]!;
            if (tpp.IsFlag || !lattice!.Spelling.Equals(SpecKey.Lattice.Sherbrooke, StringComparison.OrdinalIgnoreCase))
                throw tpp.Refuse("is not offered on the triangular lattice; it must be 0. A Wannier90 file (hr) can hold any hoppings.");
            notes.Add($"{tpp.Place}: tpp = {tpp.Value} has no effect on the triangular lattice, as in the Sherbrooke code.");
            _tpp = [0];
        }
    }

    /// <summary>The number of values of t, tp and tpp.</summary>
    public (SpecKey Key, int Count)[] Axes => [(SpecKey.Hopping, _t.Length), (SpecKey.Tp, _tp?.Length ?? 1), (SpecKey.Tpp, _tpp.Length)];

    public List<Lattice> Build()
    {
        if (_entries[SpecKey.Hr] is { } hr)
        {
            string path = Locate(hr);
            return [WannierReader.Read(TextFile.Read(path, $"{hr.Place}: the hr file"), path)];
        }

        List<Lattice> lattices = [];
        foreach (double t in _t)
        {
            foreach (double tp in _tp ?? [_name == "triangular" ? t : 0])
            {
                foreach (double tpp in _tpp)
                    lattices.Add(Build(t, tp, tpp));
            }
        }

        return lattices;
    }

    /// <summary>A path in a file is relative to that file, and one in a flag to the working folder.</summary>
    private static string Locate(SpecEntry hr)
    {
        string path = hr.AsText();
        if (path.StartsWith("~/", StringComparison.Ordinal))
            return Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), path.AsSpan(2));
        string folder = Path.GetDirectoryName(hr.File) ?? "";
        string asWritten = Path.Combine(folder, path), fromWindows = Path.Combine(folder, path.Replace('\\', '/'));
        return !File.Exists(asWritten) && File.Exists(fromWindows) ? fromWindows : asWritten;
    }

    private Lattice Build(double t, double tp, double tpp)
    {
        try
        {
            return _name switch
            {
                "chain" => Lattice.Chain(t, tp, tpp),
                "cubic" => Lattice.Cubic(t, tp, tpp),
                "triangular" => Lattice.Triangular(t, tp),
                _ => Lattice.Square(t, tp, tpp),
            };
        }
        catch (ArgumentException e)
        {
            var entry = _entries[SpecKey.Hopping] ?? _entries[SpecKey.Tp] ?? _entries[SpecKey.Tpp]!;
            throw new BadInputException($"{entry.Place}: t = {t}, tp = {tp}, tpp = {tpp} is not allowed. {e.Message}");
        }
    }
}
