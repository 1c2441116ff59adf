using System.CommandLine;
using Tpsc.Host.Basics;

namespace Tpsc.Host.Flags;

/// <summary>Paths on the command line.</summary>
internal static class PathArguments
{
    /// <summary>Adds the DIR argument to the command.</summary>
    public static Argument<string> AddFolder(this Command command)
    {
        var folder = new Argument<string>("DIR") { Description = "The sweep's folder, such as sweeps/NAME" };
        command.Add(folder);
        return folder;
    }

    public static string PathOf(this ParseResult arguments, Argument<string> argument) =>
        Checked(argument.Name, arguments.GetRequiredValue(argument));

    public static string? PathOf(this ParseResult arguments, Option<string> option) =>
        arguments.GetValue(option) is { } path ? Checked(option.Name, path) : null;

    /// <summary>The command that continues the sweep, ready to paste into a shell.</summary>
    public static string ResumeLine(string folder) => $"tpsc resume {Quote(folder)}";

    public static string Quote(string path)
    {
        if (path.StartsWith('-'))
            path = Path.Combine(".", path);
        return path.All(c => char.IsLetterOrDigit(c) || "/._-+:,@".Contains(c)) ? path : $"'{path.Replace("'", @"'\''")}'";
    }

    /// <summary>An unset shell variable leaves an empty path.</summary>
    private static string Checked(string name, string path) =>
        string.IsNullOrWhiteSpace(path) ? throw new BadInputException($"{name} is empty; give a path.") : path;
}
