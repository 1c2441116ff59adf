using System.CommandLine;

namespace Tpsc.Host.Sweeps;

/// <summary>The commands that work on a sweep's folder.</summary>
internal static class SweepCommands
{
    public static IEnumerable<Command> Create() => [];
}
