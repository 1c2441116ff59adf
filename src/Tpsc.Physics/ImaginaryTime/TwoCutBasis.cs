using Tpsc.Physics.Kernels;
using static Tpsc.Physics.ImaginaryTime.DlrBasis;

namespace Tpsc.Physics.ImaginaryTime;

/// <summary>
/// Nodes for the functions of a response at one bosonic frequency ν, such as G(iω) G(iω + iν), in units with β = 1. They
/// have two branch cuts, so no <see cref="DlrBasis"/> holds them. By partial fractions each is A(iω) + B(iω + iν) with
/// ordinary A and B, so the Lehmann kernel and its shifted copy together do.
/// <para>
/// The functions here are minus their own complex conjugate under ω → −ω − ν, so only frequencies from −ν/2 up are kept. In
/// τ they are −i e^{iντ/2} times a real function, which is what the τ nodes hold. A bosonic function is real in frequency,
/// and in τ it is like the even part of a fermionic one.
/// </para>
/// </summary>
internal sealed class TwoCutBasis
{
    private readonly DlrKernel _kernel;

    /// <param name="octaves">log₂ of the cutoff Λ.</param>
    /// <param name="digits">The errors are about 10^−digits.</param>
    /// <param name="index">The m in ν = 2πm, from 1 up.</param>
    public TwoCutBasis(int octaves, int digits, int index)
    {
        (_kernel, Nu) = (new(octaves), 2 * Math.PI * index);
        double reach = Math.ScaleB(1, octaves) + Nu;

        // A second time, a quarter of a period later, sees the sine where the first sees only the cosine.
        double[] times = [.. CandidateTimes(reach).SelectMany(time => (double[])[time, time + (0.5 / index)]).Where(time => time < 0.5)];
        double[] ones = Array.ConvertAll(times, _ => 1.0);
        NodeSelection even = new(Array.ConvertAll(times, Even), ones), odd = new(Array.ConvertAll(times, Odd), ones);
        while (even.Chosen.Count % Simd.Width != 0 || NodeSelection.Worst(even, odd).Miss > Math.Pow(10, -digits))
            NodeSelection.Extend(even, odd);
        Times = Pick(times, even);

        // The candidates are dense on both sides of the cut at 0. Each stands for about as many frequencies as its index.
        double[] above = CandidateIndices(reach), indices = [.. above, .. above.Select(n => -1 - n)];
        double[] omegas = [.. indices.Where(n => (2 * n) + 1 >= -index).Select(n => ((2 * n) + 1) * Math.PI)];
        double[] nus = [.. indices.Where(n => 2 * n > -index).Select(n => 2 * n * Math.PI)];
        NodeSelection fermionic = Select(omegas, Imaginary), bosonic = Select(nus, Bosonic);
        (FermionicFrequencies, BosonicFrequencies) = (Pick(omegas, fermionic), Pick(nus, bosonic));

        BosonicToTime = new(Array.ConvertAll(Times, time => bosonic.Weights(Even(time))));
        EvenToImaginary = new(Array.ConvertAll(FermionicFrequencies, omega => even.Weights(Imaginary(omega))));
        OddToReal = new(Array.ConvertAll(FermionicFrequencies, omega => odd.Weights(Real(omega))));
        FermionicTrace = Array.ConvertAll(fermionic.Weights(Even(0)), weight => weight / 2);
    }

    /// <summary>βν.</summary>
    public double Nu { get; }

    /// <summary>The nodes of each kind, a whole number of vectors.</summary>
    public int Count => Times.Length;

    /// <summary>The nodes τ/β in [0, 1/2).</summary>
    public double[] Times { get; }

    /// <summary>The nodes βν′ > −βν/2. The first is 0.</summary>
    public double[] BosonicFrequencies { get; }

    /// <summary>The nodes βω ≥ −βν/2.</summary>
    public double[] FermionicFrequencies { get; }

    public NodeMatrix BosonicToTime { get; }

    /// <summary>From a bosonic function times f(τ) + f(β − τ), where f = −G, to the imaginary part of its product with G.</summary>
    public NodeMatrix EvenToImaginary { get; }

    /// <summary>From the same with f(τ) − f(β − τ) to the real part.</summary>
    public NodeMatrix OddToReal { get; }

    /// <summary>The weights of Σ_ω Im F(iω) over all frequencies.</summary>
    public double[] FermionicTrace { get; }

    private static double[] Join(double[] first, double firstFactor, double[] second, double secondFactor) =>
        [.. Array.ConvertAll(first, x => x * firstFactor), .. Array.ConvertAll(second, x => x * secondFactor)];

    private NodeSelection Select(double[] frequencies, Converter<double, double[]> row)
    {
        var selection = new NodeSelection(Array.ConvertAll(frequencies, row), Array.ConvertAll(frequencies, x => Math.Abs(x) + Math.PI));
        selection.Choose(0);
        while (selection.Chosen.Count < Count)
            NodeSelection.Extend(selection);
        return selection;
    }

    // Each row has two halves: one pole's function times sin(ντ/2), and the one of the other parity times cos(ντ/2).
    private double[] Even(double time) => Join(_kernel.Even(time), Math.Sin(Nu * time / 2), _kernel.Odd(time), Math.Cos(Nu * time / 2));

    private double[] Odd(double time) => Join(_kernel.Odd(time), Math.Sin(Nu * time / 2), _kernel.Even(time), Math.Cos(Nu * time / 2));

    private double[] Bosonic(double nu) => Join(WithShifted(_kernel.Bosonic, nu, -1), 0.5, WithShifted(_kernel.OddBosonic, nu, 1), 0.5);

    private double[] Imaginary(double omega) =>
        Join(WithShifted(_kernel.Imaginary, omega, -1), 0.5, WithShifted(_kernel.Real, omega, 1), -0.5);

    private double[] Real(double omega) => Join(WithShifted(_kernel.Real, omega, -1), 0.5, WithShifted(_kernel.Imaginary, omega, 1), 0.5);

    // f(x) + sign × f(x + ν)
    private double[] WithShifted(Func<double, double[]> f, double frequency, int sign)
    {
        double[] row = f(frequency);
        Dense.AddScaled(row, sign, f(frequency + Nu));
        return row;
    }
}
