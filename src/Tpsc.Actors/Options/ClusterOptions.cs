using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Tpsc.Actors.Options;

/// <summary>Where the coordinator listens, or where a worker finds it, and on what terms.</summary>
/// <param name="Host">A name or an address. A worker may use any that leads to the coordinator, a tunnel's too.</param>
/// <param name="Port">The coordinator's port.</param>
internal sealed record ClusterOptions(string Host, int Port)
{
    /// <summary>The file made by <see cref="ClusterKey.Create"/>; required beyond loopback.</summary>
    public string? KeyFile { get; init; }

    /// <summary>How long a node may be silent before it counts as lost.</summary>
    public TimeSpan LostAfter { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>How long after its start, or after dismissing a worker, a coordinator stays, so that workers on their way in hear of the sweep's end.</summary>
    public TimeSpan Linger { get; init; } = TimeSpan.FromSeconds(3);

    public static ClusterOptions Parse(string hostAndPort)
    {
        int colon = hostAndPort.LastIndexOf(':');
        string host = hostAndPort[..Math.Max(colon, 0)].Trim();
        bool isBracketed = host is ['[', .., ']'];
        host = isBracketed ? host[1..^1] : host;
        bool isHost = Uri.CheckHostName(host) is var kind && (kind == UriHostNameType.IPv6 ? isBracketed : kind != UriHostNameType.Unknown);
        return isHost && int.TryParse(hostAndPort.AsSpan(colon + 1).Trim(), NumberStyles.None,
            CultureInfo.InvariantCulture, out int port) && port is >= 1 and <= IPEndPoint.MaxPort
            ? new(host, port)
            : throw new SweepException($"'{hostAndPort}' is not HOST:PORT with a port from 1 to 65535, such as node17:4053, 127.0.0.1:4053 or [::1]:4053.") { IsBadInput = true };
    }

    /// <summary>Refuses an address beyond loopback without a key, and a key that cannot be used. Nothing is looked up or contacted.</summary>
    public void Check()
    {
        RequireKeyFor(Host);
        if (KeyFile is not null)
            ClusterKey.Load(KeyFile).Dispose();
    }

    public void RequireKeyFor(string host)
    {
        if (KeyFile is null && !IsLoopback(host))
            throw new SweepException($"{host} is beyond loopback, which needs mutual TLS: make a key file with 'tpsc keygen', and name it on the coordinator and on every worker.") { IsBadInput = true };
    }

    /// <summary>The address to listen on, once a trial has shown that it is this machine's and that the port is free.</summary>
    public IPAddress FindListeningAddress()
    {
        try
        {
            var address = IPAddress.TryParse(Host, out var given) ? given
                : Dns.GetHostAddresses(Host).MinBy(found =>
                    found.AddressFamily) ?? throw new SocketException((int)SocketError.HostNotFound);
            using var trial = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            trial.Bind(new IPEndPoint(address, Port));
            return address;
        }
        catch (SocketException e)
        {
            string cause = e.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => "the port is in use",
                SocketError.AddressNotAvailable => "that is not an address of this machine",
                _ => e.Message,
            };
            throw new SweepException($"Cannot listen on {this}: {cause}.", e);
        }
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{(Host.Contains(':') ? $"[{Host}]" : Host)}:{Port}");

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
