using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>The static integral as a plain sum over the mesh. The peak may lie between the mesh's points.</summary>
internal class MeshIntegral(Peak peak, Workspace workspace) : IStaticIntegral
{
    private readonly OrbitalZone _zone = peak.Bubble.Sampling.Zone;

    protected Peak Peak { get; } = peak;

    protected Workspace Workspace { get; } = workspace;

    public bool CanOrder => false;

    public virtual double LowestZ => double.NegativeInfinity;

    public virtual bool Serves(Detuning detuning) => true;

    public double Excess(Detuning detuning, out double slope)
    {
        var (delta, strength) = OnMesh(detuning);
        double[] sums = Peak.Modes.Sums(delta, strength, Workspace);
        slope = -Peak.Modes.Largest * detuning.Delta * strength * sums[1];
        return Peak.Modes.Largest * strength * sums[0];
    }

    public PatternTraces ByElement(Detuning detuning, double bragg)
    {
        var operators = Peak.Modes.Ratios.Operators;
        int count = operators.Pattern.Length, elements = _zone.Elements;
        double[] sums = Workspace.Sum(_zone.Count, count * (1 + count), (start, end, sums) =>
        {
            double[] excess = new double[Simd.Padded((end - start) * elements)];
            AddOnMesh(excess, detuning, start, end);
            ResponseMatrices.StaticTraces(Peak.Bubble.Static.AsSpan(start * elements),
                excess, _zone.K.Weights.AsSpan(start, end - start), operators, sums);
        }, Math.Max(_zone.Piece, 8 * count));
        sums = Array.ConvertAll(sums, sum => sum / _zone.Sites);
        return new(sums[..count], sums[count..]);
    }

    public void AddOnMesh(Span<double> chi, Detuning detuning, int start, int end)
    {
        var (delta, strength) = OnMesh(detuning);
        Peak.Modes.AddExcess(chi, delta, strength, start, end);
    }

    public double[]? BeyondMesh(Sandwich couplings, Detuning detuning, double bragg) => null;

    public void Verify(Detuning detuning, Checks checks)
    {
    }

    /// <summary>δ and 1 − δ as the mesh's own highest point sees them.</summary>
    protected (double Delta, double Strength) OnMesh(Detuning detuning)
    {
        double height = Math.Min(Peak.Modes.Largest / Peak.Chi, 1);
        return (detuning.Delta + (detuning.Strength * (1 - height)), detuning.Strength * height);
    }
}
