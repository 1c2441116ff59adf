using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>
/// Tr [(1 − χ0 u)⁻¹ χ0 − χ0] on each element of a vertex u, which is Usp/2 for spin and −Uch/2 for charge. Subtracting χ0
/// keeps the digits of the sum rules when U is small or the lattice nearly empty. A u close to the last one costs no
/// pass over the mesh.
/// </summary>
/// <param name="withStatic">Whether to include ν = 0.</param>
internal sealed class ScreenedTrace(Susceptibility bubble, bool withStatic, Workspace workspace)
{
    // Within this fraction of its radius of convergence, one orbital's Taylor series from the last pass is exact to
    // rounding.
    private const double TrustedFraction = 6e-3;

    // Several orbitals have only the first derivative, which is exact for a relative step this small.
    private const double TrustedStep = 2e-8;

    private readonly Sampling _sampling = bubble.Sampling;
    private double[] _sums = [], _center = [];
    private double _unit;

    /// <summary>The traces at u = scale × ratios. With ν = 0 included, they are NaN beyond a pole.</summary>
    public PatternTraces At(Vertex ratios, double scale) =>
        ratios.Elements.Length == 1 ? OfOneOrbital(ratios[0] * scale) : OfMatrices(ratios, scale);

    /// <summary>The traces at u = scale × w, summed with the weights w, and the derivative of that by the scale.</summary>
    public double Weighted(Vertex ratios, double scale, out double slope)
    {
        var (excess, derivatives) = At(ratios, scale);
        slope = 0;
        for (int i = 0; i < derivatives!.Length; i++)
            slope += ratios[i / excess.Length] * derivatives[i] * ratios[i % excess.Length];
        return ratios.Dot(excess);
    }

    private PatternTraces OfMatrices(Vertex ratios, double scale)
    {
        double[] u = Array.ConvertAll(ratios.Elements, ratio => ratio * scale);
        int count = u.Length;
        if (_sums.Length == 0 || u.Where((x, e) => Math.Abs(x - _center[e]) > TrustedStep * Math.Abs(x)).Any())
        {
            _center = u;
            _sums = _sampling.Average(count * (1 + count), workspace, (mesh, start, end, sums) => ResponseMatrices.Traces(
                bubble.ArraysOn(mesh), withStatic, ratios, scale, mesh.Zone.K.Weights, mesh.Nodes.BosonicTrace, start, end, sums),
                    4 * count);
            _sums = Array.ConvertAll(_sums, sum => sum * _sampling.T);
        }

        double[] excess = _sums[..count], derivatives = _sums[count..];
        for (int i = 0; i < derivatives.Length; i++)
            excess[i / count] += derivatives[i] * (u[i % count] - _center[i % count]);
        return new(_sampling.Pattern.Averaged(excess), derivatives);
    }

    private PatternTraces OfOneOrbital(double u)
    {
        double t = _sampling.T;
        if (_sums.Length == 0 || Math.Abs(u - _center[0]) * _unit > TrustedFraction)
        {
            (_center, _unit) = ([u], bubble.LargestDynamic > 0 ? bubble.LargestDynamic / (1 - (u * bubble.LargestDynamic)) : 1 / t);
            _sums = _sampling.Average(ResponseKernels.MomentCount, workspace, (mesh, start, end, sums) =>
                ResponseKernels.Moments(mesh.Of(bubble.Values), mesh.Zone.K.Weights, mesh.Nodes.BosonicTrace, u, _unit, start, end, sums));
        }

        // The trace is u Σ χy with y = χ/(1 − uχ), and y(u + h) = Σ_k h^k y^{k+1}.
        double x = (u - _center[0]) * _unit, sum = 0, derivative = 0, chi = bubble.Scale;
        for (int k = _sums.Length - 1; k >= 0; k--)
            (sum, derivative) = ((sum * x) + _sums[k], (derivative * x) + sum);
        double[] statics = withStatic ? bubble.Modes(workspace).Sums(1 - (u * chi), u * chi, workspace) : [0, 0];
        return new([t * u * (sum + (chi * chi * statics[0]))],
            [t * (sum + (u * _unit * derivative) + (chi * chi * statics[1]))]);
    }
}
