using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Analyses.Fields;

/// <summary>
/// Gives a field all its frequencies at every wave vector of the working mesh. The higher ones, which only the core
/// has, vanish beyond the core's cell, so a transform with zeros there interpolates them exactly.
/// </summary>
internal static class CorelessCopy
{
    /// <summary>The copy of a field in k and frequency, for the caller to dispose; null if it has no core.</summary>
    public static LatticeField? Of(LatticeField field, Workspace workspace)
    {
        if (field.Sampling is not { Core: not null } sampling)
            return null;
        var whole = new Sampling(sampling.Band, sampling.Basis, sampling.T);
        var low = whole.Nodes.LowNodes(field.Statistics == Statistics.Bosonic ? Part.Bosonic : Part.Odd);
        return Owned.Fill(new LatticeField(whole, field.Statistics, Domain.MomentumAndFrequency), copy =>
        {
            foreach (var (source, target) in field.Parts.Zip(copy.Parts))
            {
                InterpolateCore(sampling, source.Core!, target, workspace);
                CopyLowest(low, source, target, sampling.Zone.Count * sampling.Zone.Elements, workspace);
            }
        });
    }

    private static void InterpolateCore(Sampling sampling, NodeArray onCore, NodeArray target, Workspace workspace)
    {
        var (core, nesting) = (sampling.Core!, sampling.Nesting!);
        using var inSpace = core.NewArray();
        int entries = core.Zone.Count * core.Zone.Elements;
        for (int block = 0; block < inSpace.Blocks; block++)
            onCore.Slice(block, 0, entries).CopyTo(inSpace.Slice(block, 0, entries));
        core.Zone.ToSpace(inSpace, workspace);

        target.Clear(workspace);
        for (int bond = 0; bond < core.Zone.Bonds; bond++)
        {
            for (int block = 0; block < inSpace.Blocks && nesting.IsNear[bond]; block++)
                inSpace.Slice(block, bond, bond + 1).CopyTo(target.Slice(block, nesting.Bonds[bond], nesting.Bonds[bond] + 1));
        }

        sampling.Zone.ToMomentum(target, workspace);
    }

    private static void CopyLowest((int Node, int Index)[] low, NodeArray lowest, NodeArray target, int entries, Workspace workspace)
    {
        workspace.For(entries, (start, end) =>
        {
            for (int entry = start; entry < end; entry++)
            {
                foreach (var (node, frequency) in low)
                    target[entry, node] = lowest[entry, frequency];
            }
        });
    }
}
