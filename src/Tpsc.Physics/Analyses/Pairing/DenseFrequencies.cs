using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// Nodes for a gap that no Lehmann basis holds, because it peaks sharply at a high Matsubara frequency. They are all the
/// lowest frequencies, and a few in the smooth tail, to which poles are fitted. Integrals over τ are taken on panels of
/// Gauss points. It works in units with β = 1, and costs a hundred times more than a Lehmann basis.
/// </summary>
internal sealed class DenseFrequencies
{
    private const int TailNodes = 32, PanelNodes = 16;

    // The phase through which the last of the lowest frequencies turns on one panel.
    private const double PhasePerPanel = 16;

    private static readonly GaussLegendreRule Rule = new(0, 1, PanelNodes);
    private readonly int _lowest;
    private readonly double[] _poles, _edges;
    private readonly Dictionary<int, (double X, double Weight, double[] Lagrange)[]> _pieces = [];

    // From the values at the tail's nodes to the weights of the poles.
    private readonly Matrix<double> _fit;

    /// <param name="lowest">The number of frequencies that are all kept.</param>
    /// <param name="cutoff">The largest energy in any spectrum.</param>
    public DenseFrequencies(int lowest, double cutoff)
    {
        (_lowest, cutoff) = (lowest, Math.Max(cutoff, 4 * Omega(lowest)));
        double[] tail = [.. Enumerable.Range(0, TailNodes).Select(i =>
            Omega(i + (int)(lowest * Math.Pow(2 * cutoff / Omega(lowest), i / (TailNodes - 1.0)))))];
        _poles = [.. Enumerable.Range(-4, TailNodes - 8).Select(i =>
            Omega(lowest) * Math.Pow(2, i / 2.0)).Where(pole => pole < 2 * cutoff)];
        _fit = Matrix<double>.Build.Dense(TailNodes, _poles.Length, (i, j) =>
            tail[i] * tail[i] / _poles[j] * Pole(j, tail[i])).PseudoInverse()
            .MapIndexed((j, i, weight) => weight * tail[i] * tail[i] / _poles[j]);

        // The panels shrink towards τ = 0, where the highest energies show.
        int panels = (int)Math.Ceiling(Omega(lowest) / 2 / PhasePerPanel), halvings = Math.Max((int)Math.Log2(cutoff / panels / 8), 0);
        _edges = [0, .. Enumerable.Range(-halvings, halvings).Select(i => Math.ScaleB(0.5 / panels, i)),
            .. Enumerable.Range(1, panels).Select(i => 0.5 * i / panels)];
        double[] times = [0, .. _edges.Zip(_edges[1..]).SelectMany(panel =>
            Rule.Abscissas.Select(x => panel.First + (x * (panel.Second - panel.First))))];

        Used = lowest + TailNodes;
        int count = Simd.Padded(Math.Max(times.Length, Used));
        Times = [.. times, .. Enumerable.Repeat(0.5, count - times.Length)];
        Frequencies = [.. Enumerable.Range(0, lowest).Select(Omega), .. tail, .. Enumerable.Repeat(tail[^1], count - Used)];
        ToTime = new(Array.ConvertAll(Times, AtTime));
        ToFrequency = new([.. Frequencies.Select(Integral)]);
    }

    /// <summary>The number of frequencies. The further nodes repeat the last, so that there are as many as times.</summary>
    public int Used { get; }

    public double[] Frequencies { get; }

    /// <summary>In [0, 1/2]. The first is 0.</summary>
    public double[] Times { get; }

    /// <summary>From F(iω) to −2F(τ) = −4 Σ_{ω > 0} F(iω) cos ωτ.</summary>
    public NodeMatrix ToTime { get; }

    /// <summary>The reverse of <see cref="ToTime"/>.</summary>
    public NodeMatrix ToFrequency { get; }

    /// <summary>The weights that give a function at the m-th Matsubara frequency.</summary>
    public double[] At(int m) => Row(n => n == m ? 1 : 0, j => m < _lowest ? 0 : Pole(j, Omega(m)));

    private static double Omega(int m) => ((2 * m) + 1) * Math.PI;

    private static double Lagrange(int node, double x)
    {
        double value = 1;
        for (int other = 0; other < PanelNodes; other++)
            value *= other == node ? 1 : (x - Rule.GetAbscissa(other)) / (Rule.GetAbscissa(node) - Rule.GetAbscissa(other));
        return value;
    }

    private double Pole(int j, double omega) => -_poles[j] / ((_poles[j] * _poles[j]) + (omega * omega));

    private double[] Row(Func<int, double> ofLowest, Func<int, double> ofPole) =>
        [.. Enumerable.Range(0, _lowest).Select(ofLowest),
            .. Vector<double>.Build.Dense(_poles.Length, ofPole) * _fit, .. new double[Times.Length - Used]];

    // A pole stands for the tail alone, so its lowest frequencies are taken away.
    private double[] AtTime(double time)
    {
        double[] waves = [.. Enumerable.Range(0, _lowest).Select(m => -4 * Math.Cos(Omega(m) * time))];
        return Row(m => waves[m], j => ((Math.Exp(-time * _poles[j]) - Math.Exp((time - 1) * _poles[j])) / (1 + Math.Exp(-_poles[j])))
            - waves.Select((wave, m) => wave * Pole(j, Omega(m))).Sum());
    }

    // −∫ f(τ) cos ωτ dτ over [0, 1/2], for the polynomial through each panel's values. It is summed on pieces of the
    // panel that are short enough for the cosine.
    private double[] Integral(double omega, int node)
    {
        double[] weights = new double[Times.Length];
        for (int panel = 0; panel < _edges.Length - 1 && node < Used; panel++)
        {
            double length = _edges[panel + 1] - _edges[panel];
            int pieces = (int)Math.Ceiling(omega * length / 10);
            foreach (var (x, weight, values) in Pieces(pieces))
            {
                double wave = -length * weight * Math.Cos(omega * (_edges[panel] + (x * length)));
                for (int i = 0; i < PanelNodes; i++)
                    weights[1 + (panel * PanelNodes) + i] += wave * values[i];
            }
        }

        return weights;
    }

    private (double X, double Weight, double[] Lagrange)[] Pieces(int count) =>
        _pieces.TryGetValue(count, out var known) ? known : _pieces[count] =
    [
        .. from piece in Enumerable.Range(0, count)
           from point in Rule.Abscissas.Zip(Rule.Weights)
           let x = (piece + point.First) / count
           select (x, point.Second / count, Enumerable.Range(0, PanelNodes).Select(i => Lagrange(i, x)).ToArray()),
    ];
}
