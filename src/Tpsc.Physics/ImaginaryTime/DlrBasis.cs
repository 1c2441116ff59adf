using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.ImaginaryTime;

/// <summary>
/// The discrete Lehmann representation (DLR; Kaye, Chen and Parcollet, Phys. Rev. B 105, 235115) of functions whose spectrum
/// lies within ±Λ, in units with β = 1. The nodes are symmetric under τ → 1 − τ and iω → −iω, so only half of them
/// are kept and all arithmetic is real. There are equally many of each kind, a whole number of vectors.
/// </summary>
internal sealed class DlrBasis
{
    public const int MostOctaves = 30, MostDigits = 15;

    private static readonly DlrBasis?[] Cache = new DlrBasis[2 * (MostOctaves + 1) * (MostDigits + 1)];

    private readonly DlrKernel _kernel;
    private readonly NodeSelection _even, _odd, _bosonic, _real, _imaginary;
    private readonly NodeSelection? _oddBosonic;
    private Consecutive? _consecutive;

    private DlrBasis(int octaves, int digits, bool oddBosons)
    {
        Cutoff = Math.ScaleB(1, octaves);
        _kernel = new(octaves);

        double[] times = CandidateTimes(Cutoff), ones = Array.ConvertAll(times, _ => 1.0);
        (_even, _odd) = (new(Array.ConvertAll(times, _kernel.Even), ones), new(Array.ConvertAll(times, _kernel.Odd), ones));
        _even.Choose(0);
        _odd.Choose(0);
        while (_even.Chosen.Count % Simd.Width != 0 || NodeSelection.Worst(_even, _odd).Miss > Math.Pow(10, -digits))
            NodeSelection.Extend(_even, _odd);
        Times = Pick(times, _even);

        // A frequency stands for about as many others as its index, so its error counts that many times.
        double[] indices = CandidateIndices(Cutoff);
        double[] omegas = Array.ConvertAll(indices, n => ((2 * n) + 1) * Math.PI),
            nus = Array.ConvertAll(indices, n => 2 * (n + 1) * Math.PI);
        (_real, _imaginary) =
            (new(Array.ConvertAll(omegas, _kernel.Real), omegas), new(Array.ConvertAll(omegas, _kernel.Imaginary), omegas));
        _bosonic = new(Array.ConvertAll(nus, _kernel.Bosonic), nus);
        _oddBosonic = oddBosons ? new(Array.ConvertAll(nus, _kernel.OddBosonic), nus) : null;
        _real.Choose(0);
        _imaginary.Choose(0);
        _bosonic.Choose(0);
        _oddBosonic?.Choose(0);
        for (int node = 1; node < Count; node++)
        {
            NodeSelection.Extend(_real, _imaginary);
            if (node > 1)
                NodeSelection.Extend(_oddBosonic is null ? [_bosonic] : [_bosonic, _oddBosonic]);
        }

        FermionicFrequencies = Pick(omegas, _real);
        BosonicFrequencies = [0, .. Pick(nus, _bosonic)];

        TimeToBosonic = Matrix(BosonicFrequencies, nu => _even.Weights(_kernel.Bosonic(nu)), nu => _odd.Weights(_kernel.OddBosonic(nu)));
        BosonicToTime = Matrix(Times, BosonicWeightsAtTime, time => [0, .. _oddBosonic!.Weights(_kernel.Odd(time))]);
        OddToReal = Matrix(FermionicFrequencies, omega => _odd.Weights(_kernel.Real(omega)));
        EvenToImaginary = Matrix(FermionicFrequencies, omega => _even.Weights(_kernel.Imaginary(omega)));
        RealToOdd = Matrix(Times, time => _real.Weights(_kernel.Odd(time)));
        ImaginaryToEven = Matrix(Times, time => _imaginary.Weights(_kernel.Even(time)));
        FermionicTrace = Array.ConvertAll(RealToOdd.Row(0), weight => -weight / 2);
        Midpoint = Array.ConvertAll(_imaginary.Weights(_kernel.Even(0.5)), weight => weight / 2);
        Spare = new(this);
    }

    /// <summary>Λ = βω_max.</summary>
    public double Cutoff { get; }

    public int Count => Times.Length;

    /// <summary>The nodes τ/β in [0, 1/2). The first is 0.</summary>
    public double[] Times { get; }

    /// <summary>The nodes βν ≥ 0. The first two are 0 and 2π.</summary>
    public double[] BosonicFrequencies { get; }

    /// <summary>The nodes βω > 0. The first is π.</summary>
    public double[] FermionicFrequencies { get; }

    public NodeMatrix TimeToBosonic { get; }

    /// <summary>Its column for ν = 0 is exactly 1, so a huge static term costs the others no accuracy.</summary>
    public NodeMatrix BosonicToTime { get; }

    public NodeMatrix OddToReal { get; }

    public NodeMatrix EvenToImaginary { get; }

    public NodeMatrix RealToOdd { get; }

    public NodeMatrix ImaginaryToEven { get; }

    /// <summary>The weights of Σ_ν χ(iν) over all frequencies.</summary>
    public double[] BosonicTrace => BosonicToTime.Row(0);

    /// <summary>The weights of Σ_ω Re F(iω) over all frequencies.</summary>
    public double[] FermionicTrace { get; }

    /// <summary>The weights that give −G(τ = 1/2) from Im G.</summary>
    public double[] Midpoint { get; }

    /// <summary>The βε ≥ 0 at which <see cref="EvenWeights"/> and <see cref="OddWeights"/> take a functional.</summary>
    public double[] Poles => _kernel.Poles;

    /// <summary>Points that are no nodes, at which a fit can be tested.</summary>
    public SpareNodes Spare { get; }

    /// <summary>The basis for Λ = 2^octaves with errors of about 10^−digits, built once per process.</summary>
    /// <param name="oddBosons">Whether its bosonic maps need their twins for functions that are odd in τ.</param>
    public static DlrBasis Get(int octaves, int digits, bool oddBosons = false)
    {
        lock (Cache)
            return Cache[(2 * ((octaves * (MostDigits + 1)) + digits)) + (oddBosons ? 1 : 0)] ??= new(octaves, digits, oddBosons);
    }

    /// <summary>The maps from the nodes to at least this many of the lowest frequencies, kept for the next caller.</summary>
    public Consecutive Lowest(int count)
    {
        if (_consecutive is { } known && known.Count >= count)
            return known;
        double[] nus = [.. Enumerable.Range(0, count).Select(m => 2 * m * Math.PI)],
            omegas = Array.ConvertAll(nus, nu => nu + Math.PI);
        return _consecutive = new(count, BosonicAt(nus), RealAt(omegas), ImaginaryAt(omegas));
    }

    /// <summary>
    /// The weights at the τ nodes of a linear functional of even functions, given its value for each of the
    /// <see cref="Poles"/>.
    /// </summary>
    public double[] EvenWeights(double[] functional) => _even.Weights(functional);

    /// <summary>The same for odd functions.</summary>
    public double[] OddWeights(double[] functional) => _odd.Weights(functional);

    /// <summary>From an even function at the τ nodes to other times.</summary>
    public NodeMatrix EvenAt(double[] times) => Matrix(times, time => _even.Weights(_kernel.Even(time)));

    /// <summary>From an odd function at the τ nodes to other times.</summary>
    public NodeMatrix OddAt(double[] times) => Matrix(times, time => _odd.Weights(_kernel.Odd(time)));

    /// <summary>From the bosonic nodes to other bosonic frequencies.</summary>
    public NodeMatrix BosonicAt(double[] nus) =>
        Matrix(nus, nu => nu == 0 ? [1, .. new double[Count - 1]] : [0, .. _bosonic.Weights(_kernel.Bosonic(nu))],
            nu => [0, .. _oddBosonic!.Weights(_kernel.OddBosonic(nu))]);

    /// <summary>From real parts at the fermionic nodes to other fermionic frequencies.</summary>
    public NodeMatrix RealAt(double[] omegas) => Matrix(omegas, omega => _real.Weights(_kernel.Real(omega)));

    /// <summary>From imaginary parts at the fermionic nodes to other fermionic frequencies.</summary>
    public NodeMatrix ImaginaryAt(double[] omegas) => Matrix(omegas, omega => _imaginary.Weights(_kernel.Imaginary(omega)));

    private static NodeMatrix Matrix(double[] targets, Converter<double, double[]> weights) =>
        new(Array.ConvertAll(targets, weights));

    private NodeMatrix Matrix(double[] targets, Converter<double, double[]> even, Converter<double, double[]> odd) =>
        new(Array.ConvertAll(targets, even)) { Odd = _oddBosonic is null ? null : Matrix(targets, odd) };

    /// <summary>The candidates that a selection has chosen, in its order.</summary>
    public static double[] Pick(double[] candidates, NodeSelection selection)
    {
        double[] nodes = new double[selection.Chosen.Count];
        for (int i = 0; i < nodes.Length; i++)
            nodes[i] = candidates[selection.Chosen[i]];
        return nodes;
    }

    /// <summary>Dense like Chebyshev points next to 0, geometric beyond 1/Λ, and evenly spaced toward 1/2.</summary>
    public static double[] CandidateTimes(double cutoff)
    {
        List<double> times = [0];
        for (double time = 0.01 / cutoff; time < 0.49; time += Math.Min(0.015, 0.07 * (time + Math.Sqrt(2 * time / cutoff))))
            times.Add(time);
        return [.. times];
    }

    /// <summary>The indices of frequencies: all of the lowest, and geometric from there to beyond Λ.</summary>
    public static double[] CandidateIndices(double cutoff)
    {
        List<double> indices = [];
        for (double n = 0; n < Math.Max(4 * cutoff, 400); n = Math.Max(n + 1, Math.Floor(1.09 * n)))
            indices.Add(n);
        return [.. indices];
    }

    private double[] BosonicWeightsAtTime(double time)
    {
        double[] dynamic = _kernel.Even(time);
        Dense.AddScaled(dynamic, -1, _kernel.Bosonic(0));
        return [1, .. _bosonic.Weights(dynamic)];
    }

    /// <summary>Row m of each map gives the value at βν = 2mπ or βω = (2m + 1)π.</summary>
    internal sealed record Consecutive(int Count, NodeMatrix Bosonic, NodeMatrix Real, NodeMatrix Imaginary);
}
