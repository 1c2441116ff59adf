using Tpsc.Physics;
using static System.FormattableString;

namespace Tpsc.Host.Specs;

/// <summary>The values that a key takes, as the help, the flags and the JSON Schema need to know them.</summary>
/// <param name="Name">What stands for the value in the help.</param>
/// <param name="Schema">The JSON Schema of the clean form, without its braces and with single quotes.</param>
internal sealed record ValueForm(string Name, string Schema)
{
    public const string Positive = "'exclusiveMinimum': 0";

    private const string Digits = @"([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?";

    /// <summary>The schemas that others refer to as <c>#/$defs/NAME</c>.</summary>
    public static (string Name, string Schema)[] Definitions =>
    [
        ("range", $"'description': 'lin:FROM:TO:COUNT or log:FROM:TO:COUNT, both ends included.', {Range("")}"),
        ("kelvin", "'description': 'A temperature in kelvin, or a range of them.', "
            + Either(Matching($"{Digits} ?K"), Range(" ?K"))),
    ];

    /// <summary>A flag of this form needs no value.</summary>
    public static ValueForm Switch { get; } = new("true|false", "'type': 'boolean'");

    /// <summary>Whether a flag's value is taken as it is, brackets and commas too.</summary>
    public bool IsText { get; init; }

    /// <summary>Whether a flag without a value means <c>true</c>.</summary>
    public bool TakesTrue { get; private init; }

    /// <summary>The limits that <see cref="PointKeys"/> declares for a number, as far as they hold on any lattice.</summary>
    public static string LimitsOf(string key) => PointKeys.Find(key)!.Range switch
    {
        { InHoppings: true, Low: > 0 } => Positive,
        { InHoppings: false, IsOpen: true } range => Invariant($"'exclusiveMinimum': {range.Low}, 'exclusiveMaximum': {range.High}"),
        { InHoppings: false } range => Invariant($"'minimum': {range.Low}, 'maximum': {range.High}").Replace('E', 'e'),
        _ => "",
    };

    public static ValueForm Text(string name) => new(name, @"'type': 'string', 'pattern': '\\S'") { IsText = true };

    public static ValueForm Choice(IEnumerable<string> names) => new("NAME", $"'enum': ['{string.Join("', '", names)}']");

    public static ValueForm Number(string limits = "") => new("NUMBER", $"'type': 'number', {limits}");

    public static ValueForm Integer(string limits = "") => new("", $"'type': 'integer', {limits}");

    public static ValueForm Count(int most) => Integer($"'minimum': 1, 'maximum': {most}") with { Name = "COUNT" };

    /// <summary>A number, a range, or a list of both.</summary>
    public static ValueForm Numbers(string limits = "", bool orKelvin = false)
    {
        string[] items = [Number(limits).Schema, "'$ref': '#/$defs/range'"];
        return new ValueForm("", Either(orKelvin ? [.. items, "'$ref': '#/$defs/kelvin'"] : items)).OrList("NUMBERS");
    }

    public static ValueForm Mesh() => new("", Either(
        "'type': 'integer', 'minimum': 2", "'const': 'inf'", Matching("[1-9][0-9]*(x[1-9][0-9]*){1,2}")));

    /// <summary>A list of this form, with so many items.</summary>
    public ValueForm List(string name, int fewest, int? most = null) =>
        new(name, $"'type': 'array', 'minItems': {fewest}, {(most is null ? "" : $"'maxItems': {most}, ")}"
            + $"'items': {{ {Schema} }}");

    public ValueForm OrList(string name = "LIST") => new(name, Either(Schema, List(name, 1).Schema));

    public ValueForm Or(ValueForm other) => new(Name, Either(Schema, other.Schema));

    public ValueForm OrSwitch() => new($"{Name}|true", Either(Switch.Schema, Schema)) { TakesTrue = true };

    private static string Range(string unit) => Matching($"(lin|log)(:[-+]?{Digits}{unit}){{2}}:[1-9][0-9]*");

    private static string Matching(string pattern) => $"'type': 'string', 'pattern': '^{pattern}$'";

    private static string Either(params string[] schemas) => $"'anyOf': [{{ {string.Join(" }, { ", schemas)} }}]";
}
