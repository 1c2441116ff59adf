using Tpsc.Actors;
using Tpsc.Actors.Storage;
using Tpsc.Host.Basics;
using Tpsc.Host.Commands;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Serving;
using Tpsc.Physics.Naming;

// A fault on any other thread would otherwise abort the process with a stack trace and a core dump.
AppDomain.CurrentDomain.UnhandledException += (_, fault) => Environment.Exit(Explain((Exception)fault.ExceptionObject));
if (!OperatingSystem.IsWindows())
    Posix.IgnoreFileSizeSignal();
return args is [CommandServer.Name] ? CommandServer.Serve(Run, Explain, ColumnsWithoutNumbers()) : Run(args);

static int Run(string[] arguments)
{
    try
    {
        return CommandLine.Run(arguments);
    }
    catch (Exception thrown)
    {
        return Explain(thrown);
    }
}

static IEnumerable<string> ColumnsWithoutNumbers() =>
    RowColumns.OfPoints.Concat(RowColumns.OfTransitions).Where(column =>
        column.Kind != ColumnKind.Number).Select(column => column.Name).Distinct();

static int Explain(Exception thrown)
{
    var e = thrown is AggregateException or TypeInitializationException ? thrown.GetBaseException() : thrown;
    Messages.Error(e switch
    {
        BadInputException or SweepException or IOException or UnauthorizedAccessException => e.Message,
        _ when e.IsFileFault() => $"The output cannot be written: {FileFaults.Cause(e)}.",
        OutOfMemoryException => "The machine ran out of memory. Lower --max-memory, --workers or nk.",
        _ => $"{e.Message} ({e.GetType().Name}: this is a fault in tpsc. Set TPSC_TRACE=1 to see where, and please report it.)",
    });
    if (e is BadInputException && WorkingFolder.IsUnreachable)
        Messages.Note(WorkingFolder.Fault);
    if (Environment.GetEnvironmentVariable("TPSC_TRACE") == "1")
        Console.Error.WriteLine(thrown);
    return e is BadInputException or SweepException { IsBadInput: true } ? ExitCode.BadInput : ExitCode.Failure;
}
