using Tpsc.Physics.Naming;

namespace Tpsc.Physics.BandFiles;

/// <summary>Which orbitals share an atom, as far as the files beside a band file settle it.</summary>
/// <param name="Atoms">Every orbital once, counted from 0; null if the files leave it open.</param>
/// <param name="Sentence">Where the atoms come from, or why there are none.</param>
internal sealed record AtomsFound(int[][]? Atoms, string Sentence)
{
    /// <summary>What to type for a model with this many orbitals.</summary>
    public static string Advice(int orbitals)
    {
        int[] all = [.. Enumerable.Range(0, orbitals)];
        string other = orbitals < 3 ? $"{Text([.. all.Chunk(1)])} if each has its own"
            : orbitals % 2 == 0 ? $"{Text([.. all.Chunk(orbitals / 2)])} for two atoms"
            : $"{Text([all[..2]])} if only the first two do";
        return $"Give atoms, the orbitals that share an atom: {Text([all])} if all are on one, or {other}.";
    }

    /// <summary>The atoms as a spec gives them, counted from 1.</summary>
    public static string Text(int[][] atoms) => NamedValues.TextOf(atoms.Select(atom => atom.Select(a => a + 1)));
}
