using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels.Fourier;

namespace Tpsc.Physics.Analyses.Spectra.Line;

/// <summary>
/// The transforms between the times of a <see cref="LineGrid"/> and frequencies, on the grid or anywhere else.
/// </summary>
internal sealed class LineTransforms(LineGrid grid)
{
    private LineTransform? _plan, _paddedPlan;

    private LineTransform Plan => _plan ??= LineTransform.Fourier(grid.Count);

    /// <summary>The points that <see cref="Sampler"/> interpolates between.</summary>
    public static int Taps(LineGrid grid) => (int)Math.Ceiling(grid.Exponent / Math.Log(10)) + 2;

    /// <summary>From all times to the grid's frequencies, or to the upper half of those.</summary>
    public TileTransform ToFrequencies(bool positive)
    {
        int count = positive ? grid.Count / 2 : grid.Count;
        return new(Plan, 1, grid.Origin)
        {
            Before = [.. Enumerable.Range(0, grid.Count).Select(FirstPhase)],
            Starts = [.. Enumerable.Range(grid.Count - count, count)],
            Weights = [.. Enumerable.Repeat(1.0, count)],
            After = [.. Enumerable.Repeat(Complex.One, count)],
        };
    }

    /// <summary>From all the grid's frequencies to its times.</summary>
    public TileTransform ToTimes() => new(Plan, -1, 0)
    {
        Before = [.. Enumerable.Repeat(Complex.One, grid.Count)],
        Starts = [.. Enumerable.Range(0, grid.Count).Select(i => (i - grid.Origin + grid.Count) % grid.Count)],
        Weights = [.. Enumerable.Repeat(1.0 / grid.Count, grid.Count)],
        After = [.. Enumerable.Range(0, grid.Count).Select(i => Complex.Conjugate(FirstPhase(i)))],
    };

    /// <summary>
    /// Σ_n F_n e^{iωt_n} over a range of times, at any ω. It interpolates a transform of twice the length with a
    /// <see cref="SemicircleKernel"/>, having divided the F_n by the kernel's own transform.
    /// </summary>
    /// <param name="kept">Whether an ω gets the sum; the others get 0.</param>
    public TileTransform Sampler(double[] omegas, IndexRange times, Func<double, bool>? kept = null)
    {
        int taps = Taps(grid), length = MixedRadixFft.FastLength(2 * Math.Max(times.Count, taps)), centre = times.Count / 2;
        var kernel = new SemicircleKernel(2.3 * taps);
        double[] transform = kernel.Transform(Math.PI * taps / length, centre + 1),
            weights = new double[omegas.Length * taps];
        int[] starts = new int[omegas.Length];
        var phases = new Complex[omegas.Length];
        for (int j = 0; j < omegas.Length; j++)
        {
            double turns = (omegas[j] / grid.Period) - Math.Floor(omegas[j] / grid.Period), place = turns * length;
            int first = (int)Math.Ceiling(place - (taps / 2.0));
            for (int tap = 0; tap < taps; tap++)
                weights[(j * taps) + tap] = kernel.At(2 * (first + tap - place) / taps);
            starts[j] = (first + length) % length;
            var (sin, cos) = double.SinCosPi(2 * turns * (times.First + centre - grid.Origin));
            phases[j] = kept?.Invoke(omegas[j]) ?? true ? new Complex(cos, sin) : 0;
        }

        _paddedPlan = _paddedPlan?.Order.Length == length ? _paddedPlan : LineTransform.Fourier(length);
        return new(_paddedPlan, 1, centre)
        {
            Before = [.. Enumerable.Range(0, times.Count)
                .Select(i => new Complex(2 / (taps * transform[Math.Abs(i - centre)]), 0))],
            Starts = starts,
            Weights = weights,
            After = phases,
        };
    }

    // e^{i x_0 t_n}
    private Complex FirstPhase(int index)
    {
        var (sin, cos) = double.SinCosPi((1.0 - grid.Count) * (index - grid.Origin) % (2 * grid.Count) / grid.Count);
        return new(cos, sin);
    }
}
