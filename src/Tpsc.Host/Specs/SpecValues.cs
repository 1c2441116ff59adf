using Tpsc.Host.Input;
using Tpsc.Physics;
using Tpsc.Physics.Points;

namespace Tpsc.Host.Specs;

/// <summary>Reads an entry's value as the kind that its key takes.</summary>
internal static class SpecValues
{
    public static string AsText(this SpecEntry entry)
    {
        string text = entry.Value!.Word ?? throw entry.Refuse("is a list; give one value.");
        return string.IsNullOrWhiteSpace(text) ? throw entry.Refuse("is empty; give a value, or leave the key out.") : text.Trim();
    }

    public static bool AsSwitch(this SpecEntry entry) =>
        bool.TryParse(entry.AsText(), out bool value) ? value : throw entry.Refuse("is not allowed; use true or false.");

    public static double AsNumber(this SpecEntry entry)
    {
        string text = entry.AsText();
        return NumberText.TryParse(text, out double value)
            ? value
            : throw entry.Refuse($"is not a finite number; {(NumberText.HasDecimalComma(text) ? NumberText.DecimalCommaAdvice : "give one number, such as 1e-8")}.");
    }

    public static int AsCount(this SpecEntry entry, int most) =>
        NumberText.TryParseWhole(entry.AsText(), out double count) && count >= 1 && count <= most
            ? (int)count
            : throw entry.Refuse($"is not allowed; give a whole number from 1 to {most}.");

    public static NumberList AsNumbers(this SpecEntry entry)
    {
        if (entry.Value!.Word is { } text && (entry.IsFlag ? DecimalComma.IsLikelyInList(text) : NumberText.HasDecimalComma(text.Trim()) || DecimalComma.IsLikelyInList(text)))
            throw entry.Refuse($"is ambiguous; {NumberText.DecimalCommaAdvice}, and a list in brackets: [1, 0.5].");

        // Splitting "lin:0,5:2:4" at its comma would hide the cause.
        var words = entry.Value.Word?.Split(':') is [_, _, _, _] parts && (NumberText.HasDecimalComma(parts[1]) || NumberText.HasDecimalComma(parts[2]))
            ? [entry.Value.Word]
            : Words(entry);
        return new(words.ConvertAll(word => NumberRange.Parse(word, entry)));
    }

    public static Method[] AsMethods(this SpecEntry entry)
    {
        string[] names = [.. Words(entry).Select(word => word.ToLowerInvariant()).Distinct()];
        return Array.ConvertAll(names, name => name switch
        {
            "tpsc" => Method.Tpsc,
            "tpsc+" => Method.TpscPlus,
            "rpa" => Method.Rpa,
            _ => throw entry.Refuse(new SpecValue(name), "is unknown; use tpsc, tpsc+ or rpa."),
        });
    }

    public static Mesh[] AsMeshes(this SpecEntry entry) => Array.ConvertAll([.. Words(entry)], word => ToMesh(word, entry));

    /// <summary>A list of wave vectors, or one alone. A flag may also write <c>1,0;0.5,0.5</c>.</summary>
    public static IReadOnlyList<double>[] AsWaveVectors(this SpecEntry entry)
    {
        var value = entry.Value!.Word is { } text ? SpecSyntax.ParseFlag(text, entry.Spelling) : entry.Value;
        var vectors = value.Items switch
        {
            null => [.. value.Word!.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(k => new SpecValue([.. k.Split(',').Select(x => new SpecValue(x))]))],
            [{ Items: null }, ..] => [value],
            var items => items,
        };
        if (vectors.Count > PointLimits.MostProbes)
            throw entry.Refuse($"has {vectors.Count:N0} wave vectors; at most {PointLimits.MostProbes:N0} are allowed.");
        return [.. vectors.Select(k => k.Items is { Count: >= 1 and <= 3 } ? Array.ConvertAll([.. k.Items], Component) : throw NoVector(k))];

        double Component(SpecValue x) => NumberText.TryParse(x.Word, out double component) ? component + 0.0 : throw NoVector(x);

        Exception NoVector(SpecValue part) =>
            entry.Refuse($"is not allowed at '{part}'; give wave vectors in units of π, with decimal points: [[1, 0], [0.5, 0.5]].");
    }

    private static Mesh ToMesh(string word, SpecEntry entry)
    {
        if (word.ToLowerInvariant() is "inf" or "infinite" or "infinity" or "∞")
            return Mesh.Infinite;
        string[] parts = word.Split(['x', 'X', '×'], 4);
        int[] sides = new int[parts.Length];
        for (int axis = 0; axis < parts.Length; axis++)
        {
            if (parts.Length > 3 || !NumberText.TryParseWhole(parts[axis], out double side) || side < 1)
                throw entry.Refuse(new SpecValue(word), "is not a mesh; give a whole number of at least 2, sides such as \"24x24x4\", or \"inf\".");
            sides[axis] = side <= int.MaxValue ? (int)side : throw entry.Refuse(new SpecValue(word), $"would exceed any memory budget; a side may have {int.MaxValue:N0} points.");
        }

        return Mesh.Of(sides);
    }

    /// <summary>The items of a list in brackets, or of a word with commas.</summary>
    private static List<string> Words(SpecEntry entry)
    {
        List<string> words = entry.Value!.Items is { } items
            ? items.ConvertAll(item => item.Word?.Trim() ?? throw entry.Refuse("has a list inside its list; give a flat list."))
            : [.. entry.Value.Word!.TrimEnd().TrimEnd(',').Split(',', StringSplitOptions.TrimEntries)];
        return words.Count > 0 ? words : throw entry.Refuse("is empty; give at least one value.");
    }
}
