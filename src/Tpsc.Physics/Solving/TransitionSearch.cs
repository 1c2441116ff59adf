using System.Diagnostics;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Analyses.Pairing;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Points;
using Tpsc.Physics.Results;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;
using static System.FormattableString;

namespace Tpsc.Physics.Solving;

/// <summary>Finds the highest temperature at which a point orders, or says why it found none.</summary>
internal sealed class TransitionSearch
{
    // Where ln δ is below the first value, ξ is about a million cells or more, and the spins are ordered in all but name. The gap
    // then shrinks to a few points of the Fermi surface. No mesh resolves it below this temperature, in units of the hopping,
    // nor at any temperature once ln δ is below the second value.
    private const double LnFrozen = -28, LnDeeplyFrozen = -200, ColdestWhenFrozen = 0.03;

    private readonly Point _point;
    private readonly Order _order;
    private readonly IMethod _method;
    private readonly TemperatureSolver _solver;
    private readonly CancellationToken _cancellationToken;
    private readonly CoolingSearch _magnetic, _pairing;

    // The temperature at which the gap equation last met a magnetically ordered point.
    private double? _orderedAt;

    // Why the search for superconductivity could cool no further.
    private string? _obstacle;

    private TransitionSearch(Point point, TemperatureSolver solver, WarmStart warmStart, CancellationToken cancellationToken)
    {
        _point = IStudy.WithoutOutputs(point);
        (_order, _method, _solver, _cancellationToken) =
            (point.Seeks ?? Order.Magnetic, IMethod.Of(point.Method), solver, cancellationToken);

        // 1 − margin falls no faster than T², as it does when χ0 is nearly flat, so these steps cannot pass a root.
        _magnetic = new(
            (t, tolerance) => Solve(Order.Magnetic, t, tolerance, warmStart, MagneticSample),
            point.Tolerance,
            (margin, _) => Math.Sqrt(1 - margin));

        // λ grows about as ln(1/T), so these steps aim a little past the root.
        _pairing = new(
            (t, tolerance) => Solve(_order, t, tolerance, warmStart, PairingSample),
            Math.Max(point.Tolerance, GapEquation.BestAccuracy / 10),
            (margin, slope) => slope > 0 ? 1.1 * Math.Exp(-margin / slope) : double.PositiveInfinity);
    }

    // χ0(q, 0) < 1/(2T), so Uc > U from T = U/4 on. A given D is not tied to U, and may need a higher T.
    private double Hot => Theory.Channel.Of(_point, Model.Of(_point).Operators).Max(channel =>
        channel.Bare.Modes.Values.Max(u => u * channel.Kind.Sign)) / 4;

    // For an attractive U the pairs take the place of the spins, and superconductivity sets in where χp diverges.
    private bool SeeksDivergence => _order == Order.Magnetic || _point.U < 0;

    // The working mesh grows as 1/T along each direction; at these temperatures one step takes seconds.
    private double Lowest => _point.Lattice.LargestHopping
        * (!_point.Mesh.IsInfinite ? PointLimits.LowestTemperature
            : Model.Of(_point).Dimensions switch { 1 => 1e-3, 2 => 1e-2, _ => 0.05 });

    /// <summary>The point's T is ignored.</summary>
    /// <exception cref="ArgumentException">A value of the point is out of range.</exception>
    public static Transition Find(Point point, SolverOptions options, CancellationToken cancellationToken)
    {
        if (PointLimits.CheckAllButTemperature(point) is { } fault)
            throw new ArgumentException(fault.Message);
        long start = Stopwatch.GetTimestamp();
        using var solver = new TemperatureSolver(options);
        return Run(point, solver, cancellationToken) with { Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds };
    }

    /// <summary>The same for a point within its limits, on a solver that may serve others too.</summary>
    public static Transition Run(Point point, TemperatureSolver solver, CancellationToken cancellationToken)
    {
        using var warmStart = new WarmStart();
        var search = new TransitionSearch(point, solver, warmStart, cancellationToken);
        try
        {
            return point.IsFree ? Never("Electrons that do not interact never order.")
                : search.SeeksDivergence ? search.Magnetism()
                : search.Superconductivity();
        }
        catch (UnsolvedException unsolved)
        {
            return search.Interrupted(unsolved);
        }
    }

    private static Transition Never(string reason) => new() { Status = PointStatus.Ok, Tc = 0, Message = reason };

    private static string NoneAbove(double t) =>
        Invariant($"No transition was found down to T = {t:G6}, the lowest temperature searched; if there is one, Tc is below that.");

    private Transition Magnetism()
    {
        if (_method.WhyNoOrder(_point) is { } reason)
            return Never(reason);
        if (MagneticOrderAbove(Lowest) is { } found)
        {
            return found.Channel != ChannelKind.Charge.Name ? found : found with
            {
                Tc = null,
                TcBound = found.Tc,
                Message = Invariant($"The charge channel diverges first, at T = {found.Tc:G6}, toward charge or orbital order at this Q. Above that there is no magnetic order."),
            };
        }

        var coldest = _magnetic.Samples.MinBy(s => s.Key).Value.Outcome;
        return coldest with { Q = null, Channel = null, TcBound = Lowest, Message = NoneAbove(Lowest) };
    }

    private Transition? MagneticOrderAbove(double lowest) =>
        _method.WhyNoOrder(_point) is null
            ? _magnetic.Find(Hot, lowest, Math.Max(_point.Tolerance, Checks.TightestEnforced) / 2) : null;

    // The gap equation's steps are too long to see a narrow magnetic phase, so the magnetic search covers the same range.
    private Transition Superconductivity()
    {
        var found = PairingAbove(Lowest);
        double reached = _orderedAt / 1.01 ?? found?.Tc ?? _pairing.Samples.Min(s => s.Key);
        var rival = MagneticOrderAbove(reached);
        bool isCharge = rival?.Channel == ChannelKind.Charge.Name;
        if ((rival?.Tc ?? _orderedAt) is not { } neel)
            return found ?? LargestLambda(reached) with { TcBound = reached, Message = NoneAbove(reached) + _obstacle };

        // Next to the magnetic transition λ depends on a small δ, which a rough solve does not resolve.
        double distance = Math.Max(1e-4, 30 * _point.Tolerance), lowest = neel * (1 + distance);
        _pairing.FineBelow = 1.02 * neel;
        if (PairingAbove(lowest) is { } above)
            return above with { Message = Invariant($"{(isCharge ? "The charge channel would diverge" : "The paramagnet would order magnetically")} at T = {neel:G6}.") };
        return LargestLambda(lowest) with
        {
            TcBound = neel,
            Channel = rival?.Channel,
            Message = Invariant(
                $"{(isCharge ? "Charge or orbital" : "Magnetic")} order comes first, at T = {neel:G6}: λ stays below 1 down to {distance * 100:G2}% above that."),
        };
    }

    private Transition? PairingAbove(double lowest)
    {
        try
        {
            return _pairing.Find(Hot, lowest, Math.Max(_point.Tolerance, GapEquation.BestAccuracy)) is { } found
                ? found with { LambdaMax = null } : null;
        }
        catch (FrozenSpinsException frozen)
        {
            _obstacle = Invariant($" At T = {frozen.T:G3} the spins are ordered in all but name, and the search does not follow")
                + " pairing into that regime. A finite mesh, or pairing at a given T, does.";
            return PairingAbove(1.2 * frozen.T);
        }
        catch (UnsolvedException unsolved) when (unsolved.Status is PointStatus.Ordered or PointStatus.Unstable)
        {
            return null;
        }
        catch (UnsolvedException unsolved) when (
            unsolved.Status == PointStatus.Unconverged && _pairing.FineBelow == 0 && _pairing.Samples.Any()
                && _pairing.Samples.All(s => s.Value.Margin < 0))
        {
            _obstacle = $" The next step failed. {unsolved.Message}";
            return null;
        }
    }

    private Transition LargestLambda(double lowest) =>
        _pairing.Samples.Where(s => s.Key >= lowest).Select(s => s.Value).MaxBy(sample => sample.Margin)?.Outcome
            ?? new() { Status = PointStatus.Ok };

    // What the solves so far have shown still holds.
    private Transition Interrupted(UnsolvedException unsolved)
    {
        Transition transition = new() { Status = unsolved.Status, Message = unsolved.Message, Error = unsolved.Error };
        var samples = (SeeksDivergence ? _magnetic : _pairing).Samples.OrderByDescending(s => s.Key).ToList();
        if (samples.Find(s => s.Value.Margin >= 0) is { Value: not null, Key: var ordered })
            return transition with { Message = Invariant($"{unsolved.Message} Tc is above {ordered:G3}.") };
        if (samples.Count == 0)
            return transition;
        var best = samples.MaxBy(s => s.Value.Margin).Value.Outcome;
        return transition with
        {
            TcBound = samples[^1].Key,
            Gap = best.Gap,
            LambdaMax = best.LambdaMax,
            Message = $"{unsolved.Message} {NoneAbove(samples[^1].Key)}",
        };
    }

    private Sample Solve(Order order, double t, double tolerance, WarmStart warmStart, Func<Attempt, Sample> sample) => _solver.Refine(
        _point with { T = t, Tolerance = tolerance, Seeks = order }, attempt => sample(attempt with { WarmStart = warmStart }), _cancellationToken);

    private Sample MagneticSample(Attempt attempt)
    {
        var (margin, peak, channel) = _method.Margin(attempt);
        var axes = attempt.Sampling.Zone.Axes;
        attempt.Workspace.Report(Invariant($"T = {attempt.Point.T:G8} is {(margin >= 0 ? "ordered" : "paramagnetic")}"));
        return new(margin, attempt.Checks.Error, new()
        {
            Status = PointStatus.Ok,
            Q = axes.ToLattice(peak.Q),
            Channel = channel.Name,
            MeshUsed = axes.Mesh,
            Warnings = Warnings.Of(new(attempt, peak)),
        });
    }

    // The margin is ln λ near the root, and stays finite where λ vanishes or diverges.
    private Sample PairingSample(Attempt attempt)
    {
        using var solution = _method.Solve(attempt);
        if (solution.Status != PointStatus.Ok)
        {
            _orderedAt = attempt.Point.T;
            throw new UnsolvedException(solution.Status, solution.Message!, null);
        }

        bool isCold = attempt.Point.T < ColdestWhenFrozen * _point.Lattice.LargestHopping;
        if (_point.Mesh.IsInfinite && attempt.Sampling.Model.Dimensions == 2
            && solution.Vertices!.Detuning.LnDelta < (isCold ? LnFrozen : LnDeeplyFrozen))
            throw new FrozenSpinsException(attempt.Point.T);

        var result = ResultBuilder.Of(solution);
        string spin = GapChannel.Word(_order);
        double lambda = result.Values.Number($"lambda_{spin}")!.Value;
        double error = Math.Max(result.Values.Number("lambda_error")!.Value, attempt.Checks.Error);
        attempt.Workspace.Report(Invariant($"T = {attempt.Point.T:G8} has λ = {lambda:G6}"));
        return new(2 * (lambda - 1) / (lambda + 1), error, new()
        {
            Status = PointStatus.Ok,
            Gap = result.Values.Text($"gap_{spin}"),
            LambdaMax = lambda,
            MeshUsed = result.MeshUsed,
            Warnings = result.Warnings,
        });
    }

    private sealed class FrozenSpinsException(double t) : Exception
    {
        public double T => t;
    }
}
