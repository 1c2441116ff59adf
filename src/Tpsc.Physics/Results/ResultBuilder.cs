using Tpsc.Physics.Analyses;
using Tpsc.Physics.Analyses.Columns;
using Tpsc.Physics.Analyses.Conductivity;
using Tpsc.Physics.Analyses.Correlators;
using Tpsc.Physics.Analyses.Fields;
using Tpsc.Physics.Analyses.Pairing;
using Tpsc.Physics.Analyses.Probes;
using Tpsc.Physics.Analyses.Spectra;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Results;

/// <summary>Runs the analyses that a point asks for on its solution, and gathers what they find.</summary>
internal static class ResultBuilder
{
    /// <summary>Every analysis, in the order of their columns.</summary>
    public static IReadOnlyList<IAnalysis> Analyses { get; } =
    [
        new ColumnAnalysis(),
        new ProbeAnalysis(),
        new CorrelatorAnalysis(),
        new FieldAnalysis(),
        new SpectraAnalysis(),
        new PairingAnalysis(),
        new ConductivityAnalysis(),
    ];

    public static IEnumerable<IAnalysis> WantedBy(Point point) => Analyses.Where(analysis => analysis.IsWanted(point));

    public static PointResult Of(Solution solution)
    {
        List<Findings> findings = solution.Status == PointStatus.Ok
            ? [.. WantedBy(solution.Point).Select(analysis => analysis.Run(solution))]
            : [];
        List<INamedArrays> arrays = [.. findings.Select(found => found.Arrays).OfType<INamedArrays>()];
        var axes = solution.Sampling.Zone.Axes;
        if (arrays.Count > 0 && axes.Model.OwnAxes is { } own)
            arrays.Add(new MeshAxesArray(own));
        return PointResult.From(findings.Aggregate(ColumnAnalysis.OfPeak(solution), (values, found) => values.With(found.Values))) with
        {
            Status = solution.Status,
            Message = solution.Message,
            Warnings = [.. Warnings.Of(solution).Union(findings.SelectMany(found => found.Warnings))],
            MeshUsed = axes.Mesh,
            Error = solution.Attempt.Checks.Error,
            Attachments = arrays,
        };
    }
}

/// <summary>The lattice vectors along which a point's arrays lie, where they are not the user's own.</summary>
internal sealed record MeshAxesArray(int[] Rows) : INamedArrays
{
    public IEnumerable<NamedArray> Arrays =>
        [new("mesh_axes", [("mesh_axis", 3), ("lattice_axis", 3)]) { Reals = Array.ConvertAll(Rows, entry => (double)entry) }];
}
