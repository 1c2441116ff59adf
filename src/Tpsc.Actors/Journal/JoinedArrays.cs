using PureHDF;
using Serilog;
using Tpsc.Actors.Fields;
using Tpsc.Actors.Storage;
using Tpsc.Physics;

namespace Tpsc.Actors.Journal;

/// <summary>
/// A row of <see cref="ExportRows"/> may join the outputs of several specs, but its id names one file. This copies the
/// arrays of the other specs' files into that one, so that it has the gap and the spectra if the row has both.
/// </summary>
internal static class JoinedArrays
{
    /// <summary>Completes each file that needs it. The folder must be locked. What a stop leaves undone, the next run does.</summary>
    public static void Complete(SweepFolder folder, SweepState state, ILogger log, CancellationToken stop)
    {
        if (!state.Earlier.Any(planned => planned.Point.HasArrays))
            return;
        foreach (var (row, parts) in ExportRows.WithParts([.. state.EntriesOf(state.Plan.Points)], [.. state.EntriesOf(state.Earlier)]))
        {
            var others = parts.Where(part => part.Id != row.Id && part is { Point.HasArrays: true, Result.Status: PointStatus.Ok });
            string[] paths = [.. others.Prepend(row).Select(part => folder.FieldsFileOf(part.Id))];
            if (paths.Length == 1 || stop.IsCancellationRequested)
                continue;
            try
            {
                Complete(folder, row, paths);
            }
            catch (Exception e) when (e is not SweepException)
            {
                // PureHDF reports a file that it cannot read with plain Exception, among others.
                log.Warning("{File:l} lacks the arrays of earlier specs, which stay in their own files: {Cause:l}", paths[0], e.Message);
            }
        }
    }

    /// <param name="paths">The row's own file, and then the others from the newest on.</param>
    private static void Complete(SweepFolder folder, SweepEntry row, string[] paths)
    {
        var quick = new FieldsCheck(budget: 0);
        if (!quick.IsWhole(paths[0]))
            return;
        List<PureHDF.VOL.Native.NativeFile> files = [];
        try
        {
            paths = Array.FindAll(paths, quick.IsWhole);
            files.AddRange(paths.Select(path => H5File.Open(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete)));

            // A group is taken whole from the newest file that has it.
            var sources = files.SelectMany(file => StoredArrays.Of(file).Select(array => (File: file, Array: array)))
                .GroupBy(found => found.Array.Path.Split('/')[0])
                .SelectMany(member => member.Where(found => found.File == member.First().File)).ToList();
            if (sources.TrueForAll(found => found.File == files[0]))
                return;
            if (Array.Find(paths, path => !new FieldsCheck(long.MaxValue).IsWhole(path)) is { } damaged)
                throw new InvalidDataException($"{damaged} is damaged.");
            folder.SaveFields(row, sources.Select(found => found.Array));
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}
