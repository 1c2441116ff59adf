using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Tpsc.Actors.Tests.Clustering;

/// <summary>Forwards a loopback port to another, and can break the connections that pass through it.</summary>
internal sealed class TcpRelay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<TcpClient> _connections = new();
    private volatile bool _isCut;

    public TcpRelay(int target)
    {
        _listener.Start();
        _ = AcceptAsync(target);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>While this is set, bytes vanish, as in a partition.</summary>
    public bool IsCut { get => _isCut; set => _isCut = value; }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Reset()
    {
        while (_connections.TryDequeue(out var connection))
            connection.Dispose();
    }

    public void Dispose()
    {
        _listener.Dispose();
        Reset();
    }

    private async Task AcceptAsync(int target)
    {
        while (true)
            _ = RelayAsync(await _listener.AcceptTcpClientAsync(), target);
    }

    private async Task RelayAsync(TcpClient accepted, int target)
    {
        using TcpClient near = accepted, far = new();
        _connections.Enqueue(near);
        await far.ConnectAsync(IPAddress.Loopback, target);
        await Task.WhenAny(CopyAsync(near.GetStream(), far.GetStream()), CopyAsync(far.GetStream(), near.GetStream()));
    }

    private async Task CopyAsync(Stream from, Stream to)
    {
        byte[] buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer) is > 0 and int count)
        {
            if (!IsCut)
                await to.WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
