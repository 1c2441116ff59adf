using System.Numerics;
using System.Runtime.InteropServices;
using static System.FormattableString;
using Terms = System.Collections.Generic.Dictionary<Tpsc.Physics.BandFiles.Bond, (System.Numerics.Complex H, int Line)>;

namespace Tpsc.Physics.BandFiles;

/// <summary>
/// Makes real hoppings with h_ab(R) = h_ba(−R) of a file's rows, provided that they nearly are. Point ids hash the
/// hoppings' bits, so the order of the arithmetic here must stay.
/// </summary>
internal static class RealHoppings
{
    /// <summary>
    /// The fraction of the largest hopping that may be dropped or averaged away: 1%, also as a decimal rounds.
    /// </summary>
    private const double Tolerated = 0.01 * (1 + 1e-9);

    /// <summary>A file typed with few digits means them exactly: −0.3 against −0.4 is no rounding.</summary>
    private const int FewestDecimals = 5;

    /// <summary>
    /// A file with sixteen digits shows the noise of its calculation, at about this fraction of its hoppings.
    /// </summary>
    private const double Noise = 1e-9;

    public static Lattice From(HamiltonianFile file, WignerSeitzShifts? shifts, bool hasSpinors, List<string> notes)
    {
        double rounding = Rounding(file.Rows);
        var terms = TermsOf(file, shifts, rounding);
        if (!hasSpinors && !IsNearlyReal(terms) && WithoutPhases(terms, file.Orbitals, rounding) is { } real)
        {
            terms = real;
            notes.Add($"{file.Lines.Path}: the hoppings are complex only through the phases of the orbitals, "
                + "which were removed. The bands stay the same.");
        }

        double largest = Largest(terms);
        Complex Reverse(Bond bond) => terms.GetValueOrDefault(bond.Reverse).H;

        Check(
            bond => Math.Abs(terms[bond].H.Imaginary),
            (bond, size) => $"the hopping at {bond} is complex: its imaginary part is {size}",
            "Only real hoppings are supported. The likely cause is spin-orbit coupling, magnetism, or the gauge: "
                + "Wannier functions that are not real, as when they are not fully localised.",
            "imaginary parts were dropped");
        Check(
            bond => Math.Abs(terms[bond].H.Real - Reverse(bond).Real),
            (bond, size) => $"the hoppings are not Hermitian: the one at {bond} differs from its reverse by {size}",
            "If the file is not damaged, the likely cause is spin-orbit coupling, magnetism, "
                + "or the gauge of the Wannier functions.",
            "hoppings that differ from their reverses were averaged");

        List<Hopping> hoppings = [];
        foreach (var (bond, (h, _)) in terms)
        {
            double mean = (h.Real / 2) + (Reverse(bond).Real / 2);
            hoppings.Add(bond.WithEnergy(mean));
            if (!terms.ContainsKey(bond.Reverse))
                hoppings.Add(bond.Reverse.WithEnergy(mean));
        }

        try
        {
            return Lattice.FromHoppings(hoppings, file.Orbitals);
        }
        catch (ArgumentException e)
        {
            throw file.Lines.Fault(file.Rows[0].Line, e.Message);
        }

        // Rounding passes in silence, up to 1% gets a note, and more is refused.
        void Check(Func<Bond, double> flaw, Func<Bond, string, string> describe, string cause, string done)
        {
            var (worst, size) =
                terms.Keys.Select(bond => (bond, size: flaw(bond))).DefaultIfEmpty().MaxBy(term => term.size);
            if (size <= rounding)
                return;
            string text = Invariant($"{size:G3}")
                + (largest > 0 ? Invariant($", or {100 * size / largest:G3}% of the largest hopping") : "");
            if (size > Tolerated * largest)
                throw file.Lines.Fault(terms[worst].Line, $"{describe(worst, text)}; up to 1% is tolerated. {cause}");
            notes.Add($"{file.Lines.Path}: {done}; at most {text} (line {terms[worst].Line}).");
        }
    }

    private static double Largest(Terms terms) =>
        terms.Max(term => term.Key.IsOnSite ? 0 : (double?)Math.Abs(term.Value.H.Real)) ?? 0;

    private static bool IsNearlyReal(Terms terms) =>
        Tolerated * Largest(terms) is var most && terms.Values.All(term => Math.Abs(term.H.Imaginary) <= most);

    /// <summary>The terms with the orbitals' phases removed, or null if that leaves them complex, or they are those of spinors.</summary>
    private static Terms? WithoutPhases(Terms terms, int orbitals, double rounding)
    {
        var hoppings = terms.Select(term => (term.Key, term.Value.H));
        var phases = OrbitalPhases.Of(hoppings, orbitals);
        var turned = terms.ToDictionary(term => term.Key, term =>
            (term.Value.H * phases[term.Key.To - 1] / phases[term.Key.From - 1], term.Value.Line));
        return IsNearlyReal(turned)
            && !OrbitalPhases.HasKramersPairs(hoppings, orbitals, rounding + (1e-3 * Largest(turned))) ? turned : null;
    }

    /// <summary>Each h_ab(R), with the line of its first row.</summary>
    private static Terms TermsOf(HamiltonianFile file, WignerSeitzShifts? shifts, double rounding)
    {
        Terms terms = new(file.Rows.Count);
        foreach (var row in file.Rows)
        {
            if (file[row.Bond.Reverse] is null)
            {
                if (Math.Max(Math.Abs(row.Real), Math.Abs(row.Imaginary)) <= rounding)
                    continue;
                throw file.Lines.Fault(row.Line,
                    $"the hoppings are not Hermitian: the file has {row.Bond}, but no row for its reverse at -R.");
            }

            var images = shifts?[row.Bond] ?? [row.Bond];
            foreach (var image in images)
            {
                ref var term = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, image, out bool exists);
                term.H += new Complex(
                    row.Real / row.Degeneracy / images.Count, row.Imaginary / row.Degeneracy / images.Count);
                term.Line = exists ? term.Line : row.Line;
            }
        }

        return terms;
    }

    /// <summary>
    /// One unit in the last digit of the largest hopping, by which two roundings of a number can differ, and a margin.
    /// </summary>
    private static double Rounding(IReadOnlyList<HoppingRow> rows)
    {
        var largest = rows.MaxBy(row => row.Bond.IsOnSite ? 0 : Math.Abs(row.Real))!;
        double decimals = largest.Decimals >= FewestDecimals
            ? largest.Decimals
            : Math.Max(FewestDecimals + 1, rows.Max(row => row.Decimals));
        return Math.Max(1.5 * Math.Pow(10, -decimals), Noise * Math.Abs(largest.Real));
    }
}
