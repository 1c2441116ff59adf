using System.CommandLine;
using Tpsc.Host.Input;

namespace Tpsc.Host.Flags;

/// <summary><c>--workers</c> and <c>--max-memory</c> on one command. Each is null where the flag is absent.</summary>
internal sealed class ResourceOptions
{
    public const int MostWorkers = 4096;

    private readonly Option<string> _workers =
        new("--workers") { Description = "Cores to compute on [default: all that the process may use]", HelpName = "N" };
    private readonly Option<string> _memory = new("--max-memory") { Description = "Memory budget, such as 512M or 16G [default: most of what the process may use]", HelpName = "SIZE" };

    /// <summary>Adds the flags to the command.</summary>
    public ResourceOptions(Command command)
    {
        command.Add(_workers);
        command.Add(_memory);
    }

    public int? Workers(ParseResult arguments, int fewest = 1) =>
        arguments.GetValue(_workers) is { } text ? NumberText.ParseWhole(_workers.Name, text, fewest, MostWorkers) : null;

    public long? MemoryBudget(ParseResult arguments) =>
        arguments.GetValue(_memory) is { } text ? MemorySize.Parse(text, _memory.Name) : null;
}
