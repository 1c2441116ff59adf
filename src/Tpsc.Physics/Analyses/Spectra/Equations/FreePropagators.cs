using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>The free electrons' temperature, μ0 and filling, the operators of their bubble, and the times at which they are followed.</summary>
internal sealed record FreeState(LineGrid Grid, double T, double Mu, double N, Operators Operators);

/// <summary>The free propagators g and h of <see cref="Product"/>, at a list of wave vectors.</summary>
internal sealed class FreePropagators
{
    private readonly FreeState _state;
    private readonly bool _forBubble;
    private readonly int _orbitals;
    private readonly double[] _levels, _factors, _projectors;

    /// <param name="forBubble">
    /// Whether both factors of the product are free. Each then carries the root of the Δt e^{−ηt} that makes χ0(t) a term
    /// of its series. Between an electron and a hole a constant added to the tanh drops out, so it is made 0 for most levels,
    /// which keeps a nearly empty or full band's digits.
    /// </param>
    public FreePropagators(HermitianModes modes, int points, FreeState state, bool forBubble)
    {
        int size = modes.Size;
        (_state, _forBubble, _orbitals) = (state, forBubble, size);
        _levels = Array.ConvertAll(modes.Values, energy => energy - state.Mu);
        double sign = state.N <= 1 ? -1 : 1;
        _factors = Array.ConvertAll(_levels, xi =>
            forBubble && !state.Operators.AreCooperPairs ? sign / (1 + Math.Exp(-sign * xi / state.T)) : Math.Tanh(xi / state.T / 2) / 2);
        _projectors = new double[size == 1 ? 0 : points * size * size * size];
        for (int i = 0; i < _projectors.Length; i++)
        {
            int band = i % size, b = i / size % size, a = i / size / size % size, first = i / (size * size * size) * size;
            var share = modes.Vectors[((first + a) * size) + band]
                * Complex.Conjugate(modes.Vectors[((first + b) * size) + band]);
            _projectors[i] = a <= b ? share.Real : -share.Imaginary;
        }
    }

    /// <summary>
    /// Fills the four blocks of an array for the eight times from this one on, on a range of wave vectors.
    /// </summary>
    public void At(int time, NodeArray target, int start, int end)
    {
        var grid = _state.Grid;
        Span<double> times = stackalloc double[Simd.Width], amplitudes = stackalloc double[Simd.Width];
        for (int i = 0; i < Simd.Width; i++)
        {
            times[i] = grid.Time(time + i);
            amplitudes[i] = !_forBubble ? 1 : times[i] >= 0 ? Math.Sqrt(grid.Step) * Math.Exp(-grid.Eta * times[i] / 2) : 0;
        }

        BlockKernels.Evolve(target, _orbitals, _levels, _factors, _projectors, times, amplitudes, start, end);
    }
}
