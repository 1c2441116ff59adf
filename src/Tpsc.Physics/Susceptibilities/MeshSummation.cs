using Tpsc.Physics.Accuracy;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>A finite periodic lattice: Q is a mesh point and every sum is exact, so there is nothing to verify.</summary>
internal sealed class MeshSummation : ISummation
{
    public Peak FindPeak(Susceptibility bubble, StaticModes modes, Workspace workspace)
    {
        var zone = bubble.Sampling.Zone;
        double[]? q = null;
        var distances = modes.Distances.AsSpan(0, zone.Count * modes.Size);
        for (int mode = 0, skipped; (skipped = distances[mode..].IndexOf(0)) >= 0; mode++)
        {
            mode += skipped;
            foreach (int[] operation in zone.Symmetry.Group.Operations)
            {
                double[] image = WaveVectors.Reduce(
                    IntegerMatrix.OnWaveVector(operation, zone.WaveVector(mode / modes.Size)));
                q = q is null || WaveVectors.Follows(image, q, WaveVectors.Resolution) ? image : q;
            }
        }

        if (q is null)
            throw new MissedCheckException("χ0 is not a finite number", double.NaN, Remedy.FinerBasis);

        // Report the double nearest to 2m/N, whichever operation led there.
        for (int axis = 0; axis < 3; axis++)
            q[axis] = 2 * Math.Round(q[axis] * zone.Axes.Sides[axis] / 2) / zone.Axes.Sides[axis];
        return new(bubble, modes, q, modes.Largest);
    }

    public IStaticIntegral StaticIntegral(Peak peak, Workspace workspace) => new MeshIntegral(peak, workspace);

    public IStaticIntegral? QuickStaticIntegral(Peak peak, Workspace workspace) => null;

    public void Verify(Susceptibility bubble, Checks checks)
    {
    }

    public void Verify(Peak peak, Detuning detuning, Checks checks)
    {
    }

    public void Verify(Fluctuations interaction, Checks checks)
    {
    }

    public void Verify(Resolvent green, Checks checks, Workspace workspace)
    {
    }

    public void Verify(FieldProduct sigma, Checks checks)
    {
    }
}
