using Tpsc.Physics.Methods;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Columns;

/// <summary>
/// ξ² = −∂²λ(Q) / (2 λ(Q) δ) along any direction. The members hold ξ²δ, since δ may be below the smallest double.
/// </summary>
internal sealed class CorrelationLength
{
    private readonly MeshAxes _axes;
    private readonly double[] _curvature;

    public CorrelationLength(Solution solution)
    {
        _axes = solution.Sampling.Zone.Axes;
        _curvature = Array.ConvertAll(solution.Peak.Top(solution.Attempt.Threads).Hessian, entry =>
            -entry / (2 * solution.Peak.Chi));
        double[] tensor = new double[9];
        for (int i = 0; i < 9; i++)
            tensor[(3 * _axes.LatticeAxis(i / 3)) + _axes.LatticeAxis(i % 3)] = _curvature[i];

        // The directions without hopping are those with the least curvature of either sign.
        Principal = _axes.Lattice.Cell.PrincipalValues(tensor);
        while (Principal.Length > _axes.Model.Dimensions)
        {
            double[] sizes = Array.ConvertAll(Principal, Math.Abs);
            int flattest = Array.IndexOf(sizes, sizes.Min());
            Principal = [.. Principal[..flattest], .. Principal[(flattest + 1)..]];
        }

        // Where the peak is about to split, the shortest principal length lies in the planes and not across them.
        var lattice = _axes.Lattice;
        if (Principal.Length == 3 && lattice.IsLayered)
            InPlane = (Principal.Sum() - lattice.Cell.Across(lattice.Planes, tensor)) / 2;
    }

    /// <summary>
    /// Along the principal axes, largest first, in units of the shortest lattice vector. A coarse mesh can make one
    /// negative.
    /// </summary>
    public double[] Principal { get; }

    /// <summary>The mean over all directions with hopping.</summary>
    public double Mean => Principal.Average();

    /// <summary>The mean within the planes of a layered model, and null for any other.</summary>
    public double? InPlane { get; }

    /// <summary>Along one axis of the mesh, in its cells.</summary>
    public double Along(int axis) => _curvature[4 * axis];
}
