using System.Text;
using System.Text.Json.Nodes;
using Tpsc.Host.Basics;

namespace Tpsc.Host.Serving;

/// <summary>
/// <c>tpsc serve</c>, which the help does not list: runs one ordinary command after another for the Python package, so
/// that a call in a loop pays for no start. The two ship together, and this exchange is no contract with anyone else.
/// </summary>
/// <remarks>
/// A request is a line on standard input: a JSON list of the working folder and the command's arguments. The command
/// prints as it always does. Among its lines on standard error come these, each after the character U+0001, which no
/// message can hold: <c>taken</c> at once, <c>progress DONE TOTAL</c> four times a second, and last <c>exit CODE</c>.
/// The next request follows that. Before the first comes <c>objects NAME...</c>, the columns that are not numbers.
/// The process ends with its standard input, also in the middle of a command.
/// </remarks>
internal static class CommandServer
{
    public const string Name = "serve";

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    /// <param name="run">Runs a command, reports its errors, and gives its exit code.</param>
    /// <param name="explain">Reports an error, and gives its exit code.</param>
    /// <param name="objectColumns">The columns that hold texts or lists, which JSON does not show where all are null.</param>
    public static int Serve(Func<string[], int> run, Func<Exception, int> explain, IEnumerable<string> objectColumns)
    {
        Console.SetError(new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true });
        Say($"objects {string.Join(' ', objectColumns)}");
        using var requests = new StreamReader(Console.OpenStandardInput());
        while (requests.ReadLine() is { } request)
            new Thread(() => Answer(() => Run(request, run, explain))) { IsBackground = true }.Start();
        return ExitCode.Success;
    }

    private static int Run(string request, Func<string[], int> run, Func<Exception, int> explain)
    {
        string[] words = [.. JsonNode.Parse(request)!.AsArray().Select(word => (string)word!)];
        try
        {
            Environment.CurrentDirectory = words[0];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return explain(e);
        }

        return run(words[1..]);
    }

    private static void Answer(Func<int> run)
    {
        Say("taken");
        ProgressWatch.Report(0, 0);
        var command = Task.Factory.StartNew(run, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (bool ended = false; !ended;)
        {
            ended = command.Wait(ProgressInterval);
            var (done, total) = ProgressWatch.Latest;
            Say($"progress {done} {total}");
        }

        // A signal was meant for the process, and not just for the command that caught it.
        if (command.Result is ExitCode.Interrupted or ExitCode.Terminated)
            Environment.Exit(command.Result);
        Say($"exit {command.Result}");
    }

    private static void Say(string line) => Console.Error.WriteLine($"\u0001{line}");
}
