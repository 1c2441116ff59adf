using System.Runtime.InteropServices;

namespace Tpsc.Physics.Resources;

/// <summary>
/// Aligned, uninitialised memory outside the garbage collector. Touching fresh pages can cost more than the point
/// itself, so returned buffers are kept for the next one until they have lain idle for a few seconds. A large request
/// that finds none of its size frees as much as it allocates, so the pool adds only a few MB to the peak.
/// </summary>
internal sealed unsafe partial class NativeBuffer : IDisposable
{
    private const long HugePage = 2L << 20, HarmlessBytes = 12L << 20, IdleMilliseconds = 5000;
    private const int MostPooled = 64;

    private static readonly List<Allocation> Pool = [];
    private static Timer? s_sweeper;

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

            long surplus = Math.Min(bytes, Pool.Sum(idle => idle.Bytes) - HarmlessBytes);
            for (long freed = 0; bytes >= HugePage / 8 && freed < surplus;)
                freed += FreeOldest();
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
            allocation.Returned = Environment.TickCount64;
            Pool.Add(allocation);
            if (Pool.Count > MostPooled)
                FreeOldest();
            if (allocation.Bytes >= HugePage)
                s_sweeper ??= new(_ => FreeIdle(), null, IdleMilliseconds, IdleMilliseconds);
        }
    }

    private static Allocation Take(int index)
    {
        var allocation = Pool[index];
        Pool.RemoveAt(index);
        return allocation;
    }

    private static long FreeOldest()
    {
        var allocation = Take(0);
        NativeMemory.AlignedFree((void*)allocation.Address);
        return allocation.Bytes;
    }

    private static void FreeIdle()
    {
        lock (Pool)
        {
            while (Pool.Count > 0 && Environment.TickCount64 - Pool[0].Returned >= IdleMilliseconds)
                FreeOldest();
            if (Pool.Count > 0)
                return;
            s_sweeper?.Dispose();
            s_sweeper = null;
        }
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

    private sealed record Allocation(nint Address, long Bytes)
    {
        public long Returned { get; set; }
    }
}
