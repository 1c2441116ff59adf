using System.CommandLine;
using Tpsc.Actors;
using Tpsc.Host.Commands;

namespace Tpsc.Host.Sweeps;

/// <summary>The commands that work on a sweep's folder or in a cluster.</summary>
internal static class SweepCommands
{
    public static IEnumerable<Command> Create() =>
    [
        RunCommand.Create(),
        ResumeCommand.Create(),
        StatusCommand.Create(),
        ExportCommand.Create(),
        ReportCommand.Create(),
        WorkerCommand.Create(),
        KeygenCommand.Create(),
    ];

    /// <summary>Gives the command its examples and its action. A refusal or a failure of the sweep ends it with one line.</summary>
    public static Command With(this Command command, string examples, Func<ParseResult, int> action)
    {
        CommandHelp.SetExamples(command, examples);
        command.SetAction(arguments =>
        {
            try
            {
                return action(arguments);
            }
            catch (SweepException fault)
            {
                Messages.Error(fault.Message);
                return fault.IsBadInput ? ExitCode.BadInput : ExitCode.Failure;
            }
        });
        return command;
    }
}
