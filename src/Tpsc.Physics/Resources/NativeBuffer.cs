using System.Runtime.InteropServices;

namespace Tpsc.Physics.Resources;

/// <summary>
/// Aligned, uninitialised memory outside the garbage collector. Touching fresh pages costs as much as a third of a
/// point, so returned buffers are kept for the next one, up to a cap; a request that finds none of its size frees
/// as much as it allocates, so the pool does not raise the peak.
/// </summary>
internal sealed unsafe partial class NativeBuffer : IDisposable
{
    private const long PoolCap = 256L << 20, HugePage = 2L << 20;
    private const int MostPooled = 64;

    private static readonly List<Allocation> Pool = [];
    private static long s_pooledBytes;

    private Allocation? _allocation;

    private NativeBuffer(Allocation allocation)
    {
        _allocation = allocation;
        Data = (double*)allocation.Address;
    }

    public double* Data { get; private set; }

    public static NativeBuffer Rent(long doubles)
    {
        long bytes = Math.Max(1, doubles) * sizeof(double);
        lock (Pool)
        {
            for (int i = Pool.Count - 1; i >= 0; i--)
            {
                if (Pool[i].Bytes == bytes)
                    return new(Take(i));
            }

            for (long target = s_pooledBytes - bytes; bytes >= HugePage / 8 && s_pooledBytes > Math.Max(target, 0);)
                NativeMemory.AlignedFree((void*)Take(0).Address);
        }

        return new(Allocate(bytes));
    }

    public void Dispose()
    {
        if (_allocation is not { } allocation)
            return;
        _allocation = null;
        Data = null;
        lock (Pool)
        {
            Pool.Add(allocation);
            s_pooledBytes += allocation.Bytes;
            while (s_pooledBytes > PoolCap || Pool.Count > MostPooled)
                NativeMemory.AlignedFree((void*)Take(0).Address);
        }
    }

    private static Allocation Take(int index)
    {
        var allocation = Pool[index];
        Pool.RemoveAt(index);
        s_pooledBytes -= allocation.Bytes;
        return allocation;
    }

    // Huge pages cut both the page faults and the TLB misses of the transforms' strided passes. The advice may be ignored.
    private static Allocation Allocate(long bytes)
    {
        const int AdviseHugePages = 14;
        bool huge = bytes >= HugePage && OperatingSystem.IsLinux();
        void* address = NativeMemory.AlignedAlloc((nuint)bytes, huge ? (nuint)HugePage : 128);
        if (huge)
            _ = Advise(address, (nuint)bytes, AdviseHugePages);
        return new((nint)address, bytes);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);

    private sealed record Allocation(nint Address, long Bytes);
}
