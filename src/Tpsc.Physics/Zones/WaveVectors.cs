namespace Tpsc.Physics.Zones;

/// <summary>Conventions for wave vectors in units of π.</summary>
internal static class WaveVectors
{
    /// <summary>Components closer than this are the same one, found twice.</summary>
    public const double Resolution = 1e-9;

    /// <summary>The equivalent vector with each component in (−1, 1], and whole numbers made exact.</summary>
    public static double[] Reduce(double[] q) => Array.ConvertAll(q, component =>
    {
        double x = Math.Abs(component - Math.Round(component)) < Resolution ? Math.Round(component) : component;
        return x - (2 * Math.Ceiling((x - 1) / 2)) + 0.0;
    });

    /// <summary>The largest difference of a component, up to a reciprocal lattice vector.</summary>
    public static double Distance(double[] a, double[] b)
    {
        double distance = 0;
        for (int axis = 0; axis < 3; axis++)
            distance = Math.Max(distance, Math.Abs(Math.IEEERemainder(a[axis] - b[axis], 2)));
        return distance;
    }

    /// <summary>Whether a comes after b lexicographically, counting components within <paramref name="slack"/> as equal.</summary>
    public static bool Follows(double[] a, double[] b, double slack)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            if (Math.Abs(a[axis] - b[axis]) > slack)
                return a[axis] > b[axis];
        }

        return false;
    }
}
