using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.ImaginaryTime;

/// <summary>The three kinds of real function that an array holds.</summary>
internal enum Part
{
    /// <summary>A susceptibility.</summary>
    Bosonic,

    /// <summary>The part of a fermionic function that is odd under τ → β − τ, which gives its real part.</summary>
    Odd,

    /// <summary>The even part, which gives its imaginary part.</summary>
    Even,
}

/// <summary>
/// The nodes that the arrays of one mesh are on, with the members of <see cref="DlrBasis"/> that loops over the
/// mesh need.
/// </summary>
/// <param name="ToFrequencies">For each <see cref="Part"/>, the map from the τ nodes.</param>
/// <param name="ToTimes">The reverse maps.</param>
internal sealed record NodeSet(
    double[] BosonicFrequencies, double[] FermionicFrequencies, double[] BosonicTrace,
        double[] FermionicTrace, NodeMatrix[] ToFrequencies, NodeMatrix[] ToTimes)
{
    /// <summary>The number of lowest frequencies that <see cref="Split"/> sets apart: one vector.</summary>
    public const int Low = Simd.Width;

    public int Count => BosonicTrace.Length;

    public static NodeSet Of(DlrBasis basis) => new(
        basis.BosonicFrequencies, basis.FermionicFrequencies, basis.BosonicTrace, basis.FermionicTrace,
        [basis.TimeToBosonic, basis.OddToReal, basis.EvenToImaginary], [basis.BosonicToTime, basis.RealToOdd, basis.ImaginaryToEven]);

    /// <summary>The m in βν = 2mπ or βω = (2m + 1)π at each node.</summary>
    public int[] Indices(Part part) =>
        Array.ConvertAll(part == Part.Bosonic ? BosonicFrequencies : FermionicFrequencies, frequency =>
            (int)Math.Min((frequency / 2 / Math.PI) + 0.25, int.MaxValue));

    /// <summary>The nodes that are among the <see cref="Low"/> lowest frequencies, each with its m.</summary>
    public (int Node, int Index)[] LowNodes(Part part) => [.. Indices(part).Index().Where(node => node.Item < Low)];

    /// <summary>
    /// The lowest frequencies on evenly spaced times, which is exact for a function that has no others; and these nodes
    /// without the weights of the lowest. The traces of the two add up to the whole.
    /// </summary>
    public (NodeSet Lowest, NodeSet Others) Split()
    {
        double[] times = Row(j => (j + 0.5) / (2 * Low)), nus = Row(m => 2 * m * Math.PI),
            omegas = Row(m => ((2 * m) + 1) * Math.PI);
        int[] bosonic = Indices(Part.Bosonic), fermionic = Indices(Part.Odd);
        double[] Kept(double[] weights, int[] indices) =>
            Row(m => Array.IndexOf(indices, m) is >= 0 and var node ? weights[node] : 0);
        double[] Left(double[] weights, int[] indices) =>
            [.. weights.Select((weight, node) => indices[node] < Low ? 0 : weight)];
        NodeMatrix[] toFrequencies =
        [
            Matrix((m, j) => Math.Cos(nus[m] * times[j]) / Low, Matrix((m, j) => Math.Sin(nus[m] * times[j]) / Low)),
            Matrix((m, j) => -Math.Cos(omegas[m] * times[j]) / (2 * Low)),
            Matrix((m, j) => -Math.Sin(omegas[m] * times[j]) / (2 * Low)),
        ];
        NodeMatrix[] toTimes =
        [
            Matrix((j, m) => m == 0 ? 1 : 2 * Math.Cos(nus[m] * times[j]), Matrix((j, m) => 2 * Math.Sin(nus[m] * times[j]))),
            Matrix((j, m) => -4 * Math.Cos(omegas[m] * times[j])),
            Matrix((j, m) => -4 * Math.Sin(omegas[m] * times[j])),
        ];
        return (
            new(nus, omegas, Kept(BosonicTrace, bosonic), Kept(FermionicTrace, fermionic), toFrequencies, toTimes),
            this with { BosonicTrace = Left(BosonicTrace, bosonic), FermionicTrace = Left(FermionicTrace, fermionic) });
    }

    private static double[] Row(Func<int, double> value) => [.. Enumerable.Range(0, Low).Select(value)];

    private static NodeMatrix Matrix(Func<int, int, double> entry, NodeMatrix? odd = null) =>
        new([.. Enumerable.Range(0, Low).Select(row => Row(column => entry(row, column)))]) { Odd = odd };
}
