using Tpsc.Host.Basics;
using Tpsc.Host.Flags;
using Tpsc.Host.Input;

namespace Tpsc.Host.Settings;

/// <summary>Every setting outside the <c>Serilog</c> section, checked. Null leaves the choice to a flag or to the library's default.</summary>
internal sealed class HostSettings
{
    public static readonly TimeSpan ShortestPeriod = TimeSpan.FromMilliseconds(100);

    private const int MostTries = 20, HighestPort = 65535;

    private static readonly TimeSpan LongestPeriod = TimeSpan.FromDays(20);

    private readonly SettingSources _sources;
    private readonly List<string> _known = [];

    /// <exception cref="BadInputException">A value is not allowed, or a key is unknown.</exception>
    public HostSettings(SettingSources sources)
    {
        _sources = sources;
        Workers = Whole("Sweep:Workers", 1, ResourceOptions.MostWorkers);
        MaxMemory = Read("Sweep:MaxMemory") is { } memory ? MemorySize.Parse(memory.Text, memory.Name) : null;
        MaxTime = Read("Sweep:MaxTime");
        if (MaxTime is { } maxTime)
            Duration.ParseLimit(maxTime.Name, maxTime.Text);
        PointTimeLimit = Read("Sweep:PointTimeLimit") is { } limit
            && Duration.ParseLimit(limit.Name, limit.Text) is not null ? Period(limit, TimeSpan.Zero) : null;
        Tries = Whole("Sweep:Tries", 1, MostTries);
        RetryDelay = Period(Read("Sweep:RetryDelay"), TimeSpan.Zero);
        ProgressInterval = Period(Read("Sweep:ProgressInterval"), ShortestPeriod);
        ConnectionString = Read("Journal:ConnectionString")?.Text;
        JournalPatience = Period(Read("Journal:Patience"), TimeSpan.Zero);
        KeyFile = Read("Cluster:KeyFile")?.Text;
        LostAfter = Period(Read("Cluster:LostAfter"), TimeSpan.FromSeconds(1));
        Wait = Period(Read("Cluster:Wait"), ShortestPeriod);
        WorkerHost = Read("Cluster:WorkerHost")?.Text;
        WorkerPort = Whole("Cluster:WorkerPort", 0, HighestPort);
        RefuseUnknownKeys();
    }

    public int? Workers { get; }

    public long? MaxMemory { get; }

    /// <summary>Left as text, since <c>unlimited</c> differs from no value: it overrides Slurm's end time.</summary>
    public Setting? MaxTime { get; }

    public TimeSpan? PointTimeLimit { get; }

    public int? Tries { get; }

    public TimeSpan? RetryDelay { get; }

    public TimeSpan? ProgressInterval { get; }

    /// <summary>It may hold a password, so it goes to the journal and nowhere else.</summary>
    public string? ConnectionString { get; }

    public TimeSpan? JournalPatience { get; }

    public string? KeyFile { get; }

    public TimeSpan? LostAfter { get; }

    public TimeSpan? Wait { get; }

    public string? WorkerHost { get; }

    public int? WorkerPort { get; }

    /// <summary>The keys, as <c>Section:Name</c>.</summary>
    public IReadOnlyList<string> Keys => _known;

    public static HostSettings OfProcess() => new(SettingSources.OfProcess());

    /// <summary>A duration that Akka's timers can hold.</summary>
    public static TimeSpan? Period(Setting? setting, TimeSpan shortest)
    {
        if (setting is not var (name, text))
            return null;
        var period = Duration.Parse(name, text);
        return period >= shortest && period <= LongestPeriod
            ? period
            : throw new BadInputException($"{name} = {UserText.Excerpt(text)} is out of range; it must lie between {shortest.TotalSeconds} s and {LongestPeriod.Days} days.");
    }

    private Setting? Read(string key)
    {
        _known.Add(key);
        return _sources[key];
    }

    private int? Whole(string key, int lowest, int highest) =>
        Read(key) is var (name, text) ? NumberText.ParseWhole(name, text, lowest, highest) : null;

    /// <summary>The refusal leaves the value out, since a misspelt ConnectionString holds a password.</summary>
    private void RefuseUnknownKeys()
    {
        string? unknown =
            _sources.Keys.FirstOrDefault(key => !_known.Contains(key, StringComparer.OrdinalIgnoreCase) && !SerilogSection.Owns(key));
        if (unknown is not null)
            throw new BadInputException($"{_sources[unknown]!.Value.Name} is not a setting{Spelling.DidYouMean(Spelling.Nearest(unknown, _known))}");
    }
}
