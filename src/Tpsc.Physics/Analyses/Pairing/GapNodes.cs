using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// How Δ and F are held in frequency on one mesh. Both are real and even in iω, and so odd under τ → β − τ. Each node's
/// value is multiplied by a scale, chosen so that a plain sum of squares resembles Σ_ω |G|² Δ², in which the equation is
/// symmetric. A gap on a core is 0 at the lowest frequencies, which the whole mesh holds.
/// </summary>
internal sealed class GapNodes
{
    private readonly double[] _trace;

    /// <param name="weights">The mean of |G|² over the zone, at each node.</param>
    /// <param name="whole">For a core, the nodes of the whole mesh.</param>
    /// <param name="dense">Nodes to use in place of the mesh's.</param>
    public GapNodes(Sampling mesh, double[] weights, GapNodes? whole, DenseFrequencies? dense)
    {
        // A node stands for the frequencies that are nearer to it than to any other.
        (Basis, Dense, Frequencies) = (mesh.Basis, dense, dense?.Frequencies ?? mesh.Nodes.FermionicFrequencies);
        _trace = dense is null ? mesh.Nodes.FermionicTrace : Array.ConvertAll(dense.ToTime.Row(0), weight => -weight / 2);
        double Span(double omega) => Frequencies.Where(other => other > omega).DefaultIfEmpty(2 * omega).Min()
            - Frequencies.Where(other => other < omega).DefaultIfEmpty(-omega).Max();
        Unit = whole?.Unit ?? (Span(Frequencies[0]) * weights[0]);
        Scales = [.. Frequencies.Select((omega, j) => Math.Sqrt(Span(omega) * weights[j] / Unit))];
        Borrowed = whole is null ? [] : mesh.Nodes.LowNodes(Part.Odd);
        Kept = [.. Scales.Select((scale, node) => node >= dense?.Used ? 0 : scale)];
        foreach (var (node, index) in Borrowed)
            (Scales[node], Kept[node]) = (whole!.Scales[index], 0);

        NodeMatrix toTime = dense?.ToTime ?? mesh.Nodes.ToTimes[(int)Part.Odd],
            toFrequency = dense?.ToFrequency ?? mesh.Nodes.ToFrequencies[(int)Part.Odd];
        ToTime = new([.. Scales.Select((_, i) => toTime.Row(i).Zip(Scales, (weight, scale) => weight / scale).ToArray())]);
        ToFrequency = new([.. Scales.Select((scale, j) => Array.ConvertAll(toFrequency.Row(j), weight => weight * scale))]);
        ToLowest = whole is null ? null : new([.. whole.Scales.Select((scale, m) =>
            Basis.Lowest(NodeSet.Low).Real.Row(m).Zip(Scales, (weight, own) => scale * weight / own).ToArray())]);
    }

    public DlrBasis Basis { get; }

    public DenseFrequencies? Dense { get; }

    /// <summary>βω.</summary>
    public double[] Frequencies { get; }

    public int Count => Frequencies.Length;

    /// <summary>The first, that of ω = πT, is 1.</summary>
    public double[] Scales { get; }

    /// <summary>On a core, the nodes that the whole mesh holds, each with its index there.</summary>
    public (int Node, int Index)[] Borrowed { get; }

    /// <summary>The scales, with 0 for the nodes that are borrowed or only fill up.</summary>
    public double[] Kept { get; }

    /// <summary>From F(iω) to −2F(τ).</summary>
    public NodeMatrix ToTime { get; }

    /// <summary>The reverse of <see cref="ToTime"/>.</summary>
    public NodeMatrix ToFrequency { get; }

    /// <summary>From a core's nodes to those of the whole mesh.</summary>
    public NodeMatrix? ToLowest { get; }

    // The weight of ω = πT.
    private double Unit { get; }

    /// <summary>A rough map of a gap from other nodes to these, by straight lines in ln ω.</summary>
    public NodeMatrix From(GapNodes other)
    {
        int[] known = [.. Enumerable.Range(0, other.Count).Where(node => other.Kept[node] > 0).OrderBy(node => other.Frequencies[node])];
        return new([.. Frequencies.Zip(Kept, (omega, scale) =>
        {
            int below = known.LastOrDefault(node => other.Frequencies[node] <= omega, known[0]);
            int above = known.FirstOrDefault(node => other.Frequencies[node] >= omega, known[^1]);
            double share = above == below
                ? 0
                : Math.Log(omega / other.Frequencies[below]) / Math.Log(other.Frequencies[above] / other.Frequencies[below]);
            double[] row = new double[other.Count];
            row[below] += (1 - share) * scale / other.Scales[below];
            row[above] += share * scale / other.Scales[above];
            return row;
        })]);
    }

    /// <summary>This mesh's part of Σ_ω F Δ, over these many coordinates.</summary>
    public double Product(NodeArray f, NodeArray gap, int count)
    {
        double[] sums = new double[Scales.Length];
        PairingKernels.AddProducts(sums, f, gap, 0, count);
        return sums.Select((sum, j) => sum * _trace[j] / (Scales[j] * Scales[j])).Sum();
    }
}
