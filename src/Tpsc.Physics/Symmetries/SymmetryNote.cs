using System.Globalization;
using Tpsc.Physics.Lattices;
using static System.FormattableString;

namespace Tpsc.Physics.Symmetries;

/// <summary>Tells the user which symmetry a list of hoppings has.</summary>
internal static class SymmetryNote
{
    /// <summary>The note, or null for a named lattice.</summary>
    /// <param name="uWeights">One factor for each orbital's U, or none.</param>
    /// <param name="atomOf">Each orbital's atom, where the interaction joins the orbitals of an atom.</param>
    /// <param name="unit">The unit of the energies, or an empty text.</param>
    public static string? Of(Lattice lattice, IReadOnlyList<double> uWeights, int[]? atomOf, string unit)
    {
        if (lattice.T is not null)
            return null;
        var crystal = new Crystal(lattice);
        string note = crystal.Deviation <= 1e-11 * lattice.LargestHopping
            ? $"The hoppings are {Describe(crystal)}."
            : $"The hoppings are {Describe(crystal)}, to within {Energy(crystal.Deviation, unit)}; symmetrize would make that exact.";

        if (crystal.Rotations.Count < 48 && new Crystal(lattice, tolerance: 10 * crystal.Tolerance) is var rough
            && rough.Rotations.Count > crystal.Rotations.Count)
        {
            note += $" They are {Describe(rough)} only to within {Energy(rough.Deviation, unit)}; "
                + $"if that is noise, give symmetrize = {Energy(1.001 * rough.Deviation, "")}.";
        }

        var model = uWeights.Distinct().Count() > 1 || atomOf is not null ? new Crystal(lattice, uWeights, atomOf) : crystal;
        if (model.Rotations.Count < crystal.Rotations.Count)
            note += $" With the interaction the model is only {Describe(model)}.";
        if (atomOf is null && model.Generators.Exists(generator => generator.Permutation is null))
            note += " Some operations mix orbitals, which U without J does not respect.";
        return note;
    }

    /// <summary>The crystal system and the order of the point group, such as <c>cubic (48 operations)</c>.</summary>
    public static string Describe(Crystal crystal)
    {
        var rotations = crystal.Rotations;
        int dimensions = crystal.Dimensions;
        if (dimensions == 1)
            return rotations.Count > 1 ? "those of a chain with inversion" : "those of a chain without inversion";

        // The trace of a rotation by 360°/n is −1, 0, 1 and 2 for n = 2, 3, 4 and 6. A plane is its own mirror.
        int Turns(int trace) => rotations.Count(m => IntegerMatrix.Determinant(m) * (m[0] + m[4] + m[8]) == trace);
        int twofold = Turns(-1) / (dimensions == 3 && Turns(3) == 2 ? 2 : 1);
        string system = Turns(0) >= 8 ? "cubic"
            : Turns(2) > 0 || (Turns(0) > 0 && dimensions == 2) ? "hexagonal"
            : Turns(0) > 0 ? "trigonal"
            : Turns(1) > 0 ? "tetragonal"
            : twofold > 1 || (dimensions == 2 && rotations.Exists(m => IntegerMatrix.Determinant(m) < 0)) ? "orthorhombic"
            : twofold > 0 || dimensions == 2 ? "monoclinic"
            : "triclinic";
        return Invariant($"{system} ({rotations.Count} operation{(rotations.Count > 1 ? "s" : "")}{(dimensions == 2 ? " in the plane" : "")})");
    }

    /// <summary>A bound, rounded up to one digit.</summary>
    public static string Energy(double bound, string unit)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(bound)));
        double rounded = bound > 0 ? Math.Ceiling((bound / step) - 1e-6) * step : 0;
        return $"{rounded.ToString("0e0", CultureInfo.InvariantCulture)} {unit}".TrimEnd();
    }
}
