using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.ImaginaryTime;

/// <summary>
/// What one pole at ε contributes to a function, for ε on a fine grid of [0, Λ], in units with β = 1. With
/// g(τ) = e^{−τε} / (1 + e^{−ε}), the even and odd parts are g(τ) ± g(1 − τ).
/// </summary>
internal sealed class DlrKernel
{
    private const int PolesPerOctave = 2 * Simd.Width;

    private readonly double[] _poles, _tanh;

    public DlrKernel(int octaves)
    {
        // Chebyshev points on [0, 2], [2, 4], [4, 8], …
        _poles = new double[octaves * PolesPerOctave];
        for (int i = 0; i < _poles.Length; i++)
        {
            double top = Math.ScaleB(2, i / PolesPerOctave), bottom = i < PolesPerOctave ? 0 : top / 2;
            _poles[i] = bottom + ((top - bottom) * (1 - double.CosPi(((i % PolesPerOctave) + 0.5) / PolesPerOctave)) / 2);
        }

        _tanh = Array.ConvertAll(_poles, pole => Math.Tanh(pole / 2));
    }

    /// <summary>The ε at which every row is sampled.</summary>
    public double[] Poles => _poles;

    public double[] Even(double time) => InTime(time, 1);

    public double[] Odd(double time) => InTime(time, -1);

    /// <summary>∫ e^{iντ} Even(τ) dτ = 2ε tanh(ε/2) / (ε² + ν²).</summary>
    public double[] Bosonic(double nu) => Row(i => 2 * _poles[i] * _tanh[i] / ((_poles[i] * _poles[i]) + (nu * nu)));

    /// <summary>∫ e^{iντ} Odd(τ) dτ / i = 2ν tanh(ε/2) / (ε² + ν²).</summary>
    public double[] OddBosonic(double nu) => Row(i => 2 * nu * _tanh[i] / ((_poles[i] * _poles[i]) + (nu * nu)));

    /// <summary>Re 1/(iω − ε), which the odd part determines.</summary>
    public double[] Real(double omega) => Row(i => -_poles[i] / ((_poles[i] * _poles[i]) + (omega * omega)));

    /// <summary>Im 1/(iω − ε), which the even part determines.</summary>
    public double[] Imaginary(double omega) => Row(i => -omega / ((_poles[i] * _poles[i]) + (omega * omega)));

    // 1/(1 + e^{−ε}) = (1 + tanh(ε/2))/2
    private double[] InTime(double time, int sign) =>
        Row(i => (Math.Exp(-time * _poles[i]) + (sign * Math.Exp((time - 1) * _poles[i]))) * (1 + _tanh[i]) / 2);

    private double[] Row(Func<int, double> value)
    {
        double[] row = new double[_poles.Length];
        for (int i = 0; i < row.Length; i++)
            row[i] = value(i);
        return row;
    }
}
