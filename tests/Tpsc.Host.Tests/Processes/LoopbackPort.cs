using System.Net;
using System.Net.Sockets;

namespace Tpsc.Host.Tests.Processes;

/// <summary>Ports for the tests' coordinators. They lie below those that Linux hands out, so no other socket takes one during a restart.</summary>
internal static class LoopbackPort
{
    private const int First = 20_000, Count = 10_000;

    private static int s_last = Environment.ProcessId % 100 * 100;

    public static int Take()
    {
        while (true)
        {
            int port = First + (Interlocked.Increment(ref s_last) % Count);
            using var listener = new TcpListener(IPAddress.Loopback, port);
            if (Record.Exception(listener.Start) is null)
                return port;
        }
    }
}
