namespace Tpsc.Physics.Zones;

/// <summary>
/// A lattice on a mesh, in the axes that all computations use: always three, with the sides of 1 first and the others
/// in the lattice's order. So the last axis is always a long one, and the order of wave vectors is the user's.
/// </summary>
internal sealed class MeshAxes
{
    private readonly int[] _latticeAxis = new int[3];

    /// <param name="sides">The points along each of the three lattice directions.</param>
    public MeshAxes(Lattice lattice, int[] sides)
    {
        (Lattice, LatticeSides) = (lattice, sides);
        int next = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            if (sides[axis] == 1)
                _latticeAxis[next++] = axis;
        }

        First = next;
        for (int axis = 0; axis < 3; axis++)
        {
            if (sides[axis] > 1)
                _latticeAxis[next++] = axis;
        }

        Sides = [sides[_latticeAxis[0]], sides[_latticeAxis[1]], sides[_latticeAxis[2]]];
    }

    public Lattice Lattice { get; }

    public int[] LatticeSides { get; }

    public int[] Sides { get; }

    /// <summary>The first axis with more than one point.</summary>
    public int First { get; }

    public int Rank => 3 - First;

    /// <summary>N.</summary>
    public double Sites => (double)Sides[0] * Sides[1] * Sides[2];

    /// <summary>The mesh as users see it.</summary>
    public Mesh Mesh => Mesh.Of(LatticeSides.AsSpan(0, Lattice.Dimension));

    public int LatticeAxis(int axis) => _latticeAxis[axis];

    public bool HasHoppingAlong(int axis) => Lattice.HasHoppingAlong(_latticeAxis[axis]);

    public int[] Position(Hopping hopping) => [hopping[_latticeAxis[0]], hopping[_latticeAxis[1]], hopping[_latticeAxis[2]]];

    /// <summary>The scalar product of two axes' unit vectors.</summary>
    public double Metric(int a, int b) => Lattice.Metric(_latticeAxis[a], _latticeAxis[b]);

    public double[] ToLattice(double[] q)
    {
        double[] components = new double[3];
        for (int axis = 0; axis < 3; axis++)
            components[_latticeAxis[axis]] = q[axis];
        return components.AsSpan(0, Lattice.Dimension).ToArray();
    }

    /// <summary>A user's wave vector, which may leave out the directions without hopping.</summary>
    public double[] FromLattice(IReadOnlyList<double> k)
    {
        double[] q = new double[3];
        for (int axis = 0, next = 0; axis < 3; axis++)
        {
            if (HasHoppingAlong(axis))
                q[axis] = k[k.Count == Lattice.Dimension ? _latticeAxis[axis] : next++];
        }

        return q;
    }
}
