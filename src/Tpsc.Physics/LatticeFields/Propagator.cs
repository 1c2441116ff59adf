using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.LatticeFields;

/// <summary>G at one wave vector, in units of T, as the free function at the same μ plus the change that Σ makes.</summary>
/// <param name="level">β(h − μ).</param>
/// <param name="sigma">βΣ at the nodes.</param>
internal sealed class Propagator(DlrBasis basis, SmallMatrix level, ComplexNodes sigma)
{
    private ComplexNodes? _change;

    /// <summary>βΣ at the nodes.</summary>
    public ComplexNodes Sigma => sigma;

    /// <summary>G less the free function, at the nodes.</summary>
    public ComplexNodes Change => _change ??= Solve(basis.FermionicFrequencies, sigma, lessFree: true);

    /// <summary>n_k = −G(τ = β).</summary>
    public SmallMatrix Occupation => level.Map(x => 1 / (1 + Math.Exp(x))) + Change.Re.Sum(basis.FermionicTrace);

    /// <summary>−G(τ = β/2) / π, which is T × A0.</summary>
    public SmallMatrix FermiWeight => (level.Map(x => 0.5 / Math.Cosh(x / 2)) + Change.Im.Sum(basis.Midpoint)) * (1 / Math.PI);

    /// <summary>βΣ and TG at the lowest frequencies.</summary>
    public (ComplexNodes Sigma, ComplexNodes Green) Lowest(int count)
    {
        var maps = basis.Lowest(count);
        var values = sigma.Through(maps.Real, maps.Imaginary, count);
        return (values, Solve([.. Enumerable.Range(0, count).Select(m => ((2 * m) + 1) * Math.PI)], values, lessFree: false));
    }

    /// <summary>Dyson's equation at any frequencies βω, given βΣ there.</summary>
    /// <param name="lessFree">Whether to subtract the free function.</param>
    public ComplexNodes Solve(double[] omegas, ComplexNodes values, bool lessFree)
    {
        int size = level.Size, elements = size * size;
        using var re = new NodeArray(2 * elements, omegas.Length);
        var im = re.From(elements);
        values.Re.CopyTo(re);
        values.Im.CopyTo(im);
        double[] padded = [.. omegas, .. Enumerable.Repeat(1.0, re.Nodes - omegas.Length)];
        DysonKernels.Solve(re, im,
            new(re, im, [.. Enumerable.Range(0, elements).Select(level.Packed)], size, 1, padded), 0, 0, lessFree, 0, 1);
        return new(MatrixNodes.At(re, size, 0, omegas.Length), MatrixNodes.At(re, size, 1, omegas.Length));
    }
}
