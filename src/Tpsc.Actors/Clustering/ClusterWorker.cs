namespace Tpsc.Actors.Clustering;

internal static class ClusterWorker
{
    public static Task RunAsync(WorkerOptions options, CancellationToken stop) => throw new NotImplementedException();
}
