using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Theory;

/// <summary>Where χ0(q, 0) is largest.</summary>
/// <param name="Top">The lexicographically largest maximum, Q.</param>
/// <param name="Chi">χ0(Q, 0).</param>
/// <param name="Dynamic">χ0(Q, iν) at the bosonic nodes; the entry for ν = 0 is not used.</param>
internal record Peak(Expansion Top, double Chi, double[] Dynamic)
{
    public double Uc => 2 / Chi;

    /// <summary>ξ²δ = −∇²χ0(Q, 0) / (2d χ0(Q, 0)), with a Cartesian ∇².</summary>
    public double BareLengthSquared(MeshAxes axes)
    {
        double laplacian = 0;
        for (int i = 0; i < 9; i++)
            laplacian += axes.Metric(i / 3, i % 3) * Top.Hessian[i];
        return -laplacian / (2 * axes.Lattice.HoppingDirections * Chi);
    }

    /// <summary>The same along one axis.</summary>
    public double BareLengthSquared(int axis) => -Top.Hessian[4 * axis] / (2 * Chi);
}
