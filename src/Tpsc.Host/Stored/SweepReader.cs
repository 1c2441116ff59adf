using Tpsc.Actors.Journal;
using Tpsc.Actors.Status;
using Tpsc.Host.Basics;
using Tpsc.Host.Flags;
using Tpsc.Host.Settings;

namespace Tpsc.Host.Stored;

/// <summary>Reads a folder for the commands that do not run it, and tells the user of any damage.</summary>
internal static class SweepReader
{
    public static StoredSweep Read(string folder)
    {
        var sweep = StoredSweep.Read(folder, HostSettings.OfProcess().ConnectionString);
        NoteDamage(sweep.DamagedEvents, folder);
        if (sweep.CountLostArrays(sweep.Entries) is > 0 and var lost)
            Messages.Note($"The file in fields/ is missing or damaged for {lost:N0} of the points. To compute them again: {PathArguments.ResumeLine(folder)}");
        return sweep;
    }

    /// <summary>As <see cref="Read"/>, and with a word on the files of earlier specs, which no resume computes again.</summary>
    public static StoredSweep ReadAll(string folder)
    {
        var sweep = Read(folder);
        if (sweep.CountLostArrays(sweep.AllEntries.ExceptBy(sweep.Entries.Select(row => row.Id), row => row.Id)) is > 0 and var lost)
            Messages.Note($"The file in fields/ is missing or damaged for {lost:N0} of the points of earlier specs. To compute them again, run those specs.");
        return sweep;
    }

    /// <summary>A folder whose sweep has yet to start has a status too. A missing one is likely a typo.</summary>
    public static SweepStatus ReadStatus(string folder)
    {
        string? connectionString = HostSettings.OfProcess().ConnectionString;
        if (Directory.Exists(folder) && !StoredSweep.Exists(folder))
            return new(new DirectoryInfo(folder).Name, new(), Running: false, Run: null, [], EarlierPoints: 0);
        var status = SweepStatus.Read(folder, connectionString);
        NoteDamage(status.DamagedEvents, folder);
        if (status.LockFault is { } fault)
            Messages.Note($"Whether a run is using {folder} is judged by its last minute's writes, since {fault}.");
        return status;
    }

    private static void NoteDamage(int events, string folder)
    {
        if (events > 0)
        {
            Messages.Note($"{events:N0} of the journal's events are damaged and are left out. "
                + $"To compute what is missing: {PathArguments.ResumeLine(folder)}");
        }
    }
}
