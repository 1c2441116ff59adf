using Tpsc.Physics.BandFiles;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Parsing;

namespace Tpsc.Physics;

/// <summary>
/// A tight-binding model from Wannier90's <c>SEED_hr.dat</c> or <c>SEED_tb.dat</c>, or H-wave's <c>transfer.dat</c>.
/// </summary>
public sealed class BandFile
{
    internal const int LargestSize = 256 << 20;

    internal const string NoCell = "the cell is not known, so ξ assumes orthonormal axes";

    private const string Win = ".win", Tb = "_tb.dat", Centres = "_centres.xyz";

    private readonly Func<string, string?> _textOf;
    private readonly string? _seed;
    private readonly HamiltonianFile _file;
    private readonly WinFile? _win;
    private readonly List<string> _notes = [], _neighbours = [];

    /// <summary>
    /// Reads the text of a file. <paramref name="textOf"/> gives that of a neighbour, or null if there is none.
    /// </summary>
    internal BandFile(string path, string text, Func<string, string?> textOf, UnitCell? cell = null)
    {
        string? ending = Array.Find(["_hr.dat", Tb, ".dat"], end => path.EndsWith(end, StringComparison.OrdinalIgnoreCase));
        (_textOf, _seed) = (textOf, ending is null ? null : path[..^ending.Length]);

        _file = new(text, path);
        _file.ReadRows();
        cell ??= _file.Cell;
        _win = ReadWin(forCell: cell is null);
        var lattice = RealHoppings.From(_file, Shifts(), _win?.IsTrue("spinors") ?? false, _notes);
        NoteRows();
        NoteWin();

        cell ??= CellOfWin() ?? CellOfTb();
        Lattice = cell is null ? lattice : lattice.InCell(cell);
        if (_neighbours.Count > 0)
            _notes.Insert(0, $"{path}: also read {string.Join(" and ", _neighbours)}.");
        if (cell is null)
            _notes.Add($"{path}: {NoCell}. Give cell{(_seed is null ? "" : $", or put {NameOf(Win)} beside the file")}.");
    }

    /// <summary>The hoppings, in the file's unit, with their cell.</summary>
    public Lattice Lattice { get; }

    /// <summary>
    /// What a user should know: which other files were read, what was dropped or averaged, and what was assumed.
    /// </summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The note that the <c>.win</c> has a path of its own, or null.</summary>
    internal string? PathNote =>
        _win is { HasPath: true } ? $"{_win.Path} has a kpoint_path. To draw along it, give path = \"win\"." : null;

    /// <summary>Reads a band file, and applies the <c>SEED_wsvec.dat</c> beside it.</summary>
    /// <param name="path">The file. Its content tells its format.</param>
    /// <param name="cell">
    /// Three Cartesian lattice vectors. Without them the cell is that of the <c>_tb.dat</c> or of <c>SEED.win</c>,
    /// or else orthonormal.
    /// </param>
    /// <exception cref="InvalidDataException">A file is refused; the message names it, the line and the cause.</exception>
    /// <exception cref="IOException">A file cannot be read.</exception>
    /// <exception cref="ArgumentException">The vectors of <paramref name="cell"/> span no volume.</exception>
    public static BandFile Read(string path, IReadOnlyList<IReadOnlyList<double>>? cell = null) =>
        new(path, TextDecoder.Read(path, LargestSize), TextIfAny, cell is null ? null : UnitCell.Of(cell));

    /// <summary>The <c>kpoint_path</c> of the <c>.win</c>, as text for <see cref="Point"/>.</summary>
    /// <exception cref="InvalidDataException">There is none, or it cannot be read.</exception>
    internal string WinPath() => _win?.KpointPath() ?? throw new InvalidDataException(_win is null
        ? $"There is no {(_seed is null ? Win : NameOf(Win))} beside {_file.Lines.Path} to take the path from."
        : $"{_win.Path} has no kpoint_path.");

    /// <summary>
    /// Which orbitals share an atom. The centres say where the orbitals ended up and the projections where they began, so
    /// whichever of these there are must agree.
    /// </summary>
    internal AtomsFound FindAtoms()
    {
        try
        {
            if (_win?.IsTrue("spinors") is true)
                return new(null, $"{_win.Path} has spinors, so its orbitals are states of one spin.");
            var tb = _file.Cell is null && Neighbour(Tb) is { } text ? new HamiltonianFile(text, _seed + Tb) : _file;
            if ((tb.Cell ?? _win?.Cell()) is not { } cell)
                return new(null, $"No .win or _tb.dat gives the cell of {_file.Lines.Path}, and the orbitals' places in it.");

            var nuclei = _win?.Atoms(cell).ConvertAll(atom => atom.At) ?? [];
            List<OrbitalCentres> sources = CentresOf(tb, nuclei) is { } centres ? [centres] : [];
            try
            {
                if (_win is not null && Projections.Sites(_win, cell, _file.Orbitals) is [_, ..] sites)
                    sources.Add(new($"the projections of {_win.Path}", sites, nuclei));
            }
            catch (InvalidDataException) when (sources.Count > 0)
            {
                // Projections that are random, or too many, leave the centres to decide.
            }

            return sources.ConvertAll(source => source.Atoms(_file.Orbitals, cell)) switch
            {
                [] => new(null, $"No projections in a .win, and no centres in a {Centres} or a {Tb}, place the orbitals of {_file.Lines.Path}."),
                [var first, var second] when AtomsFound.Text(first) != AtomsFound.Text(second) => new(null,
                    $"By {sources[0].Source} the atoms are {AtomsFound.Text(first)}, but by {sources[1].Source} {AtomsFound.Text(second)}."),
                [var atoms, ..] => new(atoms,
                    $"atoms = {AtomsFound.Text(atoms)}, from {string.Join(" and ", sources.Select(source => source.Source))}."),
            };
        }
        catch (Exception e) when (e is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return new(null, e.Message);
        }
    }

    private static string? TextIfAny(string path) => File.Exists(path) ? TextDecoder.Read(path, LargestSize) : null;

    private string? Neighbour(string suffix) => _seed is null ? null : _textOf(_seed + suffix);

    private string NameOf(string suffix) => Path.GetFileName(_seed + suffix);

    private void Record(string suffix, string use) => _neighbours.Add($"{NameOf(suffix)} ({use})");

    private WignerSeitzShifts? Shifts()
    {
        const string Suffix = "_wsvec.dat";
        if (Neighbour(Suffix) is not { } text)
            return null;
        var shifts = WignerSeitzShifts.Read(new(text, _seed + Suffix), _file);
        Record(Suffix, shifts is null ? "its shifts are in the hoppings already" : "the shifts of the hoppings");
        return shifts;
    }

    /// <summary>A <c>.win</c> that cannot be read is refused only if the cell is to come from it.</summary>
    private WinFile? ReadWin(bool forCell)
    {
        try
        {
            return Neighbour(Win) is { } text ? new(text, _seed + Win) : null;
        }
        catch (Exception e) when (!forCell && e is (InvalidDataException or IOException or UnauthorizedAccessException))
        {
            _notes.Add($"{_seed}{Win} was not read. {e.Message}");
            return null;
        }
    }

    private void NoteRows()
    {
        if (_file.Rows.Count < _file.AnnouncedRows)
        {
            _notes.Add($"{_file.Lines.Path} has {_file.Rows.Count} of the {_file.AnnouncedRows} rows that its header announces; "
                + "the others count as zero, as in H-wave's files.");
        }

        if (_file.Repeats is [var first, ..])
            _notes.Add($"{_file.Lines.Path}: on-site rows come a second time, from line {first.Line} on. They were added to the first ones.");
    }

    private void NoteWin()
    {
        const string OneSpin = "so this may be one spin of a spin-polarised calculation. Here both spins get these bands; "
            + "use a calculation without magnetism.";
        if (_win?["spin"] is { } spin)
            _notes.Add($"{_win.Path} has spin = {UserText.Excerpt(spin)}, {OneSpin}");
        else if (Path.GetFileName(_seed)?.ToLowerInvariant().Split('.', '_', '-') is [.., _, "up" or "dn" or "dw" or "down"])
            _notes.Add($"{_file.Lines.Path} is named for a spin, {OneSpin}");

        if (_win?["num_wann"] is { } count && NumberLines.TryInteger(count, out int orbitals) && orbitals != _file.Orbitals)
            _notes.Add($"{_win.Path} has num_wann = {orbitals}, and {_file.Lines.Path} has {_file.Orbitals}; they may come from different runs.");
        if (_win?.IsTrue("spinors") is true)
            _notes.Add($"{_win.Path} has spinors = true, but every orbital here holds both spins, "
                + "so each state counts twice. Use a calculation without spinors.");
    }

    private UnitCell? CellOfWin()
    {
        if (_win is null)
            return null;
        var cell = ForCell(_win.Cell);
        Record(Win, cell is null ? "it has no unit_cell_cart" : "the cell");
        return cell;
    }

    private UnitCell? CellOfTb()
    {
        if (Neighbour(Tb) is not { } text || ForCell(() => new HamiltonianFile(text, _seed + Tb).Cell) is not { } cell)
            return null;
        Record(Tb, "the cell");
        return cell;
    }

    private OrbitalCentres? CentresOf(HamiltonianFile tb, List<double[]> nuclei)
    {
        if (tb != _file)
            tb.ReadRows();
        if (tb.Centres() is [_, ..] centres)
            return new($"the centres in {tb.Lines.Path}", centres, nuclei);

        // With this keyword Wannier90 moves the centres that it writes into one cell, but not the orbitals.
        if (_win?.IsTrue("translate_home_cell") is true || Neighbour(Centres) is not { } text)
            return null;
        var sites = OrbitalCentres.ReadCentres(new(text, _seed + Centres));
        return sites.Nuclei.Count > 0 ? sites : sites with { Nuclei = nuclei };
    }

    /// <summary>The user did not name this file, so a refusal says why it was read.</summary>
    private static T ForCell<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException e)
        {
            throw new InvalidDataException(
                $"{e.Message} This file is read for the cell; mend it, move it away, or give cell.", e);
        }
    }
}
