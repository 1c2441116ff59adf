using Tpsc.Actors;
using Tpsc.Actors.Planning;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Reports.Page;

/// <summary>The page's tables. Each has a bounded length, however large the sweep.</summary>
internal sealed class SweepTables(Html html, ParameterSpace space, IReadOnlyList<SweepEntry> entries)
{
    private const int MostRows = 200, MostCauses = 12, MostValues = 24;

    public void Points()
    {
        Quantity[] quantities =
        [
            Quantity.Usp, Quantity.Upp, Quantity.Uch, Quantity.Uc, Quantity.Docc,
            .. space.Orders is null ? [Quantity.StructureFactor, Quantity.PairSusceptibility] : Array.Empty<Quantity>(),
            Quantity.CorrelationLength(space), Quantity.Entropy, PairingFigures.Singlet, PairingFigures.Triplet, Quantity.Tc,
            Quantity.Named("Tc_bound", "none down to", 1), Quantity.Named("lambda_max", "largest λ"),
        ];
        quantities = Array.FindAll(quantities, quantity => quantity.Samples(entries).Any());
        string[] gaps = [.. ((string[])["channel", "gap", "gap_singlet"])
            .Where(name => entries.Any(entry => entry.Result.Values[name] is not null))];
        SweepAxis[] axes = [.. space.Axes.Where(
            axis => axis.IsSwept || axis == space.Methods || axis == space.Orders || axis.Parameter == Parameter.T)];
        var cells = space.Cells.Order().OrderBy(space.Methods.IndexIn).ThenBy(space.Meshes.IndexIn).Take(MostRows).ToList();
        html.Table(
            "points",
            [.. axes.Select(axis => axis.Parameter.Symbol), "status", .. quantities.Select(quantity => quantity.Symbol),
                .. gaps.Select(name => name.Replace('_', ' ')), "$Q$", "warnings"],
            cells.Select(cell => Row(cell, space.At(cell)!).Select(Markup.ToHtml)
                .Append(Markup.Escape(string.Join(", ", space.At(cell)!.Result.Warnings)))));
        html.Element("p", (entries.Count > MostRows
            ? $"These are the first {MostRows} of {Wording.Count(entries.Count, "point")}. "
            : "")
            + "`tpsc export` gives every column in full.", "note");

        string[] Row(long cell, SweepEntry entry) =>
        [
            .. axes.Select(axis => axis.Text(axis.IndexIn(cell))),
            entry.Result.Status.Name(),
            .. quantities.Select(quantity => quantity.At(entry) is var value && double.IsNaN(value)
                ? ""
                : Wording.Number(value, 5)),
            .. gaps.Select(name => Wording.Symmetry(entry.Result.Values.Text(name) ?? "")),
            entry.Result.Q is { } q ? Wording.WaveVector(q) : "",
        ];
    }

    /// <summary>The warnings, and why points have no answer.</summary>
    public void Caveats()
    {
        var warnings = entries.SelectMany(entry => entry.Result.Warnings).CountBy(warning => warning)
            .OrderBy(pair => pair.Key, StringComparer.Ordinal).ToList();
        if (warnings.Count > 0)
        {
            html.Element("h2", "Warnings");
            html.Table(
                "warnings", ["warning", "points", "meaning"],
                warnings.Select(
                    pair => (string[])[Markup.Escape(pair.Key), Wording.Count(pair.Value),
                        Markup.ToHtml(WarningText.Of(pair.Key).Markup)]));
        }

        var causes = entries.Where(entry => !entry.Result.Status.IsAnswer())
            .GroupBy(entry => (entry.Result.Status, entry.Result.Message)).OrderByDescending(cause => cause.Count())
            .ToList();
        if (causes.Count == 0)
            return;
        html.Element("h2", "Points with no answer");
        html.Table("causes", ["status", "points", "such as", "cause"], causes.Take(MostCauses).Select(cause => (string[])
            [cause.Key.Status.Name(), Wording.Count(cause.Count()),
                Markup.Escape(PointText.Describe(cause.First().Point)), Markup.Escape(cause.Key.Message ?? "")]));
        if (causes.Count > MostCauses)
            html.Element(
                "p", $"{Wording.Count(causes.Count - MostCauses, "further cause")}: see the message column of `tpsc "
                    + "export`.", "note");
    }

    public void Parameters()
    {
        List<(string Name, string Values)> rows = [("lattice", space.LatticeName)];
        if (space.Lattice.Name == "hr")
        {
            rows.Add(("hoppings",
                $"{Wording.Count(space.Lattice.Hoppings.Count, "term")} in "
                    + $"{Wording.Count(space.Lattice.HoppingDirections, "direction")}; "
                + $"the largest is {Wording.Number(space.Lattice.LargestHopping, 6)}"));
        }

        rows.AddRange(space.Axes.Select(axis => (axis.Parameter.Symbol, axis.Count <= MostValues
            ? string.Join(", ", Enumerable.Range(0, axis.Count).Select(axis.Text))
            : $"{Wording.Count(axis.Count)} values from {axis.Text(0)} to {axis.Text(axis.Count - 1)}")));
        if (entries.MaxBy(entry => entry.Point.Probes.Count)!.Point.Probes is { Count: > 0 } probes)
            rows.Add(("probes", string.Join(", ", probes.Take(MostValues).Select(Wording.WaveVector))
                + (probes.Count > MostValues ? $", and {Wording.Count(probes.Count - MostValues)} more" : "")));
        if (entries[0].Point.UWeights is { Count: > 0 } weights)
            rows.Add(("U_weights", string.Join(", ", weights.Select(weight => Wording.Number(weight, 6)))));
        if (entries[0].Point is { J: not null } hund)
        {
            rows.Add(("atoms", NamedValues.TextOf(hund.AllAtoms.Select(atom => atom.Select(a => a + 1)))));
            if (hund.Up is null)
                rows.Add(("$U$′", "$U$ − 2$J$"));
        }

        if (entries[0].Point.Conductivity is { } along)
            rows.Add(("conductivity", $"along {along.ToString().ToLowerInvariant()}"));
        if (entries[0].Point.RealFrequencies is { Count: > 0 } omega)
            rows.Add(("spectra",
                $"at {Wording.Count(omega.Count, "value")} of ω, from {Wording.Number(omega.Min(), 4)} to "
                    + $"{Wording.Number(omega.Max(), 4)}"));
        if (entries[0].Point.FieldFrequencies is > 0 and var frequencies)
            rows.Add(("fields", $"at the first {Wording.Count(frequencies)} Matsubara frequencies"));
        html.Table("parameters", ["parameter", "values"],
            rows.Select(row => (string[])[Markup.ToHtml(row.Name), Markup.ToHtml(row.Values)]));
    }
}
