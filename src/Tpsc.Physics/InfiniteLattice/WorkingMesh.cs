using Tpsc.Physics.Kernels.Fourier;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// Chooses the mesh that stands in for the infinite lattice. G0(r) falls as e^{−κ|r|} along an axis, where ε(k + iκ)
/// first reaches iπT, so κ is at least the root of Σ_R |h(R)| sinh(κ|R|) = πT. That does not depend on ξ.
/// </summary>
internal static class WorkingMesh
{
    private const int FewestPoints = 8, MostPoints = 1 << 28;

    // From this size on, a pilot run on a smaller mesh costs less than the bound's pessimism.
    private const double FewestSitesForPilot = 1 << 18;

    /// <summary>
    /// The first mesh to try. The bound assumes the fastest electron of the whole band, so a large one starts at half
    /// its side and is then sized from the decay measured there.
    /// </summary>
    public static int[] First(Point point)
    {
        int[] sides = Bound(point);
        bool pilot = (double)sides[0] * sides[1] * sides[2] >= FewestSitesForPilot && !ResolvesSelfEnergy(point);
        return pilot ? Array.ConvertAll(sides, side => side > 1 ? FastSide(side / 2.0) : 1) : sides;
    }

    /// <summary>A mesh that is expected to suffice, along the three lattice directions.</summary>
    public static int[] Bound(Point point)
    {
        // Traces feel G0² at the cell's edge, but Σ at a single k feels G0 itself.
        double decades = Math.Log(1 / Math.Max(point.Tolerance, 1e-13));
        double lengths = ResolvesSelfEnergy(point) ? 2 * (decades + 1) : decades + 6;
        int[] sides = [1, 1, 1];
        for (int axis = 0; axis < 3; axis++)
        {
            if (point.Lattice.HasHoppingAlong(axis))
                sides[axis] = FastSide((lengths / DecayRate(point.Lattice, axis, point.T)) + 4);
        }

        return sides;
    }

    /// <summary>Whether the point reports Σ at single wave vectors.</summary>
    public static bool ResolvesSelfEnergy(Point point) => point.Method != Method.Rpa && (point.Probes.Count > 0 || point.FieldFrequencies > 0);

    public static int[] Grow(int[] sides, double[] factors) => [.. sides.Select((side, axis) => factors[axis] > 1 ? FastSide(side * factors[axis]) : side)];

    private static int FastSide(double least) => 4 * MixedRadixFft.FastLength((int)Math.Ceiling(Math.Clamp(least, FewestPoints, MostPoints) / 4));

    // Newton's method on a convex function, from above.
    private static double DecayRate(Lattice lattice, int axis, double t)
    {
        double rate = double.PositiveInfinity;
        foreach (var h in lattice.Terms)
            rate = h[axis] > 0 ? Math.Min(rate, Math.Asinh(Math.PI * t / (2 * Math.Abs(h.Energy))) / h[axis]) : rate;
        for (double step = rate; step > 1e-3 * rate; rate -= step)
        {
            double value = -Math.PI * t, slope = 0;
            foreach (var h in lattice.Terms)
            {
                if (h[axis] <= 0)
                    continue;
                value += 2 * Math.Abs(h.Energy) * Math.Sinh(rate * h[axis]);
                slope += 2 * Math.Abs(h.Energy) * h[axis] * Math.Cosh(rate * h[axis]);
            }

            step = value / slope;
        }

        return rate;
    }
}
