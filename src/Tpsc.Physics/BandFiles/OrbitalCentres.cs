using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Lattices;
using static System.FormattableString;

namespace Tpsc.Physics.BandFiles;

/// <summary>Where one file puts the orbitals, and the crystal's atoms if it lists them. Positions are Cartesian, in ångström.</summary>
/// <param name="Source">Words for the file's part, such as "the centres in a_centres.xyz".</param>
internal sealed record OrbitalCentres(string Source, List<double[]> Orbitals, List<double[]> Nuclei)
{
    /// <summary>
    /// Orbitals on one atom lie within the first distance, and those on two beyond the second. A model whose cell is not in
    /// ångström is judged by the fractions of its shortest lattice vector.
    /// </summary>
    private static readonly (double Angstrom, double Fraction) Together = (0.5, 0.15), Apart = (1.2, 0.3);

    /// <summary>A <c>_centres.xyz</c>: a count, a comment line, a row <c>X x y z</c> for each orbital, and the atoms.</summary>
    public static OrbitalCentres ReadCentres(NumberLines lines)
    {
        var sites = new OrbitalCentres($"the centres in {lines.Path}", [], []);
        while (lines.Next() is { } fields)
        {
            // The comment line, which may be blank, is told from a row by its shape.
            bool isRow = fields is [_, _, _, _, ..] && !NumberLines.IsNumber(fields[0]) && NumberLines.IsNumber(fields[1]);
            if (isRow)
                (fields[0] is "X" or "x" ? sites.Orbitals : sites.Nuclei).Add(Array.ConvertAll(fields[1..4], lines.Real));
            else if (sites.Orbitals.Count > 0)
                throw lines.Fault($"expected a label and three numbers, but found '{lines.Excerpt}'.");
        }

        return sites;
    }

    /// <summary>The orbitals of each atom, counted from 0.</summary>
    /// <exception cref="InvalidDataException">The positions do not settle it.</exception>
    public int[][] Atoms(int orbitals, UnitCell cell)
    {
        InvalidDataException Fault(string cause) => new($"{char.ToUpperInvariant(Source[0])}{Source[1..]} {cause}.");
        if (Orbitals.Count != orbitals)
            throw Fault($"are those of {Orbitals.Count} orbitals, and the model has {orbitals}");

        double[] metric = cell.Metric();
        var basis = Matrix<double>.Build.DenseOfColumnArrays(
            IntegerBasis.Reduced(metric).Select(v => WinFile.Cartesian(cell, [v[0], v[1], v[2]])));
        double shortest = basis.ColumnNorms(2).Minimum();
        double together = Math.Min(Together.Angstrom, Together.Fraction * shortest),
            apart = Math.Min(Apart.Angstrom, Apart.Fraction * shortest);

        // On a reduced basis, rounding finds the nearest image of any point that is close to one.
        double ToImage(double[] a, double[] b) =>
            (basis * basis.Solve(Vector<double>.Build.Dense(3, i => a[i] - b[i])).Map(x => x - Math.Round(x))).L2Norm();

        int[] first = new int[orbitals];
        for (int a = 0; a < orbitals; a++)
        {
            double offset = Nuclei.Select(nucleus => ToImage(Orbitals[a], nucleus)).DefaultIfEmpty().Min();
            if (offset > together)
                throw Fault(Invariant($"put orbital {a + 1} on no atom: the nearest is {offset:0.##} Å away"));
            first[a] = Orbitals.FindIndex(other => Distance.Euclidean(Orbitals[a], other) <= together);
            for (int b = 0; b < a; b++)
            {
                double direct = Distance.Euclidean(Orbitals[a], Orbitals[b]), image = ToImage(Orbitals[a], Orbitals[b]);
                if (direct > together && image <= together)
                    throw Fault($"put orbitals {b + 1} and {a + 1} on the same atom of different cells, where they cannot interact");
                if (first[a] == first[b] ? direct > together : image < apart)
                    throw Fault(Invariant($"put orbitals {b + 1} and {a + 1} {image:0.##} Å apart, which may be one atom or two"));
            }
        }

        return [.. Enumerable.Range(0, orbitals).GroupBy(a => first[a]).Select(atom => atom.ToArray())];
    }
}
