using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Methods;

/// <summary>The velocity of the electrons within T of the Fermi level, which sets the thermal length.</summary>
internal static class FermiVelocity
{
    // Only warnings use the velocity, and this many levels give it to a few percent.
    private const int Samples = 200;

    /// <summary>The average of v_a v_b with the weight −∂f/∂ε, at 3a + b, along the mesh's axes.</summary>
    public static double[] Products(LatticeField free, FermiSea sea) =>
        free.Sampling.Zone.Orbitals == 1 ? ByParts(free, sea) : Sampled(free.Sampling, sea.Mu);

    // For one band, Σ_k v_a v_b (−f′) = −Σ_R R_a R_b h(R) n(R). That fails on a plateau of a small cold mesh, so it is
    // capped by the largest velocity that the hoppings allow.
    private static double[] ByParts(LatticeField free, FermiSea sea)
    {
        var zone = free.Sampling.Complete.Zone;
        double[] stiffness = new double[9], fastest = new double[3];
        foreach (var hopping in zone.Axes.Lattice.Terms)
        {
            int[] r = zone.Axes.Position(hopping);
            double energy = hopping.Energy * free.AtBeta(zone.BondOf(zone.Symmetry.Pair(0, 0), r[0], r[1], r[2]));
            for (int i = 0; i < 9; i++)
                stiffness[i] -= (double)r[i / 3] * r[i % 3] * energy;
            for (int axis = 0; axis < 3; axis++)
                fastest[axis] += Math.Abs(r[axis] * hopping.Energy);
        }

        for (int i = 0; i < 9; i++)
            stiffness[i] = Math.Clamp(2 * stiffness[i] / sea.Compressibility, -fastest[i / 3] * fastest[i % 3],
                fastest[i / 3] * fastest[i % 3]);
        return stiffness;
    }

    // With several bands that sum holds transitions between them too. So this takes levels at equal steps of the weight.
    private static double[] Sampled(Sampling sampling, double mu)
    {
        var (band, zone) = (sampling.Band, sampling.Zone);
        int size = zone.Orbitals, levels = zone.Count * size;
        double nearest = band.Energies.Take(levels).Min(energy => Math.Abs(energy - mu));
        double Weight(int level)
        {
            double x = Math.Abs(band.Energies[level] - mu);
            return band.Weights[level] * Math.Exp((nearest - x) * sampling.Beta) / Math.Pow(
                1 + Math.Exp(-x * sampling.Beta), 2);
        }

        double step = Enumerable.Range(0, levels).Sum(Weight) / Samples, reached = 0.5;
        double[] products = new double[9];
        for (int level = 0; level < levels; level++)
        {
            int before = (int)reached, count = (int)(reached += Weight(level) / step) - before;
            if (count == 0)
                continue;
            double[] velocity = Velocity(band, level);
            foreach (int[] operation in zone.Symmetry.Group.Operations)
            {
                double[] v = IntegerMatrix.OnWaveVector(IntegerMatrix.Transposed(operation), velocity);
                for (int i = 0; i < 9; i++)
                    products[i] += count * v[i / 3] * v[i % 3] / Samples / zone.Symmetry.Group.Operations.Count;
            }
        }

        return products;
    }

    // ⟨n|∂h|n⟩. Where bands touch, as at a Dirac point, their speed is in the elements between them.
    private static double[] Velocity(Band band, int level)
    {
        int size = band.Zone.Orbitals, point = level / size, n = level % size;
        var vectors = band.Modes.VectorsAt(point);
        double[] velocity = new double[3];
        for (int axis = band.Zone.Axes.First; axis < 3; axis++)
        {
            var slope = vectors.Adjoint * band.HamiltonianAt(band.Zone.WaveVector(point), axis) * vectors;
            double square = Enumerable.Range(0, size)
                .Where(m => Math.Abs(band.Energies[(point * size) + m] - band.Energies[level]) <= 1e-9 * band.Width)
                .Sum(m => Math.Pow(slope[n, m].Magnitude, 2));
            velocity[axis] = Math.CopySign(Math.Sqrt(square), slope[n, n].Real);
        }

        return velocity;
    }
}
