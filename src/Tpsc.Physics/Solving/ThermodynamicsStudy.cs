using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Results;

namespace Tpsc.Physics.Solving;

/// <summary>
/// s = −∂f/∂T, e = f + T s and c = −T ∂²f/∂T². The part of free electrons is differentiated exactly, and that of the correlations
/// by finite differences between <see cref="Isotherm"/>s, which the further U at a temperature share.
/// </summary>
internal sealed class ThermodynamicsStudy : IStudy
{
    // Errors of the mesh and the basis vary smoothly with T, so no difference shows them. A derivative by ln T raises them by
    // less than this factor.
    private const double SmoothErrorGrowth = 5;

    // Below this δ, a lattice that can order might do so within the usual stencil.
    private const double NearOrder = 1.0 / 16;

    private readonly Dictionary<double, Isotherm> _isotherms = [];
    private TemperatureKey? _key;

    public bool IsWanted(Point point) => point.Thermodynamics;

    // An isotherm takes about twice as long as RPA on its χ0.
    public IEnumerable<Step> Forecast(Point point) =>
    [
        new(point, 1),
        point.IsFree ? new(StepAt(point, point.T), 1) : new(StepAt(point, Stencil.Usual.Temperature(point.T, 0)), 2 * Stencil.Points),
    ];

    public PointResult Run(Point point, TemperatureSolver solver, CancellationToken cancellationToken)
    {
        var result = solver.Analyse(point, cancellationToken);
        if (result.Status != PointStatus.Ok)
            return result;
        if (_key != TemperatureKey.Of(point))
            _isotherms.Clear();
        _key = TemperatureKey.Of(point);

        Isotherm At(double t)
        {
            if (_isotherms.TryGetValue(t, out var known) && known.Serves(point.MeanRepulsion))
                return known;

            // A second U at this temperature is a sign of a sweep, so the next ones are provided for.
            double reach = known is null ? 0 : 2 * Math.Abs(point.MeanRepulsion);
            return _isotherms[t] = solver.Refine(StepAt(point, t), attempt => new Isotherm(attempt, reach), cancellationToken);
        }

        try
        {
            double accuracy = Math.Max(Thermodynamics.Accuracy, point.Tolerance);
            return Best(point, result.Delta ?? 0, accuracy / 3, stencil => Differentiate(point, At, stencil)).AddTo(result, accuracy);
        }
        catch (UnsolvedException unsolved)
        {
            string message = $"The point can be solved, but thermodynamics also needs χ0 at temperatures around it. {unsolved.Message}";
            return new() { Status = unsolved.Status, Error = unsolved.Error, Message = message };
        }
    }

    // Like RPA, a step needs no more arrays than those of χ0. An error of f counts as 1/T in s and c.
    private static Point StepAt(Point point, double t) => IStudy.WithoutOutputs(point) with
    {
        T = t,
        Method = Method.Rpa,
        Tolerance = Math.Max(Point.DefaultTolerance, point.Tolerance / 1000) * Math.Min(10 * point.T / point.Lattice.LargestHopping, 1),
    };

    // Shorter steps resolve a sharp feature of f(T), longer ones suppress noise, and a stencil on one side avoids a kink.
    private static Thermodynamics Best(Point point, double delta, double aim, Func<Stencil, Thermodynamics> differentiate)
    {
        // χ0 falls no faster than 1/T, so Tc lies about δ or more below, in ln T.
        bool nearOrder = !point.IsFree && FirstLevel.WhyNoOrder(point) is null && delta < NearOrder;
        var stencil = nearOrder ? Stencil.Above(delta) : Stencil.Usual;
        var best = differentiate(stencil);
        bool Improves(Stencil other)
        {
            // The working mesh of the infinite lattice would grow too much at the cold end of a longer one.
            if (best.Error <= aim || other.Spacing < Stencil.Shortest
                || other.Spacing > (point.Mesh.IsInfinite ? 4 : 16) * Stencil.Usual.Spacing)
                return false;
            try
            {
                var found = differentiate(other);
                (stencil, best) = found.Error < best.Error ? (other, found) : (stencil, best);
                return ReferenceEquals(best, found);
            }
            catch (UnsolvedException unsolved) when (unsolved.Status == PointStatus.Unconverged)
            {
                return false;
            }
        }

        Func<Stencil, Stencil>[] moves = nearOrder
            ? [s => s.Shorter, s => s.Longer with { Colder = Stencil.HotSide }]
            : [s => s.Shorter, s => s.Longer, s => s with { Colder = Stencil.HotSide }, s =>
                s with { Colder = Stencil.ColdSide }, s => s.Shorter];
        foreach (var move in moves)
        {
            for (bool improved = true; improved;)
                improved = Improves(move(stencil));
        }

        return best;
    }

    private static Thermodynamics Differentiate(Point point, Func<double, Isotherm> at, Stencil stencil)
    {
        var (t, u) = (point.T, point.MeanRepulsion);
        var parts = Enumerable.Range(0, Stencil.Points).Select(i =>
            at(point.IsFree ? t : stencil.Temperature(t, i)).Correlations(u)).ToArray();
        double[] correlations = Array.ConvertAll(parts, part => part.Value);
        var (first, second) = (stencil.Derivative(correlations, 1), stencil.Derivative(correlations, 2));
        var free = at(t).Free;
        double interaction = (u * point.N * point.N / 4) + correlations[stencil.Colder];
        double freeEnergy = free.Energy - (t * free.Entropy) + interaction, energy = free.Energy + interaction - first.Value;
        double entropy = free.Entropy - (first.Value / t), heat = free.SpecificHeat - ((second.Value - first.Value) / t);

        double smooth = parts.Max(part => Math.Abs(part.Value) * part.Error), hopping = point.Lattice.LargestHopping;
        double ofFirst = first.Error + (SmoothErrorGrowth * smooth),
            ofSecond = second.Error + (SmoothErrorGrowth * SmoothErrorGrowth * smooth);
        static double Relative(double error, double value, double unit) =>
            error / Math.Max(Math.Abs(value), Thermodynamics.Smallest * unit);
        double[] errors =
        [
            SmoothErrorGrowth * SmoothErrorGrowth * at(t).Error, Relative(smooth, freeEnergy, hopping), Relative(ofFirst, energy, hopping),
            Relative(ofFirst / t, entropy, 1), Relative((ofFirst + ofSecond) / t, heat, 1),
        ];
        return new(freeEnergy, entropy, energy, heat, errors.Max());
    }
}
