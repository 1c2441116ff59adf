using Tpsc.Physics.Kernels;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>
/// A mesh reduced by the symmetry of one real function: irreducible points and weights in k and in r, and the transform
/// between them. There are equally many points on both sides, so functions are transformed in place. Immutable.
/// </summary>
internal sealed class Zone
{
    private readonly MeshTransform _transform;

    public Zone(MeshAxes axes, PointGroup group, Workspace workspace)
    {
        (Axes, Group) = (axes, group);
        if (Group.HasMirrors)
        {
            // The transform works on one quadrant or octant, which accounts for the mirrors. The other operations permute
            // the axes, alike in k and in r.
            var permutations = Group.Operations.FindAll(m => Array.TrueForAll(m, entry => entry >= 0));
            _transform = axes.First == 1 && permutations.Exists(m => m is [1, 0, 0, 0, 0, 1, 0, 1, 0])
                ? DiagonalTransform.Of(axes.Sides[2])
                : new MirrorTransform(axes.Sides);
            K = R = new(axes, _transform, permutations, workspace);
        }
        else
        {
            _transform = Group.HasInversion ? new InversionTransform(axes.Sides) : new HartleyTransform(axes.Sides);
            R = new(axes, _transform, Group.Operations, workspace);
            K = new(axes, _transform, Group.Operations.ConvertAll(OnWaveVectors), workspace);
        }
    }

    public MeshAxes Axes { get; }

    public PointGroup Group { get; }

    public Orbits K { get; }

    public Orbits R { get; }

    public int Count => K.Count;

    /// <summary>N.</summary>
    public double Sites => Axes.Sites;

    /// <summary>H(k) = Σ_r f(r) (cos k·r + sin k·r), which for an even function is f(k).</summary>
    public void ToMomentum(NodeArray values, Workspace workspace) => _transform.Run(values, R.Map, K.Map, 1, workspace);

    /// <summary>f(r) = (1/N) Σ_k H(k) (cos k·r + sin k·r).</summary>
    public void ToSpace(NodeArray values, Workspace workspace) => _transform.Run(values, K.Map, R.Map, 1 / Sites, workspace);

    /// <summary>One wave vector of an irreducible point, in units of π.</summary>
    public double[] WaveVector(int point)
    {
        int[] m = K.Coordinates(point), sides = Axes.Sides;
        return [2.0 * m[0] / sides[0], 2.0 * m[1] / sides[1], 2.0 * m[2] / sides[2]];
    }

    /// <summary>One position of an irreducible point, in the cell centred on the origin.</summary>
    public int[] Position(int point)
    {
        int[] r = R.Coordinates(point);
        for (int axis = 0; axis < 3; axis++)
            r[axis] -= 2 * r[axis] > Axes.Sides[axis] ? Axes.Sides[axis] : 0;
        return r;
    }

    /// <summary>k → Mᵀk, for the integer coordinates m_i = k_i N_i / 2π.</summary>
    public int[] OnWaveVectors(int[] m)
    {
        int[] result = new int[9];
        for (int i = 0; i < 9; i++)
            result[i] = (int)((long)m[(i % 3 * 3) + (i / 3)] * Axes.Sides[i / 3] / Axes.Sides[i % 3]);
        return result;
    }
}
