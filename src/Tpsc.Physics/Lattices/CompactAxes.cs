using MathNet.Numerics.LinearAlgebra;

namespace Tpsc.Physics.Lattices;

/// <summary>
/// The integer axes along which a model's hoppings are shortest. In a body-centred cell no axis lies in the planes; these
/// axes do, so that the mesh can be short across them. A plane or a chain that lies askew loses its spare directions.
/// </summary>
internal static class CompactAxes
{
    // Other axes are taken only if they shorten the mesh by a tenth or more.
    private const double Gain = 0.8;

    /// <summary>The matrix B for which BR has the least Σ h² (BR)_i² along each axis.</summary>
    public static int[] Of(Lattice lattice) => Shortest(lattice, Gain);

    /// <summary>The same, however little it gains.</summary>
    public static int[] Shortest(Lattice lattice, double gain = 1 - 1e-9)
    {
        double[] form = SquaredSpeeds(lattice);

        // This keeps rounding from making the length of a direction without hopping negative.
        double floor = 1e-14 * (form[0] + form[4] + form[8]);
        for (int i = 0; i < 9; i += 4)
            form[i] += floor;
        return [.. IntegerBasis.Reduced(form, gain).SelectMany(row => row)];
    }

    /// <summary>The Miller indices of the planes across which electrons move most slowly.</summary>
    public static int[] Planes(Lattice lattice)
    {
        double[] speeds = SquaredSpeeds(lattice);
        return IntegerBasis.Reduced(speeds).MinBy(indices => lattice.Cell.Across(indices, speeds))!;
    }

    /// <summary>Σ h² R_i R_j over the bonds, at 3i + j, which is the mean of v_i v_j over the zone.</summary>
    public static double[] SquaredSpeeds(Lattice lattice)
    {
        double[][] centres = Centres(lattice);
        double[] form = new double[9];
        foreach (var h in lattice.Terms)
        {
            for (int i = 0; i < 9; i++)
                form[i] += h.Energy * h.Energy * Length(h, centres, i / 3) * Length(h, centres, i % 3);
        }

        return form;
    }

    /// <summary>The same model with each R written as BR.</summary>
    public static Lattice Apply(int[] b, Lattice lattice)
    {
        if (IntegerMatrix.Same(b, IntegerMatrix.Identity))
            return lattice;
        Hopping Moved(Hopping h)
        {
            var (x, y, z) = IntegerMatrix.Apply(b, h.R1, h.R2, h.R3);
            return h with { R1 = x, R2 = y, R3 = z };
        }

        return Lattice.FromHoppings(lattice.Hoppings.Select(Moved), lattice.Orbitals).InCell(
            lattice.Cell.Along(IntegerMatrix.Inverse(b)));
    }

    /// <summary>
    /// The same model without the directions in which no path of hoppings leads on. A slab that the cell's boundary cuts
    /// has bonds across it, which vanish once some of its orbitals are counted in the next cell.
    /// </summary>
    public static Lattice WithoutDeadEnds(Lattice lattice)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            if (lattice.HoppingDirections == 1 || !lattice.HasHoppingAlong(axis) || LeadsOn(lattice, axis))
                continue;
            var flat = lattice.Hoppings.Select(h =>
                axis switch { 0 => h with { R1 = 0 }, 1 => h with { R2 = 0 }, _ => h with { R3 = 0 } });
            lattice = Lattice.FromHoppings(flat, lattice.Orbitals).InCell(lattice.Cell);
        }

        return lattice;
    }

    /// <summary>
    /// Positions in the cell that make the bonds shortest, by least squares. No result depends on where the orbitals
    /// are, but how fast electrons move does not show in R alone.
    /// </summary>
    public static double[][] Centres(Lattice lattice)
    {
        int count = lattice.Orbitals;
        if (count == 1)
            return [[0, 0, 0]];
        var laplacian = Matrix<double>.Build.DenseDiagonal(count, 1e-12);
        var pull = Matrix<double>.Build.Dense(count, 3);
        foreach (var h in lattice.Terms)
        {
            double stiffness = h.From == h.To ? 0 : Math.Pow(h.Energy / lattice.LargestHopping, 2);
            laplacian[h.From, h.From] += stiffness;
            laplacian[h.From, h.To] -= stiffness;
            for (int axis = 0; axis < 3; axis++)
                pull[h.From, axis] += stiffness * h[axis];
        }

        return laplacian.LU().Solve(pull).ToRowArrays();
    }

    /// <summary>A bond's extent along one axis, from centre to centre.</summary>
    public static double Length(Hopping h, double[][] centres, int axis) =>
        h[axis] + centres[h.To][axis] - centres[h.From][axis];

    // Whether an electron can reach the same orbital in two different layers along the axis.
    private static bool LeadsOn(Lattice lattice, int axis)
    {
        var layers = new long?[lattice.Orbitals];
        for (int start; (start = Array.IndexOf(layers, null)) >= 0;)
        {
            layers[start] = 0;
            for (int step = 0; step < layers.Length; step++)
            {
                foreach (var h in lattice.Terms)
                {
                    if (layers[h.From] is { } layer && (layers[h.To] ??= layer + h[axis]) != layer + h[axis])
                        return true;
                }
            }
        }

        return false;
    }
}
