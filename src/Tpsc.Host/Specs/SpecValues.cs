using System.Text;
using Tpsc.Host.Basics;
using Tpsc.Host.Input;
using Tpsc.Physics;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Paths;
using Tpsc.Physics.Points;

namespace Tpsc.Host.Specs;

/// <summary>Reads an entry's value as the kind that its key takes.</summary>
internal static class SpecValues
{
    public static string AsText(this SpecEntry entry)
    {
        string text = entry.Value!.Word ?? throw entry.Refuse("is a list; give one value.");
        if (string.IsNullOrWhiteSpace(text))
            throw entry.Refuse("is empty; give a value, or leave the key out.");

        // An encoder puts another character in the place of a lone surrogate.
        string encodable = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
        return encodable == text
            ? text.Trim()
            : throw entry.Refuse(new SpecValue(encodable), "is not Unicode: it holds half of a surrogate pair.");
    }

    public static bool AsSwitch(this SpecEntry entry) =>
        entry.AsSwitchOrNull() ?? throw entry.Refuse("is not allowed; use true or false.");

    public static bool? AsSwitchOrNull(this SpecEntry entry) =>
        bool.TryParse(entry.Value!.Word, out bool value) ? value : null;

    public static double AsNumber(this SpecEntry entry)
    {
        string text = entry.AsText();
        return NumberText.TryParse(text, out double value)
            ? value
            : throw entry.Refuse("is not a finite number; "
                + $"{(NumberText.HasDecimalComma(text) ? NumberText.DecimalCommaAdvice : "give one number")}.");
    }

    public static int AsCount(this SpecEntry entry, int most) =>
        NumberText.TryParseWhole(entry.AsText(), out double count) && count >= 1 && count <= most
            ? (int)count
            : throw entry.Refuse($"is not allowed; give a whole number from 1 to {most}.");

    public static NumberList AsNumbers(this SpecEntry entry) =>
        new(entry.NumberWords().ConvertAll(word => NumberRange.Parse(word, entry)));

    /// <summary>Numbers and ranges that belong to one point, and are no axis of the sweep.</summary>
    public static double[] AsNumbers(this SpecEntry entry, int most) =>
        entry.AsNumbers() is var numbers && numbers.Count <= most
            ? numbers.Values()
            : throw entry.Refuse($"has {numbers.Count:N0} values; at most {most:N0} are allowed.");

    /// <summary>Plain numbers, which may repeat.</summary>
    public static double[] AsVector(this SpecEntry entry) =>
        new SpecValue(entry.NumberWords().ConvertAll(word => new SpecValue(word))).AsNumbersOrNull()
        ?? throw entry.Refuse("is not allowed; give a list of numbers, such as [1, 0.5], without ranges.");

    /// <summary>The items of a list of numbers and ranges, which is refused if it seems to have decimal commas.</summary>
    public static List<string> NumberWords(this SpecEntry entry)
    {
        if (entry.Value!.Word is { } text
            && (DecimalComma.IsLikelyInList(text) || (!entry.IsFlag && NumberText.HasDecimalComma(text.Trim()))))
            throw entry.Refuse($"is ambiguous; {NumberText.DecimalCommaAdvice}, and a list in brackets: [1, 0.5].");

        // Splitting "lin:0,5:2:4" at its comma would hide the cause.
        return entry.Value.Word?.Split(':') is [_, _, _, _] parts
            && (NumberText.HasDecimalComma(parts[1]) || NumberText.HasDecimalComma(parts[2]))
            ? [entry.Value.Word]
            : Words(entry);
    }

    /// <summary>The choices that the entry names, each once.</summary>
    public static T[] AsChoices<T>(this SpecEntry entry, IReadOnlyList<T> choices, Func<T, string> nameOf)
    {
        List<string> names = [.. choices.Select(nameOf)];
        return [.. Words(entry).Select(word => word.ToLowerInvariant()).Distinct()
            .Select(word => names.IndexOf(word) is >= 0 and var index
                ? choices[index]
                : throw entry.Refuse(new SpecValue(word), $"is unknown; use {Spelling.OneOf(names)}."))];
    }

    public static Mesh[] AsMeshes(this SpecEntry entry) =>
        Array.ConvertAll([.. Words(entry)], word => ToMesh(word, entry));

    /// <summary>A list of lists, or one list alone. A flag may also write <c>1,0;0.5,0.5</c>.</summary>
    public static List<SpecValue> Rows(this SpecEntry entry)
    {
        var value = entry.Value!.Word is { } text ? SpecSyntax.ParseFlag(text, entry.Spelling) : entry.Value;
        return value.Items switch
        {
            null => [.. value.Word!.Split(';', StringSplitOptions.RemoveEmptyEntries)
                .Select(row => new SpecValue([.. row.Split(',').Select(x => new SpecValue(x))]))],
            [{ Items: null }, ..] => [value],
            var items => items,
        };
    }

    public static double[][] AsCell(this SpecEntry entry)
    {
        if (entry.Rows().ConvertAll(row => row.AsNumbersOrNull()) is not [[_, _, _] a, [_, _, _] b, [_, _, _] c])
            throw entry.Refuse("is not allowed; give three Cartesian lattice vectors of three numbers, "
                + "also for a plane: [[1, 0, 0], [0, 1, 0], [0, 0, 10]].");
        try
        {
            UnitCell.Of([a, b, c]);
            return [a, b, c];
        }
        catch (ArgumentException e)
        {
            throw new BadInputException($"{entry.Place}: {e.Message}");
        }
    }

    public static IReadOnlyList<double>[] AsWaveVectors(this SpecEntry entry)
    {
        var vectors = entry.Rows();
        if (vectors.Count > PointLimits.MostProbes)
            throw entry.Refuse($"has {vectors.Count:N0} wave vectors; at most {PointLimits.MostProbes:N0} are allowed.");
        return [.. vectors.Select(
            k => k.Items is { Count: >= 1 and <= 3 } ? Array.ConvertAll([.. k.Items], Component) : throw NoVector(k))];

        double Component(SpecValue x) =>
            NumberText.TryParse(x.Word, out double component) ? component + 0.0 : throw NoVector(x);

        Exception NoVector(SpecValue part) =>
            entry.Refuse($"is not allowed at '{part}'; give wave vectors in units of π, with decimal points: "
                + "[[1, 0], [0.5, 0.5]].");
    }

    public static bool IsWinPath(this SpecEntry entry) =>
        "win".Equals(entry.Value!.Word?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>A text, a list of corners' names, or a list of wave vectors.</summary>
    public static string AsPath(this SpecEntry entry)
    {
        // A flag's value is text, also where it holds a list.
        if (entry.Value!.Word?.Trim() is ['[', .., ']'] and not ['[', >= '0' and <= '9' or '-', ..] and var list)
            entry = entry with { Value = SpecSyntax.ParseFlag(list, entry.Spelling) };
        try
        {
            return entry.Value switch
            {
                { Items: [{ Items: not null }, ..] } => PathText.Of(entry.AsWaveVectors()),
                { Items: not null } => PathText.Canonical(string.Join(' ', Words(entry))),
                { Word: var text } when text!.Contains(';', StringComparison.Ordinal) => PathText.Of(entry.AsWaveVectors()),
                _ => PathText.Canonical(entry.AsText()),
            };
        }
        catch (ArgumentException e)
        {
            throw new BadInputException($"{entry.Place}: {e.Message}");
        }
    }

    /// <summary>Lists of orbitals, which a spec counts from 1 and a point from 0.</summary>
    public static int[][] AsAtoms(this SpecEntry entry) =>
    [
        .. entry.Rows().Select(row => Integers(row)?.Select(orbital => orbital - 1).ToArray()
            ?? throw entry.Refuse("is not allowed; list the orbitals of each atom, counted from 1: [[1, 2, 3], [4, 5, 6]].")),
    ];

    /// <summary>
    /// Rows <c>[R1, R2, R3, a, b]</c>. With one orbital R alone will do, with a component for each of the lattice's
    /// directions, or for each that has hopping.
    /// </summary>
    public static Separation[] AsSeparations(this SpecEntry entry, Lattice lattice)
    {
        return [.. entry.Rows().Select(row => Integers(row) switch
        {
            [var r1, var r2, var r3, var a, var b] => new(r1, r2, r3, a - 1, b - 1),
            { } r when lattice.Orbitals == 1 && (r.Length == 3 || r.Length == lattice.Dimension) => Along([0, 1, 2], r),
            { } r when lattice.Orbitals == 1 && r.Length == lattice.HoppingDirections =>
                Along([.. Enumerable.Range(0, 3).Where(lattice.HasHoppingAlong)], r),
            _ => throw entry.Refuse($"is not allowed at {row}; give whole numbers, " + (lattice.Orbitals > 1
                ? "and with several orbitals [R1, R2, R3, a, b], from orbital a in cell 0 to orbital b in cell R: [[0, 0, 0, 1, 2]]."
                : $"{lattice.Dimension} for each lattice vector: [[1{string.Concat(Enumerable.Repeat(", 0", lattice.Dimension - 1))}]].")),
        })];

        static Separation Along(int[] axes, int[] r)
        {
            int Component(int axis) => r.ElementAtOrDefault(Array.IndexOf(axes, axis));
            return new(Component(0), Component(1), Component(2), 0, 0);
        }
    }

    private static int[]? Integers(SpecValue row) =>
        row.AsNumbersOrNull() is { } numbers && numbers.All(x => double.IsInteger(x) && Math.Abs(x) < 1e9)
            ? Array.ConvertAll(numbers, x => (int)x)
            : null;

    private static Mesh ToMesh(string word, SpecEntry entry)
    {
        if (word.ToLowerInvariant() is "inf" or "infinite" or "infinity" or "∞")
            return Mesh.Infinite;
        string[] parts = word.Split(['x', 'X', '×'], 4);
        int[] sides = new int[parts.Length];
        for (int axis = 0; axis < parts.Length; axis++)
        {
            if (parts.Length > 3 || !NumberText.TryParseWhole(parts[axis], out double side) || side < 1)
                throw entry.Refuse(new SpecValue(word),
                    "is not a mesh; give a whole number of at least 2, sides such as \"24x24x4\", or \"inf\".");
            sides[axis] = side <= int.MaxValue
                ? (int)side
                : throw entry.Refuse(
                    new SpecValue(word), $"would exceed any memory budget; a side may have {int.MaxValue:N0} points.");
        }

        return Mesh.Of(sides);
    }

    /// <summary>The items of a list in brackets, or of a word with commas.</summary>
    private static List<string> Words(SpecEntry entry)
    {
        List<string> words = entry.Value!.Items is { } items
            ? items.ConvertAll(
                item => item.Word?.Trim() ?? throw entry.Refuse("has a list inside its list; give a flat list."))
            : [.. entry.Value.Word!.TrimEnd().TrimEnd(',').Split(',', StringSplitOptions.TrimEntries)];
        return words.Count > 0 ? words : throw entry.Refuse("is empty; give at least one value.");
    }
}
