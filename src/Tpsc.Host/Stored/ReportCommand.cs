using System.CommandLine;
using Tpsc.Host.Basics;
using Tpsc.Host.Flags;
using Tpsc.Host.Reports;

namespace Tpsc.Host.Stored;

/// <summary><c>tpsc report</c>: the page and the figures, from what is stored so far.</summary>
internal static class ReportCommand
{
    private const string Examples = """
        tpsc report sweeps/scan                  also while the sweep runs
        firefox "$(tpsc report sweeps/scan)"     it prints the page's path
        """;

    public static Command Create()
    {
        var command = new Command("report", "Write DIR/report.html and DIR/figures/*.svg");
        var folderArgument = command.AddFolder();

        return command.With(Examples, arguments =>
        {
            string folder = arguments.PathOf(folderArgument);
            var sweep = SweepReader.Read(folder);
            if (sweep.Total == 0 && File.Exists(Report.PageIn(folder)))
                throw new IOException($"The journal of {folder} holds no list of points, so its report is left as it is. Run the sweep with its spec.");
            Console.WriteLine(Report.Write(folder, sweep.Name, sweep.Entries, sweep.Total, CancellationToken.None));
            return ExitCode.Success;
        });
    }
}
