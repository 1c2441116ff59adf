using System.Numerics;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics;

/// <summary>Σ, G and the susceptibilities at one wave vector, as traces over the M orbitals divided by M.</summary>
public sealed record ProbeResult
{
    /// <summary>The wave vector as it was asked for, in units of π.</summary>
    public required IReadOnlyList<double> K { get; init; }

    /// <summary>Σ(k, iπT), without the Hartree term.</summary>
    public required Complex SigmaW0 { get; init; }

    /// <summary>Σ(k, 3iπT), without the Hartree term.</summary>
    public required Complex SigmaW1 { get; init; }

    /// <summary>−(β/π) G(k, β/2), the spectral weight near the Fermi level.</summary>
    public required double A0 { get; init; }

    /// <summary>The quasiparticle weight 1 / (1 − Im Σ(k, iπT)/πT); null in a result that an earlier release stored.</summary>
    public double? Z { get; init; }

    /// <summary>
    /// Σ(k, iω) at ω = πT, 3πT, …. This and the other curves have <see cref="Point.ProbeFrequencies"/> entries, or none.
    /// </summary>
    public IReadOnlyList<Complex> Sigma { get; init; } = [];

    /// <summary>χsp(k, iν) at ν = 0, 2πT, …, for U ≥ 0. It is +∞ where it overflows a double.</summary>
    public IReadOnlyList<double> ChiSp { get; init; } = [];

    /// <summary>χch(k, iν), for U ≥ 0.</summary>
    public IReadOnlyList<double> ChiCh { get; init; } = [];

    /// <summary>χp(k, iν), for an attractive U.</summary>
    public IReadOnlyList<Complex> ChiPair { get; init; } = [];

    internal NamedValues Values => NamedValues.Of(
        ("k", K), ("sigma_w0", SigmaW0), ("sigma_w1", SigmaW1), ("A0", A0), ("Z", Z),
        ("sigma_re", Curve(Sigma, z => z.Real)), ("sigma_im", Curve(Sigma, z => z.Imaginary)),
        ("chi_sp", Curve(ChiSp, x => x)), ("chi_ch", Curve(ChiCh, x => x)),
        ("chi_pair_re", Curve(ChiPair, z => z.Real)), ("chi_pair_im", Curve(ChiPair, z => z.Imaginary)));

    internal static ProbeResult From(NamedValues values) => new()
    {
        K = values.List<double>("k")!,
        SigmaW0 = (Complex)values["sigma_w0"]!,
        SigmaW1 = (Complex)values["sigma_w1"]!,
        A0 = (double)values["A0"]!,
        Z = values.Number("Z"),
        Sigma = ComplexCurve(values, "sigma"),
        ChiSp = values.List<double>("chi_sp") ?? [],
        ChiCh = values.List<double>("chi_ch") ?? [],
        ChiPair = ComplexCurve(values, "chi_pair"),
    };

    private static double[]? Curve<T>(IReadOnlyList<T> curve, Func<T, double> part) => curve.Count == 0 ? null : [.. curve.Select(part)];

    private static Complex[] ComplexCurve(NamedValues values, string name) =>
        values.List<double>(name + "_re") is { } real
            ? [.. real.Zip(values.List<double>(name + "_im")!, (re, im) => new Complex(re, im))]
            : [];
}
