using MathNet.Numerics.LinearAlgebra;

namespace Tpsc.Physics.Symmetries;

/// <summary>
/// A guess at which orbitals share a site. If it is right, the positions that make the bonds shortest are as symmetric
/// as the crystal. Those of single orbitals are not: px leans towards its σ bond.
/// </summary>
/// <param name="SiteOf">For each orbital, the first one on its site.</param>
/// <param name="Cells">For each orbital, the cell in which its site is counted.</param>
internal sealed record OrbitalSites(int[] SiteOf, Vector<double>[] Cells)
{
    /// <summary>
    /// The orbitals' positions under each guess: the given atoms, equally long runs of orbitals, and what comes of
    /// joining the nearest sites one after another.
    /// </summary>
    public static IEnumerable<Vector<double>[]> Positions(Lattice lattice, int[] atomOf)
    {
        int count = lattice.Orbitals;
        int[] orbitals = [.. Enumerable.Range(0, count)];
        OrbitalSites Grouped(Converter<int, int> siteOf) =>
            new(Array.ConvertAll(orbitals, siteOf), Array.ConvertAll(orbitals, _ => Vector<double>.Build.Dense(3)));

        // The squares of the hoppings do not depend on the basis of a site. Counting the larger ones alike leans less.
        Springs squares = new(lattice, h => h * h), alike = new(lattice, h => Math.Abs(h) > 0.02 ? 1 : h * h);
        return orbitals.Where(a => count % (a + 1) == 0).Select(a => Grouped(b => b - (b % (a + 1))))
            .Prepend(Grouped(a => Array.IndexOf(atomOf, atomOf[a])))
            .Concat(Grouped(a => a).Joined(alike))
            .Concat(Grouped(a => a).Joined(squares))
            .Select(squares.Relaxed);
    }

    private IEnumerable<OrbitalSites> Joined(Springs springs)
    {
        for (var sites = this; sites.SiteOf.Distinct().ToArray() is { Length: > 1 } firsts;)
        {
            var positions = springs.Relaxed(sites);
            var (kept, moved, way) = firsts
                .SelectMany(a => firsts.Where(b => b > a), (a, b) => (a, b, Way: positions[b] - positions[a]))
                .MinBy(pair => (pair.Way - pair.Way.PointwiseRound()).L2Norm());
            yield return sites = new(
                Array.ConvertAll(sites.SiteOf, site => site == moved ? kept : site),
                [.. sites.Cells.Zip(sites.SiteOf, (cell, site) => site == moved ? cell + way.PointwiseRound() : cell)]);
        }
    }

    /// <summary>For each pair of orbitals, Σ w and Σ w R over its hoppings, where w depends on h in units of the largest.</summary>
    private sealed class Springs
    {
        private readonly double[,] _stiffness;
        private readonly double[,,] _pull;

        public Springs(Lattice lattice, Func<double, double> weight)
        {
            (_stiffness, _pull) = (new double[lattice.Orbitals, lattice.Orbitals], new double[lattice.Orbitals, lattice.Orbitals, 3]);
            foreach (var h in lattice.Terms)
            {
                double w = weight(h.Energy / lattice.LargestHopping);
                _stiffness[h.From, h.To] += w;
                for (int axis = 0; axis < 3; axis++)
                    _pull[h.From, h.To, axis] += w * h[axis];
            }
        }

        /// <summary>The orbitals' positions p that make Σ w (R + p_b − p_a)² least.</summary>
        public Vector<double>[] Relaxed(OrbitalSites sites)
        {
            int count = sites.SiteOf.Length;
            var laplacian = Matrix<double>.Build.DenseDiagonal(count, 1e-10);
            var pull = Matrix<double>.Build.Dense(count, 3);
            for (int pair = 0; pair < count * count; pair++)
            {
                var (a, b) = Math.DivRem(pair, count);
                var (from, to) = (sites.SiteOf[a], sites.SiteOf[b]);
                if (from == to)
                    continue;
                laplacian[from, from] += _stiffness[a, b];
                laplacian[from, to] -= _stiffness[a, b];
                for (int axis = 0; axis < 3; axis++)
                    pull[from, axis] += _pull[a, b, axis] + (_stiffness[a, b] * (sites.Cells[b][axis] - sites.Cells[a][axis]));
            }

            var positions = laplacian.LU().Solve(pull);
            return [.. sites.SiteOf.Zip(sites.Cells, (site, cell) => positions.Row(site) + cell)];
        }
    }
}
