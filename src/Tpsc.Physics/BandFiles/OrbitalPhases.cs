using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Tpsc.Physics.BandFiles;

/// <summary>
/// Finds phases θ_a of the orbitals for which h_ab(R) e^{i(θ_b − θ_a)} is real, if there are any. They change no band and no
/// density, so the Hubbard model stays the same.
/// </summary>
internal static class OrbitalPhases
{
    /// <summary>e^{iθ_a} for each orbital. Each is fixed by its strongest tie to the orbitals before it.</summary>
    public static Complex[] Of(IEnumerable<(Bond Bond, Complex H)> terms, int orbitals)
    {
        // The squares of hoppings that are real but for a common phase add up with twice that phase.
        var squares = new Complex[orbitals, orbitals];
        foreach (var (bond, h) in terms)
            squares[bond.From - 1, bond.To - 1] += h * h;

        var phases = new Complex[orbitals];
        phases[0] = 1;
        for (int known = 1; known < orbitals; known++)
        {
            var (a, b) = (from i in Enumerable.Range(0, orbitals)
                          from j in Enumerable.Range(0, orbitals)
                          where phases[i] != 0 && phases[j] == 0
                          select (i, j)).MaxBy(tie => squares[tie.i, tie.j].Magnitude);
            phases[b] = phases[a] * Complex.FromPolarCoordinates(1, -squares[a, b].Phase / 2);
        }

        return phases;
    }

    /// <summary>
    /// Whether all levels come in pairs wherever k = −k, as those of spinors do. In a simple model, phases can make even
    /// λ L·S real, but its orbitals are then still states of one spin.
    /// </summary>
    public static bool HasKramersPairs(IEnumerable<(Bond Bond, Complex H)> terms, int orbitals, double tolerance) =>
        orbitals % 2 == 0 && Enumerable.Range(0, 8).All(corner =>
        {
            var hamiltonian = Matrix<Complex>.Build.Dense(orbitals, orbitals);
            foreach (var (((x, y, z), from, to), h) in terms)
                hamiltonian[from - 1, to - 1] += ((x * (corner & 1)) + (y * (corner / 2 & 1)) + (z * (corner / 4))) % 2 == 0 ? h : -h;
            var levels = ((hamiltonian + hamiltonian.ConjugateTranspose()) / 2).Evd(Symmetricity.Hermitian).EigenValues;
            return levels.Select(level => level.Real).Order().Chunk(2).All(pair => pair[1] - pair[0] <= tolerance);
        });
}
