using Tpsc.Physics.Naming;

namespace Tpsc.Physics;

/// <summary>The equal-time correlators between two sites.</summary>
public sealed class CorrelatorResult
{
    private readonly NamedValues _values;

    internal CorrelatorResult(NamedValues values) => _values = values;

    /// <summary>The two sites: orbital a in cell 0 and orbital b in cell R.</summary>
    public Separation Separation
    {
        get
        {
            double[] r = [.. _values.List<double>("R")!, 0, 0];
            return new((int)r[0], (int)r[1], (int)r[2], (int)_values.Number("a")! - 1, (int)_values.Number("b")! - 1);
        }
    }

    /// <summary>⟨m_a(0) m_b(R)⟩ with m = n↑ − n↓, which is four times ⟨S^z S^z⟩.</summary>
    public double Spin => (double)_values["spin"]!;

    /// <summary>⟨n_a(0) n_b(R)⟩ − n_a n_b.</summary>
    public double Charge => (double)_values["charge"]!;
}
