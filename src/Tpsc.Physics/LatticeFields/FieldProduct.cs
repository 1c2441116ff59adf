using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.LatticeFields;

/// <summary>
/// The product of two fields at each r and τ. It is computed piece by piece where it is needed, so both must outlive it.
/// <list type="bullet">
/// <item>Two fermionic fields give a bosonic one: (A B)_{ab,cd} = A_ac B_bd, between the model's operators.</item>
/// <item>A bosonic field and a fermionic one give a fermionic one: (V G)_ac = Σ_bd V_{ab,cd} G_bd.</item>
/// </list>
/// Where the operators are densities, both are products element by element, which is the fast case.
/// </summary>
internal sealed record FieldProduct(LatticeField Left, LatticeField Right)
{
    private static readonly Part[] BosonicParts = [Part.Bosonic], FermionicParts = [Part.Even, Part.Odd];

    private ProductTerms? _terms;

    public double Factor { get; private init; } = 1;

    public Statistics Statistics => Left.Statistics == Statistics.Bosonic ? Statistics.Fermionic : Statistics.Bosonic;

    /// <summary>That of the result.</summary>
    public Sampling Sampling => Statistics == Statistics.Bosonic ? Right.Sampling.OfOperators : Right.Sampling;

    /// <summary>
    /// What the transform multiplies the values of <see cref="Fill"/> by. It gives χ, or βΣ, and undoes the 2 in
    /// f(τ) ± f(β − τ) for a bosonic field.
    /// </summary>
    public double Scale => Factor * Sampling.Beta * (Statistics == Statistics.Bosonic ? 0.5 : Sampling.Beta);

    private Part[] Parts => Statistics == Statistics.Bosonic ? BosonicParts : FermionicParts;

    public static FieldProduct operator *(double factor, FieldProduct product) => product with { Factor = factor * product.Factor };

    public LatticeField ToMomentumAndFrequency(Workspace workspace) =>
        Owned.Fill(new LatticeField(Right.Sampling, Statistics, Domain.MomentumAndFrequency) { Origin = this }, field =>
            Transform(field, workspace));

    /// <summary>Writes the transform to a field, with hooks for steps that are worth doing while the values are in the cache.</summary>
    /// <param name="inTime">Runs on each range of bonds as it is filled.</param>
    /// <param name="inFrequency">Runs on each range of wave vectors as it is finished.</param>
    public void Transform(LatticeField field, Workspace workspace,
        Sampling.ClassAction? inTime = null, Sampling.MeshAction? inFrequency = null)
    {
        Sampling.ForClasses(workspace, (mesh, bonds, start, end) =>
        {
            Fill(mesh, bonds, Array.ConvertAll(field.Parts, mesh.Of), start, end);
            inTime?.Invoke(mesh, bonds, start, end);
        });
        foreach (var (index, part) in Parts.Index())
            Sampling.ToFrequencies(field.Parts[index], part, Scale, workspace, inFrequency);
    }

    /// <summary>The values of <see cref="Fill"/> on one bond of a mesh, by default <see cref="Sampling.Complete"/>.</summary>
    public double[][] On(int bond, Sampling? mesh = null)
    {
        mesh ??= Sampling.Complete;
        double[][] values = [];
        WithPiece(mesh, mesh.Zone.Classes.FindLast(bonds => bonds.First <= bond)!, bond, bond + 1, parts =>
            values = Array.ConvertAll(parts, part => part.At(0)));
        return values;
    }

    /// <summary>
    /// The transform at any wave vector, in units of π, from its Fourier series: a bosonic field's values, or a fermionic
    /// one's Im and Re, at the nodes of frequency.
    /// </summary>
    public MatrixNodes[] At(double[] k, Workspace workspace)
    {
        if (Sampling.Nesting is not { } nesting)
            return Sum(Sampling, k, [], workspace);

        // Bonds near the origin come from the core, and the others have only the lowest frequencies.
        var bonds = Enumerable.Range(0, nesting.IsNear.Length);
        var near = Sum(Sampling.Complete, k, [.. bonds.Where(bond => !nesting.IsNear[bond])], workspace);
        var far = Sum(Sampling, k, [.. bonds.Where(bond => nesting.IsNear[bond]).Select(bond => nesting.Bonds[bond])], workspace);
        foreach (var (index, part) in Parts.Index())
        {
            foreach (var (node, m) in Sampling.Complete.Nodes.LowNodes(part))
            {
                for (int element = 0; element < Sampling.Zone.Elements; element++)
                    near[index].Element(element)[node] += far[index].Element(element)[m];
            }
        }

        return near;
    }

    // For each part, f(τ) + f(β − τ) if it is even and f(τ) − f(β − τ) if it is odd, on a range of bonds of one class.
    private void Fill(Sampling mesh, BondClass bonds, NodeArray[] parts, int start, int end)
    {
        NodeArray forward = mesh.Of(Right.Forward), backward = mesh.Of(Right.Backward);
        if (!mesh.Model.Operators.AreDensities)
            (_terms ??= new(Left, Right)).Fill(mesh, bonds, parts, start, end);
        else if (Statistics == Statistics.Bosonic)
            GreenKernels.TwoProducts(parts[0], mesh.Of(Left.Forward), forward, backward, mesh.Of(Left.Backward), start, end);
        else
            GreenKernels.Product(parts[0], parts[1], mesh.Of(Left.Values), forward, backward, start, end);
    }

    private void WithPiece(Sampling mesh, BondClass bonds, int start, int end, Action<NodeArray[]> use)
    {
        using var owner = new Owner();
        var parts = Array.ConvertAll(Parts, _ => owner.Add(new NodeArray(end - start, mesh.Nodes.Count)));
        Fill(mesh, bonds, Array.ConvertAll(parts, part => part.From(-start)), start, end);
        use(parts);
    }

    private MatrixNodes[] Sum(Sampling mesh, double[] k, int[] leftOut, Workspace workspace)
    {
        int nodes = mesh.Nodes.Count;
        double[][][] elements = Array.ConvertAll(Parts, _ => Enumerable.Repeat(new double[nodes], mesh.Zone.Elements).ToArray());
        foreach (var (element, bonds, weights) in new SeriesLayout(mesh.Zone).At(k, workspace))
        {
            foreach (int bond in leftOut)
            {
                if (bond >= bonds.First && bond < bonds.First + weights.Length)
                    weights.Span[bond - bonds.First] = 0;
            }

            double[] totals = workspace.Sum(weights.Length, Parts.Length * nodes, (start, end, sums) =>
            {
                double[] share = new double[sums.Length];
                WithPiece(mesh, bonds, bonds.First + start, bonds.First + end, parts =>
                {
                    foreach (var (index, part) in parts.Index())
                        GreenKernels.SumOverPoints(share.AsSpan(index * nodes), part, weights.Span[start..end]);
                });
                share.CopyTo(sums);
            });
            for (int index = 0; index < Parts.Length; index++)
                elements[index][element] = totals[(index * nodes)..((index + 1) * nodes)];
        }

        return [.. Parts.Select((part, index) =>
            new MatrixNodes(mesh.Zone.Size, elements[index], mesh.Zone.FirstOdd).Through(mesh.Nodes.ToFrequencies[(int)part], Scale))];
    }
}
