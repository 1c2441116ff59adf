using Tpsc.Physics;

namespace Tpsc.Host.Wannier;

/// <summary>Makes a real, even band of a file's rows, provided that they differ from one by no more than their rounding.</summary>
internal static class WannierBand
{
    /// <summary>A file typed with few digits means them exactly: −0.3 against −0.4 is no rounding.</summary>
    private const int FewestDecimals = 5;

    /// <summary>A file with sixteen digits shows the noise of the calculation that made it, at about this fraction of its hoppings.</summary>
    private const double Noise = 1e-9;

    public static Lattice From(List<WannierRow> rows, WannierLines lines)
    {
        Dictionary<(int, int, int), WannierRow> byVector = [];
        foreach (var row in rows)
        {
            if (!byVector.TryAdd(row.R, row))
                throw lines.Fault(row.Line, $"R = {row.R} is repeated; line {byVector[row.R].Line} has it already.");
        }

        double rounding = Rounding(rows);
        List<Hopping> hoppings = [];
        foreach (var row in rows)
        {
            if (Math.Abs(row.Imaginary) > rounding)
                throw lines.Fault(row.Line, $"the hopping at R = {row.R} is complex: its imaginary part {row.Imaginary} exceeds the file's rounding. Only real hoppings are supported.");
            var opposite = byVector.GetValueOrDefault((-row.R.X, -row.R.Y, -row.R.Z));
            if (Math.Abs(row.Energy - (opposite?.Energy ?? 0)) > rounding / Math.Min(row.Degeneracy, opposite?.Degeneracy ?? int.MaxValue))
            {
                string other = opposite is null ? "the file has no row for -R" : $"h(-R) = {opposite.Energy} on line {opposite.Line}";
                throw lines.Fault(row.Line, $"the hoppings are not Hermitian: h = {row.Energy} at R = {row.R}, but {other}. They must agree to the file's rounding.");
            }

            if (opposite is not null)
                hoppings.Add(new(row.R.X, row.R.Y, row.R.Z, (row.Energy / 2) + (opposite.Energy / 2)));
        }

        try
        {
            return Lattice.FromHoppings(hoppings);
        }
        catch (ArgumentException e)
        {
            throw lines.Fault(rows[0].Line, e.Message);
        }
    }

    /// <summary>One unit in the last digit of the largest hopping, by which two roundings of one number can differ, and a margin.</summary>
    private static double Rounding(List<WannierRow> rows)
    {
        var largest = rows.MaxBy(row => row.R == (0, 0, 0) ? 0 : Math.Abs(row.Real))!;
        double decimals = largest.Decimals >= FewestDecimals ? largest.Decimals : Math.Max(FewestDecimals + 1, rows.Max(row => row.Decimals));
        return Math.Max(1.5 * Math.Pow(10, -decimals), Noise * Math.Abs(largest.Real));
    }
}
