using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Analyses.Spectra.Line;

/// <summary>
/// χ0(z) = ∫ e^{izt} χ0(t) dt from t = 0 on, and χ0(t) is a sum of sin Et with |E| up to the bandwidth, or of cos Et if the
/// element is odd in τ. What the trapezoid rule misses of each is a smooth function of E, so the first few sin Et_n or
/// cos Et_n span it. That makes the rule exact with a weight for each of the first few times, on a grid half as fine as a
/// taper would need.
/// </summary>
internal sealed class EndCorrection
{
    /// <summary>The least period of the grid, in bandwidths. The fit converges slowly as this nears 2.</summary>
    public const double LeastPeriod = 2.6;

    private const int MostTimes = 40;

    private readonly LineGrid _grid;
    private readonly bool _isOdd;
    private readonly int _first;
    private readonly double[] _energies, _undamping;
    private readonly Complex[] _phases;
    private readonly NodeSelection _waves;

    public EndCorrection(LineGrid grid, double bandwidth, bool isOdd)
    {
        // The fit is one of polynomials in cos EΔt, to a function with a branch point at −1.
        double cos = Math.Cos(bandwidth * grid.Step), rate = Math.Acosh((3 + cos) / (1 - cos));
        int count = (int)Math.Min(Math.Ceiling(grid.Exponent / rate) + 4, MostTimes), nodes = Simd.Padded((3 * count / 2) + 4);
        (_grid, _isOdd, _first) = (grid, isOdd, grid.Origin + (isOdd ? 0 : 1));
        _energies = [.. Enumerable.Range(0, nodes).Select(i => bandwidth * double.CosPi((i + 0.5) / (2 * nodes)))];
        _phases = Array.ConvertAll(_energies, energy => Complex.FromPolarCoordinates(1, energy * grid.Step));
        double[] times = [.. Enumerable.Range(_first, count).Select(grid.Time)];
        _undamping = Array.ConvertAll(times, time => Math.Exp(grid.Eta * time) / grid.Step);
        _waves = new(Array.ConvertAll(times, t => Array.ConvertAll(_energies, e => isOdd ? Math.Cos(e * t) : Math.Sin(e * t))), _undamping);
        for (int n = 0; n < count; n++)
            _waves.Choose(n);
    }

    /// <summary>The weights of the series' first terms. At a frequency beyond the grid, they give all of χ0.</summary>
    public RowWeights At(double[] omegas, Workspace workspace) =>
        RowWeights.Of(omegas.Length, _undamping.Length, j => Missed(omegas[j]), Weights, workspace) with { First = _first };

    private Complex[] Missed(double omega)
    {
        Complex z = new(omega, _grid.Eta), phase = Complex.Exp(Complex.ImaginaryOne * z * _grid.Step);
        var missed = new Complex[_energies.Length];
        for (int i = 0; i < missed.Length; i++)
        {
            double energy = _energies[i];
            if (!_grid.Spans(omega))
            {
                missed[i] = (_isOdd ? -Complex.ImaginaryOne * z : energy) / (energy - z) / (energy + z);
                continue;
            }

            // The series has t = 0 with its full weight, where the trapezoid rule has half.
            Complex above = Missed(z + energy, phase * _phases[i]), below = Missed(z - energy, phase * Complex.Conjugate(_phases[i]));
            missed[i] = (_isOdd ? (Complex.ImaginaryOne * (above + below)) - _grid.Step : above - below) / 2;
        }

        return missed;
    }

    private double[] Weights(double[] target)
    {
        double[] weights = _waves.Weights(target);
        for (int n = 0; n < weights.Length; n++)
            weights[n] *= _undamping[n];
        return weights;
    }

    // 1/y less the trapezoid rule's (Δt/2) cot(yΔt/2), where phase = e^{iyΔt}.
    private Complex Missed(Complex y, Complex phase)
    {
        Complex angle = y * _grid.Step, square = angle * angle;
        return _grid.Step * (Math.Abs(angle.Real) + Math.Abs(angle.Imaginary) < 0.15
            ? angle * ((1.0 / 12) + (square * ((1.0 / 720) + (square * ((1.0 / 30240) + (square / 1209600))))))
            : (1 / angle) + (new Complex(0, 0.5) * (1 + phase) / (1 - phase)));
    }
}
