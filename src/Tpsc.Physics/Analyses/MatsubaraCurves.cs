using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Analyses;

/// <summary>
/// The susceptibilities at one wave vector and at ν = 0, 2πT, 4πT, …, as traces over the orbitals divided by M. With
/// Hund's coupling a trace is Σ_a χ_{aa,aa}.
/// </summary>
internal readonly struct MatsubaraCurves
{
    private readonly Solution _solution;
    private readonly MatrixNodes _bubble;
    private readonly int _orbitals;

    /// <param name="bubble">χ0(q, iν) at the bosonic nodes.</param>
    /// <param name="count">The number of frequencies.</param>
    public MatsubaraCurves(Solution solution, MatrixNodes bubble, int count)
    {
        (_solution, _orbitals) = (solution, solution.Point.Lattice.Orbitals);
        _bubble = bubble.Through(solution.Sampling.Basis.Lowest(count).Bosonic, outputs: count);
        Static = solution.Vertices!.Static(bubble[0]);
    }

    /// <summary>The whole matrix χ(q, 0) of the spins, or of the pairs.</summary>
    public StaticResponse Static { get; }

    public double[] Bubble() => Trace(_bubble, 0);

    public double[] Spin() => CriticalTrace(Screened(ChannelKind.Spin));

    public double[] Charge() => Trace(Screened(ChannelKind.Charge), 0);

    /// <summary>χp0, for an attractive U.</summary>
    public Complex[] PairBubble() => OfPairs(Bubble(), _bubble);

    /// <summary>χp, for an attractive U.</summary>
    public Complex[] Pair()
    {
        var chi = Screened(ChannelKind.Pair);
        return OfPairs(CriticalTrace(chi), chi);
    }

    private MatrixNodes Screened(ChannelKind kind) => _solution.Vertices![kind]!.Screen(_solution.Bubble).From(_bubble);

    // Only Static has all the digits of ν = 0 near the divergence.
    private double[] CriticalTrace(MatrixNodes chi)
    {
        double[] trace = Trace(chi, 0);
        trace[0] = Static.First(_orbitals).Trace / _orbitals;
        return trace;
    }

    // 2χp has its real part between two operators Δ + Δ†, and its imaginary part between Δ + Δ† and Δ − Δ†.
    private Complex[] OfPairs(double[] even, MatrixNodes chi) =>
        [.. even.Zip(Trace(chi, _orbitals), (re, im) => new Complex(re / 2, (im / 2) + 0.0))];

    // Σ_a χ[a, a + shift] / M
    private double[] Trace(MatrixNodes chi, int shift)
    {
        double[] trace = new double[chi.Count];
        for (int a = 0; a < _orbitals; a++)
        {
            double[] element = chi.Element((a * (chi.Size + 1)) + shift);
            for (int m = 0; m < trace.Length; m++)
                trace[m] += element[m] / _orbitals;
        }

        return trace;
    }
}
