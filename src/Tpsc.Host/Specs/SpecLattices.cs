using Tpsc.Host.Basics;
using Tpsc.Host.Input;
using Tpsc.Physics;
using Tpsc.Physics.BandFiles;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Host.Specs;

/// <summary>
/// The models of a spec: a band file, a list of bonds, or a named lattice with each combination of its hoppings.
/// </summary>
internal static class SpecLattices
{
    public const string SherbrookeTriangular = "triangle";

    /// <summary>The hoppings of a named lattice.</summary>
    public static SpecKey[] Parameters => [SpecKeys.Hopping, SpecKeys.Tp, SpecKeys.Tpp, SpecKeys.Tz];

    /// <summary>For notes. Band files are in eV.</summary>
    public static string EnergyUnit(SpecEntries entries) => entries.Has(SpecKeys.Hr) ? "eV" : "";

    /// <summary>The axis of the models, with the keys that vary along it.</summary>
    public static (string Name, Axis Axis) Read(SpecEntries entries, List<string> notes)
    {
        if ((entries[SpecKeys.Hr] ?? entries[SpecKeys.Hoppings]) is not { } model)
            return Named(entries, notes);
        var cell = entries[SpecKeys.Cell]?.AsCell();
        var file = model.Key == SpecKeys.Hr ? FromFile(model, cell, notes) : null;
        var lattice = file?.Lattice ?? FromBonds(model, cell, notes);
        if (lattice.Orbitals > 1 && !entries.Has(SpecKeys.N) && !entries.Has(SpecKeys.Electrons))
            throw model.Refuse($"has {lattice.Orbitals} orbitals, and the filling is missing; give electrons, "
                + "the number in a cell, or n, the mean per orbital.");
        lattice = Symmetrized(lattice, entries, notes);
        int[][] atoms = AtomsOf(lattice, file, entries, notes);
        string? path = PathOf(file, entries, notes);
        return (model.Key.Name, Axis.Set(point => point with { Lattice = lattice, Atoms = atoms, Path = path }));
    }

    private static BandFile FromFile(SpecEntry hr, double[][]? cell, List<string> notes)
    {
        string path = Locate(hr);
        var file = TextFile.Read(path, $"{hr.Place}: the hr file", () => BandFile.Read(path, cell));
        notes.AddRange(file.Notes);
        return file;
    }

    private static Lattice Symmetrized(Lattice lattice, SpecEntries entries, List<string> notes)
    {
        if (entries[SpecKeys.Symmetrize] is not { } entry || entry.AsSwitchOrNull() == false)
            return lattice;
        try
        {
            double? tolerance = entry.AsSwitchOrNull() == true ? null : entry.AsNumber();
            var (symmetric, note) = Symmetrization.Apply(lattice, tolerance, EnergyUnit(entries));
            if (lattice.T is null)
                notes.Add($"{entry.Place}: {note}");
            return symmetric;
        }
        catch (ArgumentException e)
        {
            throw new BadInputException($"{entry.Place}: {e.Message}");
        }
    }

    /// <summary>Where J needs atoms that the spec does not give, those of the band files. A named lattice needs none: each of its sites is an atom.</summary>
    private static int[][] AtomsOf(Lattice lattice, BandFile? file, SpecEntries entries, List<string> notes)
    {
        if ((entries[SpecKeys.J] ?? entries[SpecKeys.JOverU]) is not { } hund || entries.Has(SpecKeys.Atoms) || lattice.Orbitals == 1)
            return [];
        var found = file?.FindAtoms();
        if (found?.Atoms is not { } atoms)
            throw hund.Refuse($"needs to know which orbitals share an atom. {$"{found?.Sentence} {AtomsFound.Advice(lattice.Orbitals)}".Trim()}");
        notes.Add(found.Sentence);
        return atoms;
    }

    /// <summary>The path of the .win, if the spec asks for it.</summary>
    private static string? PathOf(BandFile? file, SpecEntries entries, List<string> notes)
    {
        var entry = entries[SpecKeys.Path];
        if (entry is null && file?.PathNote is { } note)
            notes.Add(note);
        try
        {
            return entry?.IsWinPath() != true ? null
                : file?.WinPath() ?? throw entry.Refuse("needs a band file (hr) with a .win beside it; give the corners instead.");
        }
        catch (InvalidDataException e)
        {
            throw new BadInputException($"{entry!.Place}: {e.Message}");
        }
    }

    private static Lattice FromBonds(SpecEntry hoppings, double[][]? cell, List<string> notes)
    {
        var lattice = BondList.Read(hoppings);
        if (cell is null)
            notes.Add($"{hoppings.Place}: {BandFile.NoCell}. Give cell.");
        return cell is null ? lattice : lattice.WithCell(cell);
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

    private static (string, Axis) Named(SpecEntries entries, List<string> notes)
    {
        var entry = entries[SpecKeys.Lattice];
        string name = entry?.AsText().ToLowerInvariant() ?? "square";
        var named = NamedLattice.Find(name == SherbrookeTriangular ? "triangular" : name)
            ?? throw entry!.Refuse(
                $"is unknown; use {Spelling.OneOf(NamedLattice.All.Select(l => l.Name))}, or give hr or hoppings.");
        if (entries[SpecKeys.Cell] is { } cell)
            throw cell.Refuse($"is for hr and hoppings; the {named.Name} lattice has its own cell.");

        NumberList?[] lists =
        [
            Parameter(SpecKeys.Hopping, l => l.T), Parameter(SpecKeys.Tp, l => l.Tp),
            Parameter(SpecKeys.Tpp, l => l.Tpp), Parameter(SpecKeys.Tz, l => l.Tz),
        ];

        // Here these only refuse what is malformed, or would need a band file.
        Symmetrized(Lattice.Named(named.Name, 1), entries, notes);
        PathOf(null, entries, notes);
        List<Lattice>? all = null;
        return (
            string.Join(" and ", Parameters.Where((_, i) => lists[i]?.Count > 1).Select(key => key.Name)),
            new(
                lists.Aggregate(1.0, (count, list) => count * (list?.Count ?? 1)),
                (point, endsOnly) =>
                    (endsOnly ? Lattices(true) : all ??= Lattices(false))
                        .Select(lattice => point with { Lattice = lattice })));

        // Null leaves the lattice's own default.
        NumberList? Parameter(SpecKey key, Func<NamedLattice, int[][]> bonds)
        {
            if (entries[key] is not { } given || bonds(named).Length > 0)
                return entries[key]?.AsNumbers();
            if (given.AsNumbers().Values(endsOnly: true) is [0])
                return null;

            // The Sherbrooke code requires a tpp and ignores it on this lattice, and its files must run unchanged.
            if (key != SpecKeys.Tpp || named.Name != "triangular" || given.IsFlag
                || !entry!.Spelling.Equals(SpecKeys.Lattice.Sherbrooke, StringComparison.OrdinalIgnoreCase))
            {
                string others = Spelling.OneOf(NamedLattice.All.Where(l => bonds(l).Length > 0).Select(l => l.Name));
                throw given.Refuse(
                    $"is not offered on the {named.Name} lattice, only on {others}. The key hoppings can hold any bonds.");
            }

            notes.Add($"{given.Place}: tpp = {given.Value} has no effect on the triangular lattice, "
                + "as in the Sherbrooke code.");
            return null;
        }

        List<Lattice> Lattices(bool endsOnly)
        {
            var values = Array.ConvertAll(lists, list => list?.Values(endsOnly).Select(x => (double?)x) ?? [null]);
            var lattices = from t in values[0]
                           from tp in values[1]
                           from tpp in values[2]
                           from tz in values[3]
                           select Build(t ?? 1, tp, tpp, tz);
            return [.. lattices];
        }

        Lattice Build(double t, double? tp, double? tpp, double? tz)
        {
            try
            {
                return Lattice.Named(named.Name, t, tp, tpp, tz);
            }
            catch (ArgumentException e)
            {
                var given = Parameters.Zip([t, tp, tpp, tz]).Where(pair => entries.Has(pair.First)).ToList();
                string values = string.Join(", ", given.Select(pair => $"{pair.First.Name} = {pair.Second ?? 0}"));
                throw new BadInputException($"{entries[given[0].First]!.Place}: {values} is not allowed. {e.Message}");
            }
        }
    }
}
