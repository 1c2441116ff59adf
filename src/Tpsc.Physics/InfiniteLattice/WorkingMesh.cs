using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// Chooses the mesh that stands in for the infinite lattice. G0(r) falls as e^{−κ|r|} along an axis, where ε(k + iκ)
/// first reaches iπT, so κ is at least the root of Σ_R |h(R)| sinh(κ|R|) = πT. That does not depend on ξ. A large
/// mesh is sized from a <see cref="BandSurvey"/> instead of that bound.
/// </summary>
internal static class WorkingMesh
{
    private const int FewestPoints = 8, MostPoints = 1 << 28;

    // From this many matrix elements on, a survey of the bands costs less than the bound's pessimism.
    private const double FewestElementsForSurvey = 1 << 17;

    // A core pays from this many matrix elements on, if it is this many times smaller. A ratio above six gains nothing more.
    private const double FewestElementsForCore = 1 << 18, LeastShrinkage = 6, LargestRatio = 6;

    // The charge mode can be this much faster than any electron, and so reach this much further.
    private const double ChargeSpeed = 2.2;

    // A hopping this much smaller than the largest changes no result.
    private const double Negligible = 1e-13;

    /// <summary>A mesh that is expected to suffice for the columns, which feel G0² at the cell's edge.</summary>
    public static int[] ForTraces(Point point) => Spanning(point, LnAccuracy(point) + 6);

    /// <summary>A mesh that is expected to suffice for Σ at a single k, which feels G0 itself.</summary>
    public static int[] ForSelfEnergy(Point point) => Spanning(point, 2 * (LnAccuracy(point) + 1));

    /// <summary>A mesh whose side along each of the solver's lattice directions is this many decay lengths of G0.</summary>
    /// <param name="distance">The distance of G0's frequency from the real axis; πT by default.</param>
    public static int[] Spanning(Point point, double lengths, double? distance = null)
    {
        var model = Model.Of(point);
        double omega = distance ?? Math.PI * point.T;
        int[] bound = Array.ConvertAll(Sides(model, lengths, Bounds(model, omega)), FastSide);
        return distance is not null || Elements(model, bound) < FewestElementsForSurvey
            ? bound
            : Array.ConvertAll(Sides(model, lengths, Estimates(point, omega)), FastSide);
    }

    /// <summary>By how much a core may be shorter than a mesh along each direction; null if it would not pay.</summary>
    public static CoreRatios? CoreOf(Point point, int[] sides)
    {
        var model = Model.Of(point);
        if (Elements(model, sides) < FewestElementsForCore)
            return null;
        double[] needed = Sides(
            model, ChargeSpeed * (LnAccuracy(point) + 6), Estimates(point, ((2 * NodeSet.Low) + 1) * Math.PI * point.T));
        int[] ratios = [.. sides.Zip(needed, (side, least) => (int)Math.Clamp(side / Math.Max(least, FewestPoints), 1, LargestRatio))];
        return ratios[0] * ratios[1] * ratios[2] >= LeastShrinkage ? new(ratios[0], ratios[1], ratios[2]) : null;
    }

    public static int[] Grow(int[] sides, double[] factors) =>
        [.. sides.Select((side, axis) => factors[axis] > 1 ? FastSide(side * factors[axis]) : side)];

    private static double Elements(Model model, int[] sides) =>
        (double)sides[0] * sides[1] * sides[2] * model.Orbitals * model.Orbitals;

    // No bond may wrap around the cell, where no check would see it. A direction without hopping gets 1.
    private static double[] Sides(Model model, double lengths, double[] rates) => [.. rates.Select((rate, axis) =>
    {
        int longest = 0;
        foreach (var h in model.Lattice.Terms)
            longest = Math.Abs(h.Energy) > Negligible * model.Lattice.LargestHopping
                ? Math.Max(longest, Math.Abs(h[axis]))
                : longest;

        // A bond within the cell can be long in R, where the orbitals were placed in distant cells.
        double spread = Math.Floor(model.Centres.Max(centre => centre[axis]) - model.Centres.Min(centre => centre[axis]));
        return model.Lattice.HasHoppingAlong(axis) ? Math.Max((lengths / rate) + (2 * spread), 2 * longest) + 4 : 1;
    })];

    private static double[] Bounds(Model model, double omega) =>
        [.. Enumerable.Range(0, 3).Select(axis => DecayRate(model, axis, omega))];

    // The lengths of a side have a margin for the smallest meshes, which these do not need.
    private static double[] Estimates(Point point, double omega)
    {
        var model = Model.Of(point);
        return [.. Bounds(model, omega).Zip(BandSurvey.Of(model).DecayRates(point.N, point.T, omega), (least, expected) =>
            1.05 * Math.Max(least, expected))];
    }

    private static int FastSide(double least) => least == 1
        ? 1
        : 4 * MixedRadixFft.FastLength((int)Math.Ceiling(Math.Clamp(least, FewestPoints, MostPoints) / 4));

    private static double LnAccuracy(Point point) => Math.Log(1 / Math.Max(point.Tolerance, 1e-13));

    // The slowest decay that any orbital's hoppings allow, by Newton's method on a convex function, from above.
    private static double DecayRate(Model model, int axis, double distance)
    {
        double[][] centres = model.Centres;
        double Length(Hopping h) => Math.Abs(CompactAxes.Length(h, centres, axis));
        double rate = double.PositiveInfinity;
        foreach (var h in model.Lattice.Terms)
            rate = Math.Min(rate, Math.Asinh(distance / Math.Abs(h.Energy)) / Length(h));
        for (double step = rate; step > 1e-4 * rate; rate -= step)
        {
            double[] values = new double[model.Orbitals], slopes = new double[model.Orbitals];
            foreach (var h in model.Lattice.Terms)
            {
                values[h.From] += Math.Abs(h.Energy) * Math.Sinh(rate * Length(h));
                slopes[h.From] += Math.Abs(h.Energy) * Length(h) * Math.Cosh(rate * Length(h));
            }

            int fastest = Array.IndexOf(values, values.Max());
            step = (values[fastest] - distance) / slopes[fastest];
        }

        return rate;
    }
}
