using System.CommandLine;
using Tpsc.Actors.Storage;
using Tpsc.Host.Basics;
using Tpsc.Host.Flags;
using Tpsc.Host.Output;

namespace Tpsc.Host.Stored;

/// <summary><c>tpsc export</c>: one row for each stored point, those of earlier specs included.</summary>
internal static class ExportCommand
{
    private const string Examples = """
        tpsc export sweeps/scan > scan.csv
        tpsc export sweeps/scan --format json | jq '.points[].xi'
        tpsc export sweeps/scan -o scan.h5      the extension chooses the format
        """;

    public static Command Create()
    {
        var command = new Command(
            "export", "Write every stored point as CSV, JSON or HDF5, also of an unfinished sweep");
        var folderArgument = command.AddFolder();
        var formatFlag = new FormatOption(
            command, OutputFormat.Csv, OutputFormat.Json, OutputFormat.Hdf5, OutputFormat.Table);
        var output = new Option<string>("--output", "-o", "--out")
        {
            Description = "The file to write [default: standard output]",
            HelpName = "FILE",
        };
        command.Add(output);

        return command.With(Examples, arguments =>
        {
            string? path = arguments.PathOf(output) is not "-" and var given ? given : null;
            var format = formatFlag.Read(arguments, FormatOf(path));
            if (path is not null)
                CheckDestination(path);
            else if (format == OutputFormat.Hdf5 && !Console.IsOutputRedirected)
                throw new BadInputException("HDF5 is not for a terminal; name a file, as in -o results.h5.");

            var sweep = SweepReader.ReadAll(arguments.PathOf(folderArgument));
            if (path is null)
                ResultWriter.Print(format, sweep.AllEntries);
            else
                Write(path, file => ResultWriter.Write(file, format, sweep.AllEntries));
            var (latest, all) = (sweep.Entries.Count, sweep.AllEntries.Count);
            if (latest < sweep.Total)
                Messages.Note($"The sweep is unfinished: {latest:N0} of its {sweep.Total:N0} points are stored.");
            if (all > latest)
                Messages.Note($"Points of earlier specs come last: {all - latest:N0} of {all:N0}.");
            return ExitCode.Success;
        });
    }

    private static OutputFormat? FormatOf(string? path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".JSON" => OutputFormat.Json,
        ".H5" or ".HDF5" => OutputFormat.Hdf5,
        _ => null,
    };

    private static void CheckDestination(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new BadInputException($"-o {path} is a folder; name a file.");
        Destination.Check($"-o {path}", path);
    }

    private static void Write(string path, Action<Stream> write) =>
        SweepFolder.Guard("write", path, () => AtomicFile.Write(path, write));
}
