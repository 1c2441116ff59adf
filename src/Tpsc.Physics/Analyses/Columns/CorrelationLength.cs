using System.Runtime.CompilerServices;
using Tpsc.Physics.Methods;

namespace Tpsc.Physics.Analyses.Columns;

/// <summary>
/// The two correlation lengths. That from the curvature is ξ² = −∂²λ(Q) / (2 λ(Q) δ) along any direction, and the other is
/// one over the <see cref="HalfWidth"/>. They are held as logarithms, since δ may be below the smallest double, and in
/// units of the shortest lattice vector. A logarithm is NaN or −∞ where λ does not curve downward.
/// </summary>
internal sealed class CorrelationLength
{
    // The columns and the warnings both need them.
    private static readonly ConditionalWeakTable<Solution, CorrelationLength> Known = [];

    // ξ²δ as a tensor along the mesh's axes, and its principal values.
    private readonly double[] _curvature, _principal;
    private readonly double _lnDelta;

    private CorrelationLength(Solution solution)
    {
        var (axes, peak, detuning, workspace) =
            (solution.Sampling.Zone.Axes, solution.Peak, solution.Vertices!.Detuning, solution.Attempt.Workspace);
        (_curvature, _lnDelta) = (Array.ConvertAll(peak.Top(workspace).Hessian, entry => -entry / (2 * peak.Chi)), detuning.LnDelta);
        double[] tensor = new double[9];
        for (int i = 0; i < 9; i++)
            tensor[(3 * axes.LatticeAxis(i / 3)) + axes.LatticeAxis(i % 3)] = _curvature[i];

        // The directions without hopping are those with the least curvature of either sign.
        var lattice = axes.Lattice;
        _principal = lattice.Cell.PrincipalValues(tensor);
        while (_principal.Length > axes.Model.Dimensions)
        {
            double[] sizes = Array.ConvertAll(_principal, Math.Abs);
            int flattest = Array.IndexOf(sizes, sizes.Min());
            _principal = [.. _principal[..flattest], .. _principal[(flattest + 1)..]];
        }

        // Where the peak is about to split, the shortest principal length lies in the planes and not across them.
        if (_principal.Length == 3 && lattice.IsLayered)
            LnInPlane = LnLength((_principal.Sum() - lattice.Cell.Across(lattice.Planes, tensor)) / 2);
        LnMean = LnLength(_principal.Average());
        LnFromWidth = -HalfWidth.Logarithm(peak, detuning, _principal[0], workspace);
    }

    /// <summary>From the curvature's mean over all directions with hopping.</summary>
    public double LnMean { get; }

    /// <summary>From its mean within the planes of a layered model, and null for any other.</summary>
    public double? LnInPlane { get; }

    /// <summary>From the largest curvature. For a Lorentzian that is the length from the width.</summary>
    public double LnLongest => LnLength(_principal[0]);

    /// <summary>From the half-width; null if χ never falls to half.</summary>
    public double? LnFromWidth { get; }

    /// <summary>
    /// The lengths themselves along the principal axes, largest first. A direction with hardly any hopping has a curvature
    /// that rounding can make negative, and gets 0.
    /// </summary>
    public double[] Principal => Array.ConvertAll(_principal, square =>
        square <= 0 && square > -1e-12 * _principal[0] ? 0 : Math.Exp(LnLength(square)));

    public static CorrelationLength Of(Solution solution) => Known.GetValue(solution, key => new(key));

    /// <summary>The length along one axis of the mesh, in its cells, or 0 if there is none.</summary>
    public double Along(int axis) => Math.Exp(LnLength(Math.Max(_curvature[4 * axis], 0)));

    private double LnLength(double curvature) => (Math.Log(curvature) - _lnDelta) / 2;
}
