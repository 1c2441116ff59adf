namespace Tpsc.Physics.Resources;

/// <summary>Builds objects that hold native memory.</summary>
internal static class Owned
{
    /// <summary>Fills the object and hands it over, or disposes it if that is cancelled or fails.</summary>
    public static T Fill<T>(T owner, Action<T> fill)
        where T : class, IDisposable
    {
        try
        {
            fill(owner);
            return owner;
        }
        catch
        {
            owner.Dispose();
            throw;
        }
    }
}
