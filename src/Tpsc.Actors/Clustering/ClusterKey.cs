namespace Tpsc.Actors.Clustering;

internal static class ClusterKey
{
    public static void Create(string path) => throw new NotImplementedException();
}
