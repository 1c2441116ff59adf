using System.Collections;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Tpsc.Host.Basics;

namespace Tpsc.Host.Settings;

/// <summary>A setting's text, and the name under which its owner will recognise it in a refusal.</summary>
internal readonly record struct Setting(string Name, string Text);

/// <summary>The settings files and the environment, laid over one another. It remembers where each value came from.</summary>
internal sealed class SettingSources
{
    private const string FileName = "appsettings.json", Prefix = "TPSC_", Separator = "__";

    // Serilog takes this level in two forms. They have to be one key here, for one source to override another.
    private const string ShortLevel = "Serilog:MinimumLevel";

    private readonly Dictionary<string, Setting> _settings = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Later files override earlier ones, and the environment overrides them all. A missing file is passed over.</summary>
    public SettingSources(IEnumerable<string> files, IDictionary environment)
    {
        foreach (string file in files.Distinct().Where(File.Exists))
            LayOver(ReadFile(file), key => $"{key} in {file}");
        LayOver(ReadEnvironment(environment), key => Prefix + key.Replace(":", Separator));
    }

    /// <summary>Every key that has a value, as <c>Section:Name</c>.</summary>
    public IEnumerable<string> Keys => _settings.Keys.Where(key => this[key] is not null);

    /// <summary>Null where the key is absent, null or empty: each asks for the default.</summary>
    public Setting? this[string key] => _settings.GetValueOrDefault(key) is { Text.Length: > 0 } setting ? setting : null;

    /// <summary>The file beside the program, the one in the current folder, and this process's environment.</summary>
    public static SettingSources OfProcess() =>
        new([Path.Combine(AppContext.BaseDirectory, FileName), Path.GetFullPath(FileName)], Environment.GetEnvironmentVariables());

    private void LayOver(IEnumerable<KeyValuePair<string, string?>> values, Func<string, string> name)
    {
        foreach (var (key, text) in values.Where(pair => pair.Value is not null).DistinctBy(pair => pair.Key, _settings.Comparer))
            _settings[_settings.Comparer.Equals(key, ShortLevel) ? $"{key}:Default" : key] = new(name(key), text!);
    }

    private static IEnumerable<KeyValuePair<string, string?>> ReadFile(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return new ConfigurationBuilder().AddJsonStream(stream).Build().AsEnumerable();
        }
        catch (JsonException fault)
        {
            // The parser's own message quotes the text that follows the fault, which may hold a password.
            throw new BadInputException($"{path}, line {fault.LineNumber + 1}: this is not valid JSON.");
        }
        catch (Exception fault) when (fault is FormatException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read the settings in {path}: {fault.Message}");
        }
    }

    /// <summary>A variable without a section, such as a user's own TPSC_HOME, is no setting.</summary>
    private static IEnumerable<KeyValuePair<string, string?>> ReadEnvironment(IDictionary environment) =>
        environment.Keys.Cast<string>()
            .Where(name => name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
                && name.Contains(Separator, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => KeyValuePair.Create(name[Prefix.Length..].Replace(Separator, ":"), (string?)environment[name]));
}
