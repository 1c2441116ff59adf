using Akka.Actor;
using Tpsc.Actors.Computing;
using Tpsc.Actors.Fields;
using Tpsc.Actors.Storage;
using Tpsc.Actors.Wire;

namespace Tpsc.Actors.Clustering;

/// <summary>
/// Sends a point's fields file to the coordinator from the thread that computed it. The file goes through the
/// temporary folder and then piece by piece, so that neither machine needs memory for it, whatever its size.
/// </summary>
internal static class FieldsUpload
{
    // With its header, a piece fills three frames.
    private const int PieceBytes = (3 * Link.PieceBytes) - 100;

    /// <param name="worker">Passes each <see cref="FieldsPiece"/> to the agent, which answers when its link has room.</param>
    public static SaveArrays Through(IActorRef worker) => (job, index, result, cancellationToken) =>
    {
        using var file = CreateScratchFile();
        try
        {
            FieldsFile.Write(file, new(job.Points[index].Id, job.Points[index].Point, result));
        }
        catch (Exception e) when (e.IsFileFault())
        {
            // Another worker may have room, so this fails the try and not the run.
            throw new IOException($"The worker cannot write the point's arrays in {Path.GetTempPath()}: {FileFaults.Cause(e)}.", e);
        }

        for (file.Position = 0; file.Position < file.Length;)
        {
            byte[] bytes = new byte[Math.Min(PieceBytes, file.Length - file.Position)];
            file.ReadExactly(bytes);
            worker.Ask(new FieldsPiece(job.Id, index, bytes), cancellationToken).GetAwaiter().GetResult();
        }
    };

    private static FileStream CreateScratchFile()
    {
        // Deleted while it is open, the file lasts as long as its handle, and a killed worker leaves nothing.
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }
}
