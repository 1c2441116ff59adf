namespace Tpsc.Actors.Computing;

/// <summary>
/// Carries a computation's messages to its actor, in order. They wait until there is an actor, which lets the first
/// points overlap Akka's start. Those of points that follow each other quickly travel together, since waking the
/// actors, with caches that the solver has emptied, costs most of a millisecond.
/// </summary>
internal sealed class Courier : IDisposable
{
    private const int LongestHoldMilliseconds = 100;

    private readonly List<object> _held = [];
    private Action<object>? _listener;
    private Timer? _timer;
    private long _lastDelivery = Environment.TickCount64;
    private bool _disposed;

    public void Attach(Action<object> listener)
    {
        lock (_held)
        {
            _listener = listener;
            Deliver();
        }
    }

    public void Send(object message, bool mayWait = false)
    {
        lock (_held)
        {
            if (_disposed)
                return;
            _held.Add(message);
            if (!mayWait || Environment.TickCount64 - _lastDelivery >= LongestHoldMilliseconds)
                Deliver();
            else
                _timer ??= new(_ => Deliver(), null, LongestHoldMilliseconds, Timeout.Infinite);
        }
    }

    /// <summary>Hands over whatever is held.</summary>
    public void Deliver()
    {
        lock (_held)
        {
            Interlocked.Exchange(ref _timer, null)?.Dispose();
            if (_listener is null)
                return;
            _held.ForEach(_listener);
            _held.Clear();
            _lastDelivery = Environment.TickCount64;
        }
    }

    /// <summary>Drops what is held, and all that is sent later.</summary>
    public void Dispose()
    {
        lock (_held)
        {
            _disposed = true;
            _held.Clear();
            _timer?.Dispose();
        }
    }
}
