using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The step from the pair amplitude to the gap in one channel, Δ(r, τ) = −P(r, τ) F(r, τ), with Δ in units of T. A gap is
/// an array of coordinates for each mesh. The last mesh has all nodes of the basis.
/// </summary>
internal sealed class ChannelEquation
{
    private readonly GapMesh[] _meshes;
    private readonly Workspace _workspace;
    private readonly double _scale;

    // For each mesh and coordinate, the irreducible bond of P.
    private readonly int[][] _bonds;

    // For each coordinate of the core, that of the whole mesh; −1 at the core's edge.
    private readonly int[] _near;

    // βv between the last mesh's coordinates that lie within an atom.
    private readonly List<(int Row, int Column, double Value)> _bare;

    /// <param name="bare">The v_{ad;bc} of the Hamiltonian, from the bonds (ad) and (bc) within an atom.</param>
    public ChannelEquation(ChannelSpace[] spaces, GapMesh[] meshes, Func<Bond, Bond, double> bare, double t, Workspace workspace)
    {
        (Spaces, _meshes, _workspace, _scale) = (spaces, meshes, workspace, -1 / (t * t));
        _bonds = [.. spaces.Zip(meshes, (space, mesh) => space.OnOrbits(mesh.InteractionOn))];
        _near = spaces.Length > 1 ? spaces[1].CoordinatesIn(spaces[0]) : [];
        _bare = spaces[^1].OnAtoms((row, column) => bare(row, column) / t);
    }

    public ChannelSpace[] Spaces { get; }

    public GapChannel Channel => Spaces[0].Channel;

    /// <summary>Whether it is on the nodes of a Lehmann basis.</summary>
    public bool IsSparse => _meshes[0].Nodes.Dense is null;

    /// <summary>The numbers in one gap.</summary>
    public double Length => Spaces.Zip(_meshes, (space, mesh) => (double)space.Count * mesh.Nodes.Count).Sum();

    /// <summary>F(iω) becomes Δ(iω), for several channels at once.</summary>
    /// <param name="exchange">Turns F(τ) into PF on one mesh, where P joins different bonds.</param>
    /// <returns>
    /// For each channel, the constants −Σ v F(r = 0, τ = 0) that the bare interaction adds to Δ, by coordinate of the last
    /// mesh. No Lehmann basis holds them.
    /// </returns>
    public static List<Dictionary<int, double>> Apply(List<(ChannelEquation Equation, NodeArray[] Values)> gaps, Action<int> exchange)
    {
        var constants = gaps.ConvertAll(gap => gap.Equation.Prepare(gap.Values));
        foreach (var (level, mesh) in gaps[0].Equation._meshes.Index())
        {
            void ForRanges(Action<ChannelEquation, NodeArray, int, int> action) => gaps.ForEach(gap => gap.Equation._workspace.For(
                gap.Equation.Spaces[level].Count, (start, end) => action(gap.Equation, gap.Values[level], start, end)));
            if (mesh.Exchange is not null)
            {
                ForRanges((_, values, start, end) => mesh.Nodes.ToTime.Apply(values, 1, start, end));
                exchange(level);
                ForRanges((equation, values, start, end) => mesh.Nodes.ToFrequency.Apply(values, equation._scale, start, end));
                continue;
            }

            // Without Hund's coupling the product keeps to each coordinate, and all three steps share one pass.
            ForRanges((equation, values, start, end) =>
            {
                mesh.Nodes.ToTime.Apply(values, 1, start, end);
                PairingKernels.MultiplyMapped(values, mesh.Interactions[equation.Channel.Spin], equation._bonds[level], start, end);
                mesh.Nodes.ToFrequency.Apply(values, equation._scale, start, end);
            });
        }

        foreach (var ((equation, values), own) in gaps.Zip(constants))
            equation.Finish(values, own);
        return constants;
    }

    /// <summary>Fills in a pseudo-random F, so that no trial shape decides the answer.</summary>
    public void Randomize(NodeArray[] values)
    {
        var random = new Random(Seed: 1);
        double[] amplitudes = [.. Enumerable.Range(0, Spaces[0].Count).Select(_ => random.NextDouble() is var x && x < 0.5 ? x - 1 : x)];
        foreach (var (level, mesh) in _meshes.Index())
        {
            double[] profile = [.. mesh.Nodes.Kept.Zip(mesh.Nodes.Frequencies, (scale, omega) => scale / (omega * omega))];
            for (int coordinate = 0; coordinate < Spaces[level].Count; coordinate++)
            {
                double amplitude = level == 0 ? amplitudes[coordinate] : _near[coordinate] < 0 ? 0 : amplitudes[_near[coordinate]];
                for (int node = 0; node < profile.Length; node++)
                    values[level][coordinate, node] = amplitude * profile[node];
            }
        }
    }

    /// <summary>Σ F Δ over all bonds and frequencies.</summary>
    public double Product(NodeArray[] f, NodeArray[] gap) =>
        _meshes.Select((mesh, level) => mesh.Nodes.Product(f[level], gap[level], Spaces[level].Count)).Sum();

    /// <summary>The basis's misfit of P(τ) F(τ) between its nodes, relative to that product, where the gap is largest.</summary>
    public double Misfit(NodeArray[] f, NodeArray[] gap)
    {
        double[] sizes = new double[Spaces[^1].Count];
        _workspace.For(sizes.Length, (start, end) => PairingKernels.Largest(sizes, gap[^1], start, end));
        foreach (var (coordinate, same) in _near.Index().Where(near => near.Item >= 0))
            sizes[coordinate] = Math.Max(sizes[coordinate], Math.Abs(gap[0][same, 0]));
        int largest = Array.IndexOf(sizes, sizes.Max());
        var (nodes, spare) = (_meshes[^1].Nodes, _meshes[^1].Nodes.Basis.Spare);
        double[] p = _meshes[^1].Interactions[Channel.Spin].At(_bonds[^1][largest]), amplitude = nodes.ToTime.Apply(AtAllNodes(f, largest));
        double[] product = [.. p.Zip(amplitude, (a, b) => a * b)];
        double misfit = spare.Odd.Apply(product).Zip(spare.Even.Apply(p), spare.Odd.Apply(amplitude))
            .Max(at => Math.Abs(at.First - (at.Second * at.Third)));
        return misfit == 0 ? 0 : misfit / product.Max(Math.Abs);
    }

    /// <summary>Writes Δ at eight consecutive frequencies to a block of the first mesh's coordinates.</summary>
    /// <param name="count">No frequency from this one on is needed.</param>
    public void Interpolate(Eigenvector gap, NodeArray block, int first, int count)
    {
        var nodes = _meshes[^1].Nodes;
        block.Clear(_workspace);
        if (count == 1 || (_near.Length > 0 && first == 0))
        {
            for (int i = 0, wanted = Math.Min(count, Simd.Width); i < Spaces[0].Count * wanted; i++)
                block[i / wanted, i % wanted] = gap.Values[0][i / wanted, i % wanted] / _meshes[0].Nodes.Scales[i % wanted];
            return;
        }

        // The constant goes around the basis.
        double[][] rows = [.. Enumerable.Range(first, Math.Min(Simd.Width, count - first)).Select(m =>
            nodes.Dense?.At(m) ?? nodes.Basis.Lowest(count).Real.Row(m))];
        _workspace.For(Spaces[^1].Count, (start, end) =>
        {
            for (int coordinate = start; coordinate < end; coordinate++)
            {
                double constant = gap.Constants.GetValueOrDefault(coordinate);
                double[] rest = [.. AtAllNodes(gap.Values, coordinate).Zip(nodes.Scales, (value, scale) => (value / scale) - constant)];
                int target = _near.Length > 0 ? _near[coordinate] : coordinate;
                for (int m = 0; m < rows.Length && target >= 0; m++)
                    block[target, m] = Dense.Dot(rows[m], rest) + constant;
            }
        });
    }

    // One coordinate of the last mesh, with the lowest frequencies of the whole mesh if that is a core.
    private double[] AtAllNodes(NodeArray[] values, int coordinate)
    {
        double[] all = values[^1].At(coordinate);
        foreach (var (node, index) in _meshes[^1].Nodes.Borrowed)
            all[node] = _near[coordinate] < 0 ? 0 : values[0][_near[coordinate], index];
        return all;
    }

    // The core borrows the lowest frequencies, and then F(r = 0, τ = 0) gives the constants.
    private Dictionary<int, double> Prepare(NodeArray[] f)
    {
        var nodes = _meshes[^1].Nodes;
        _workspace.For(_near.Length, (start, end) =>
        {
            for (int coordinate = start; coordinate < end; coordinate++)
            {
                foreach (var (node, index) in nodes.Borrowed)
                    f[1][coordinate, node] = _near[coordinate] < 0 ? 0 : f[0][_near[coordinate], index];
            }
        });
        Dictionary<int, double> constants = [];
        foreach (var (row, column, value) in _bare)
            constants[row] = constants.GetValueOrDefault(row) + (value * Dense.Dot(nodes.ToTime.Row(0), f[^1].At(column)) / 2);
        return constants;
    }

    // Near the origin the higher frequencies take part in the product at the lowest ones, so the core gives those too.
    private void Finish(NodeArray[] gap, Dictionary<int, double> constants)
    {
        var nodes = _meshes[^1].Nodes;
        _workspace.For(_near.Length, (start, end) =>
        {
            for (int coordinate = start; coordinate < end; coordinate++)
            {
                if (_near[coordinate] is >= 0 and var same)
                    nodes.ToLowest!.Apply(gap[1].At(coordinate)).CopyTo(gap[0].Slice(0, same, same + 1));
                foreach (var (node, _) in nodes.Borrowed)
                    gap[1][coordinate, node] = 0;
            }
        });
        foreach (var (coordinate, constant) in constants)
        {
            foreach (var (level, mesh) in _meshes.Index())
            {
                for (int node = 0; node < mesh.Nodes.Count; node++)
                    gap[level][level == _meshes.Length - 1 ? coordinate : _near[coordinate], node] += constant * mesh.Nodes.Kept[node];
            }
        }
    }
}
