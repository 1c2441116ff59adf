using System.Numerics;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Theory;

/// <summary>G at one wave vector, in units of T, as the free function at the same μ plus the change that Σ makes.</summary>
internal sealed class Propagator
{
    private readonly LehmannBasis _basis;
    private readonly double _level;

    /// <param name="level">β(ε − μ).</param>
    public Propagator(LehmannBasis basis, double level, double[] sigmaRe, double[] sigmaIm)
    {
        (_basis, _level, SigmaRe, SigmaIm) = (basis, level, sigmaRe, sigmaIm);
        (ChangeRe, ChangeIm) = (new double[basis.Count], new double[basis.Count]);
        for (int j = 0; j < basis.Count; j++)
        {
            var change = Change(basis.FermionicFrequencies[j], new(sigmaRe[j], sigmaIm[j]));
            (ChangeRe[j], ChangeIm[j]) = (change.Real, change.Imaginary);
        }
    }

    public double[] SigmaRe { get; }

    public double[] SigmaIm { get; }

    public double[] ChangeRe { get; }

    public double[] ChangeIm { get; }

    /// <summary>n_k = −G(τ = β).</summary>
    public double Occupation => Math.Clamp((1 / (1 + Math.Exp(_level))) + Dense.Dot(_basis.FermionicTrace, ChangeRe), 0, 1);

    /// <summary>−G(τ = β/2) / π, which is T × A0.</summary>
    public double FermiWeight => Math.Max((0.5 / Math.Cosh(_level / 2)) + Dense.Dot(_basis.Midpoint, ChangeIm), 0) / Math.PI;

    public Complex Value(double omega, Complex sigma) => 1 / (new Complex(-_level, omega) - sigma);

    /// <summary>G − 1/z = ΣG/z, with z = iω + μ − ε.</summary>
    public Complex Change(double omega, Complex sigma) => sigma * Value(omega, sigma) / new Complex(-_level, omega);
}
