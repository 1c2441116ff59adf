namespace Tpsc.Physics;

/// <summary>
/// The curves at one wave vector, over <see cref="SpectraResult.Omega"/>. Each is a trace over orbitals divided by their
/// number. RPA has only the susceptibilities, and the other lists are then empty.
/// </summary>
public sealed class Spectrum
{
    internal Spectrum()
    {
    }

    /// <summary>The wave vector, in units of π along the lattice directions.</summary>
    public IReadOnlyList<double> K { get; internal init; } = [];

    /// <summary>A(k, ω) = −Im G(k, ω + iη)/π, per spin.</summary>
    public IReadOnlyList<double> A { get; internal init; } = [];

    /// <summary>With several orbitals, each one's −Im G_aa/π. Their mean is <see cref="A"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> OrbitalA { get; internal init; } = [];

    /// <summary>Re Σ(k, ω + iη), without the Hartree term.</summary>
    public IReadOnlyList<double> SigmaRe { get; internal init; } = [];

    /// <summary>Im Σ(k, ω + iη).</summary>
    public IReadOnlyList<double> SigmaIm { get; internal init; } = [];

    /// <summary>Im χsp(k, ω + iη).</summary>
    public IReadOnlyList<double> ChiSpIm { get; internal init; } = [];

    /// <summary>Im χch(k, ω + iη).</summary>
    public IReadOnlyList<double> ChiChIm { get; internal init; } = [];

    /// <summary>Im χp(k, ω + iη) of the pairs, which takes the place of the spin and the charge where U &lt; 0.</summary>
    public IReadOnlyList<double> ChiPairIm { get; internal init; } = [];
}
