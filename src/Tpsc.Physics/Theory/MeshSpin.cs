using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Theory;

/// <summary>The static spin term as a plain sum over the mesh. The peak may lie between the mesh's points.</summary>
internal class MeshSpin(Peak peak, Threads threads) : IStaticSpin
{
    private readonly OrbitalZone _zone = peak.Bubble.Sampling.Zone;

    protected Peak Peak { get; } = peak;

    protected Threads Threads { get; } = threads;

    public bool CanOrder => false;

    public virtual double LowestZ => double.NegativeInfinity;

    public virtual bool Serves(Detuning detuning) => true;

    public double Excess(Detuning detuning, out double slope)
    {
        var (delta, strength) = OnMesh(detuning);
        double[] sums = Peak.Modes.Sums(delta, strength, Threads);
        slope = -Peak.Modes.Largest * detuning.Delta * strength * sums[1];
        return Peak.Modes.Largest * strength * sums[0];
    }

    public OrbitalTraces ByOrbital(Detuning detuning, double bragg)
    {
        var (delta, strength) = OnMesh(detuning);
        int size = _zone.Orbitals, elements = _zone.Elements;
        double[] sums = Threads.Sum(_zone.Count, size + elements, (start, end, sums) =>
        {
            double[] excess = new double[Simd.Padded((end - start) * elements)], chi = Peak.Bubble.Static;
            Peak.Modes.AddExcess(excess, delta, strength, start, end);
            for (int point = start, i = 0; point < end; point++)
            {
                double weight = _zone.K.Weights[point] / _zone.Sites;
                for (int a = 0; a < size; a++)
                {
                    sums[a] += weight * excess[i + a];
                    for (int b = 0; b < size; b++, i++)
                    {
                        double spin = chi[(start * elements) + i] + excess[i];
                        sums[size + (a * size) + b] += weight * spin * spin;
                        sums[size + (b * size) + a] += a == b ? 0 : weight * spin * spin;
                    }
                }
            }
        }, _zone.Piece);
        return new(_zone.Symmetry.Averaged(sums[..size]), sums[size..]);
    }

    public void AddOnMesh(NodeArray target, double[] factors, Detuning detuning, int start, int end)
    {
        var (delta, strength) = OnMesh(detuning);
        int first = start * _zone.Elements, last = end * _zone.Elements;
        Span<double> chi = stackalloc double[Simd.Padded(last - first)];
        Peak.Bubble.Static.AsSpan(first, last - first).CopyTo(chi);
        Peak.Modes.AddExcess(chi, delta, strength, start, end);
        ResponseKernels.AddStatic(target, factors, chi[..(last - first)], first);
    }

    public double[]? BeyondMesh(Detuning detuning, double bragg) => null;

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
