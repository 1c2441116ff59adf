using Tpsc.Physics;

namespace Tpsc.Host.Output;

/// <summary>Spreads lists over columns of single numbers and texts, for the formats that have no nesting.</summary>
internal static class FlatColumns
{
    /// <summary>The widths follow from the points, not from their results, so a sweep's header does not depend on how it went.</summary>
    public static List<Column<TRow>> Of<TRow>(IEnumerable<Column<TRow>> columns, IEnumerable<Point> points)
    {
        int dimension = 0, probes = 0;
        foreach (var point in points)
        {
            dimension = Math.Max(dimension, point.Lattice.Dimension);
            probes = Math.Max(probes, point.Method == Method.Rpa ? 0 : point.Probes.Count);
        }

        List<Column<TRow>> flat = [];
        foreach (var column in columns)
        {
            flat.AddRange(column.Kind switch
            {
                CellKind.Words => [new(column.Name, CellKind.Text, row => string.Join(';', (IReadOnlyList<string>)column.Cell(row)!))],
                CellKind.WaveVector => Components(column.Name, dimension, (TRow row) => (IReadOnlyList<double>?)column.Cell(row)),
                CellKind.Probes => Probes(column, probes, dimension),
                _ => [column],
            });
        }

        return flat;
    }

    private static IEnumerable<Column<TRow>> Components<TRow>(string name, int dimension, Func<TRow, IReadOnlyList<double>?> vector)
    {
        for (int i = 0; i < dimension; i++)
        {
            int axis = i;
            yield return new($"{name}_{axis + 1}", CellKind.Number, row => vector(row) is { } k && axis < k.Count ? k[axis] : null);
        }
    }

    private static IEnumerable<Column<TRow>> Probes<TRow>(Column<TRow> column, int count, int dimension)
    {
        for (int i = 0; i < count; i++)
        {
            int index = i;
            string name = $"{column.Name}_{index + 1}";
            foreach (var component in Components($"{name}_k", dimension, (TRow row) => Probe(row)?.K))
                yield return component;
            yield return new($"{name}_sigma_w0_re", CellKind.Number, row => Probe(row)?.SigmaW0.Real);
            yield return new($"{name}_sigma_w0_im", CellKind.Number, row => Probe(row)?.SigmaW0.Imaginary);
            yield return new($"{name}_sigma_w1_re", CellKind.Number, row => Probe(row)?.SigmaW1.Real);
            yield return new($"{name}_sigma_w1_im", CellKind.Number, row => Probe(row)?.SigmaW1.Imaginary);
            yield return new($"{name}_A0", CellKind.Number, row => Probe(row)?.A0);

            ProbeResult? Probe(TRow row) => column.Cell(row) is IReadOnlyList<ProbeResult> probes && index < probes.Count ? probes[index] : null;
        }
    }
}
