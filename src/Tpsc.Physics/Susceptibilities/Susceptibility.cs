using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>
/// A bubble χ(q, iν): the transform of a product of two Green functions. Its static part is kept apart from the other
/// frequencies, because only that can make a screened response diverge.
/// </summary>
internal sealed class Susceptibility : LatticeField
{
    private readonly BubbleArrays _arrays;
    private readonly BubbleArrays? _onCore;
    private FourierSeries? _series;
    private StaticModes? _modes;

    private Susceptibility(FieldProduct product)
        : base(product.Right.Sampling, Statistics.Bosonic, Domain.MomentumAndFrequency)
    {
        BubbleArrays On(Sampling mesh) => new(mesh.Of(Values), GC.AllocateUninitializedArray<double>(mesh.Zone.Count * mesh.Zone.Elements));
        (Origin, _arrays, _onCore) = (product, On(Sampling), Sampling.Core is null ? null : On(Sampling.Core));
        StaticInSpace = GC.AllocateUninitializedArray<double>(Sampling.Zone.Bonds);
    }

    /// <summary>χ(q, ν = 0). <see cref="LatticeField.Values"/> has 0 in its place.</summary>
    public double[] Static => _arrays.Static;

    /// <summary>χ(r, ν = 0).</summary>
    public double[] StaticInSpace { get; }

    /// <summary>The size of χ(q, 0), against which its errors are measured.</summary>
    public double Scale { get; private set; }

    /// <summary>The largest χ_aa(q, iν) at ν ≠ 0.</summary>
    public double LargestDynamic { get; private set; }

    /// <summary>The point of <see cref="Sampling.Complete"/> where that is.</summary>
    public int Highest { get; private set; }

    /// <summary>The point of <see cref="Sampling.Complete"/> where M is largest in χ(q, iν) → M/ν².</summary>
    public int Widest { get; private set; }

    /// <summary>An upper bound on that M.</summary>
    public double LargestMoment { get; private set; }

    /// <summary>Tr χ_aa for each orbital.</summary>
    public double[] Traces { get; private set; } = [];

    public static Susceptibility Of(FieldProduct product, Workspace workspace) =>
        Owned.Fill(new Susceptibility(product), bubble => bubble.Compute(workspace));

    /// <summary>(1 − χ0 u)⁻¹ χ0, where this is χ0 and u = factor × vertex.</summary>
    public ScreenedResponse ScreenedBy(Vertex vertex, double factor) => new(this, vertex, factor);

    /// <summary>The static modes for a diagonal vertex in the ratios of the U_a.</summary>
    public StaticModes Modes(Workspace workspace) =>
        _modes ??= new(this, Vertex.Diagonal(Sampling.Model.Operators, a => Sampling.Model.Weights[a]), workspace);

    /// <summary>The Fourier series of χ(q, 0) among the interacting operators.</summary>
    public FourierSeries Series(Workspace workspace) =>
        _series ??= new(new(Sampling.Zone, Sampling.Model.Operators.Interacting, isStatic: true), StaticInSpace, workspace);

    public BubbleArrays ArraysOn(Sampling mesh) => mesh.IsCore ? _onCore! : _arrays;

    /// <summary>χ(q, iν) at the bosonic nodes, ν = 0 included, at an irreducible point of <see cref="Sampling.Complete"/>.</summary>
    public MatrixNodes At(int point) => At(point, ArraysOn(Sampling.Complete));

    /// <summary>The same from the arrays of another mesh.</summary>
    public MatrixNodes At(int point, BubbleArrays arrays)
    {
        var (zone, (dynamic, statics)) = (Sampling.Zone, arrays);
        var chi = MatrixNodes.At(dynamic, zone.Size, point, firstOdd: zone.FirstOdd);
        for (int element = 0; element < zone.Elements; element++)
            chi.Element(element)[0] = statics[(point * zone.Elements) + element];
        return chi;
    }

    /// <summary>The same at any q, in units of π. Off the mesh it comes from the Fourier series.</summary>
    public MatrixNodes At(double[] q, Workspace workspace)
    {
        var zone = Sampling.Complete.Zone;
        double[] m = [.. q.Select((component, axis) => component * zone.Axes.Sides[axis] / 2)];
        if (!Array.TrueForAll(m, x => Math.Abs(x - Math.Round(x)) <= 1e-15 * Math.Abs(x)))
            return Origin!.At(q, workspace)[0];
        var unfolding = zone.Locate((int)Math.Round(m[0]), (int)Math.Round(m[1]), (int)Math.Round(m[2]));
        return unfolding.Symmetry is null ? At(unfolding.Point) : At(unfolding.Point).Map(unfolding.Of);
    }

    private void Compute(Workspace workspace)
    {
        var (complete, basis, product) = (Sampling.Complete, Sampling.Basis, Origin!);
        double[] onCore = new double[Sampling.Core?.Zone.Bonds ?? 0], nu = basis.BosonicFrequencies;
        double[][] integrals = Array.ConvertAll(Sampling.Meshes, mesh =>
            Array.ConvertAll(mesh.Nodes.ToFrequencies[(int)Part.Bosonic].Row(0), weight => weight * product.Scale));

        // The first node above the band measures M; higher ones have too few digits.
        int high = 1, piece = Sampling.Zone.Piece;
        for (int j = 2; j < nu.Length; j++)
            high = Math.Abs(nu[j] - basis.Cutoff) < Math.Abs(nu[high] - basis.Cutoff) ? j : high;
        var pieces = new Extremes[(complete.Zone.Count + piece - 1) / piece];
        product.Transform(
            this,
            workspace,
            (mesh, bonds, start, end) => GreenKernels.SumOverNodes(mesh.IsCore ? onCore : StaticInSpace, mesh.Of(Values),
                bonds.IsOdd ? new double[mesh.Nodes.Count] : integrals[mesh.IsCore ? 1 : 0], start, end),
            (mesh, start, end) =>
            {
                bool isComplete = ReferenceEquals(mesh, complete);
                var extremes = TakeStatic(ArraysOn(mesh), isComplete ? high : 1, start, end);
                if (isComplete)
                    pieces[start / piece] = extremes;
            });

        for (int bond = 0; bond < onCore.Length; bond++)
        {
            if (Sampling.Nesting!.IsNear[bond])
                StaticInSpace[Sampling.Nesting.Bonds[bond]] = onCore[bond];
        }

        Traces = [.. Enumerable.Range(0, Sampling.Zone.Orbitals).Select(a =>
            product.Factor / 2 * Dense.Dot(basis.BosonicTrace, basis.TimeToBosonic.Apply(product.On(complete.Zone.OnSite(a))[0])))];
        Extremes widest = pieces.MaxBy(extremes => extremes.Tail)!, highest = pieces.MaxBy(extremes => extremes.Largest)!;
        (Widest, Highest, LargestDynamic) = (widest.Widest, highest.Highest, highest.Largest);
        Scale = Sampling.Model.Operators.JoinOrbitals ? Static.Max() : Modes(workspace).Largest;

        // By the f-sum rule, the rest of a row of M adds up to no more than its diagonal entry's largest value.
        LargestMoment = Math.Min(Traces.Length, 2) * widest.Tail * (Math.Pow(nu[high] * Sampling.T, 2) + Math.Pow(Sampling.Band.Width, 2));
    }

    // Moves ν = 0 to its own array, and finds the extremes of the diagonal.
    private Extremes TakeStatic(BubbleArrays chi, int high, int start, int end)
    {
        int size = Sampling.Zone.Size, elements = size * size, widest = 0, highest = 0;
        var first = chi.Dynamic.Slice(0, start * elements, end * elements);
        var statics = chi.Static.AsSpan(start * elements, (end - start) * elements);
        var tail = chi.Dynamic.Slice(high / Simd.Width, start * elements, end * elements)[(high % Simd.Width)..];
        for (int entry = 0, i = 0; entry < statics.Length; entry++, i += Simd.Width)
            (statics[entry], first[i]) = (first[i], 0);

        double largest = 0, largestTail = tail[0];
        for (int point = 0; point < end - start; point++)
        {
            for (int a = 0, i = point * elements * Simd.Width; a < size; a++, i += (size + 1) * Simd.Width)
            {
                if (tail[i] > largestTail)
                    (widest, largestTail) = (point, tail[i]);
                if (first[i + 1] > largest)
                    (highest, largest) = (point, first[i + 1]);
            }
        }

        return new(start + widest, largestTail, start + highest, largest);
    }

    private sealed record Extremes(int Widest, double Tail, int Highest, double Largest);
}
