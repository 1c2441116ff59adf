using Tpsc.Physics.Naming;

namespace Tpsc.Physics;

/// <summary>
/// The current response along one Cartesian axis, for one cell and both spins. The units have e = ħ = 1, and the lattice's
/// shortest vector has length 1. Each list runs over <see cref="Nu"/>.
/// </summary>
public sealed class ConductivityResult
{
    private readonly NamedValues _values;

    internal ConductivityResult(NamedValues values) => _values = values;

    /// <summary>(2/N) Σ_k n_k ∂²ε/∂k².</summary>
    public double Diamagnetic => (double)_values["diamagnetic"]!;

    /// <summary>The Matsubara frequencies 2πT, 4πT and so on.</summary>
    public IReadOnlyList<double> Nu => _values.List<double>("nu")!;

    /// <summary>The term of χjj(iν) without vertex corrections.</summary>
    public IReadOnlyList<double> Bubble => _values.List<double>("bubble")!;

    /// <summary>The term of χjj(iν) in which the electron and the hole exchange one fluctuation.</summary>
    public IReadOnlyList<double> MakiThompson => _values.List<double>("maki_thompson")!;

    /// <summary>The term of χjj(iν) in which two fluctuations carry the current.</summary>
    public IReadOnlyList<double> AslamazovLarkin => _values.List<double>("aslamazov_larkin")!;

    /// <summary>σ(iν) = [<see cref="Diamagnetic"/> − χjj(iν)] / ν.</summary>
    public IReadOnlyList<double> Sigma => _values.List<double>("sigma")!;

    /// <summary>The estimated absolute error of the diamagnetic term and of χjj. That of σ is this over ν.</summary>
    public double Error => (double)_values["error"]!;
}
