using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Theory;

/// <summary>
/// Kanamori's interaction, H = ½ Σ v_{ab;cd} c†_aσ c†_bσ′ c_dσ′ c_cσ on each atom, and our own TPSC ansatz for it. The
/// symbols are those of docs/hund.md. c is the connected ⟨c†_a↑ c†_b↓ c_d↓ c_c↑⟩.
/// </summary>
internal sealed class Kanamori(Point point, Operators operators)
{
    /// <summary>S[v].</summary>
    public Vertex Spin => AtomTensor.ToVertex(operators, atom => S(V(atom)));

    /// <summary>C[v].</summary>
    public Vertex Charge => AtomTensor.ToVertex(operators, atom => C(V(atom)));

    /// <summary>v_{ab;cd}, for four orbitals of one atom.</summary>
    public static double Element(Point point, int a, int b, int c, int d) => point.Weight(a) * (
        a == b && b == c && c == d ? point.U
        : a == c && b == d ? point.InterOrbitalU ?? 0
        : (a == d && b == c) || (a == b && c == d) ? point.J ?? 0
        : 0);

    /// <summary>Usp − S[v] = S[(v g + g v)/2 + y], which is linear in Tr (χsp − χ0).</summary>
    /// <param name="fillings">n_a.</param>
    public Vertex Correction(double[] spinExcess, double[] fillings) => AtomTensor.ToVertex(operators, atom =>
    {
        double[] n = Array.ConvertAll(atom, a => fillings[a]), m = Array.ConvertAll(n, x => Math.Min(x, 2 - x));
        AtomTensor v = V(atom), correlation = Correlation(atom, spinExcess);

        // Each two-electron state feels v in proportion to its pair correlation, as in one band.
        var g = correlation.With((a, b, c, d) => 4 * correlation[a, b, c, d] / Math.Sqrt(m[a] * m[b] * m[c] * m[d]));

        // The other orbitals screen it. With one orbital the two terms cancel.
        var inverse = v.With((a, b, c, d) => a == c && b == d ? 2 / (n[a] + n[b] - (n[a] * n[b])) : 0);
        var screening = (C(v) * inverse * C(correlation)) - (S(v) * inverse * S(correlation));
        var y = v.With((a, d, b, c) => (screening[a, b, c, d] + screening[c, d, a, b]) / 2);
        return S((0.5 * ((v * g) + (g * v))) + y);
    });

    /// <summary>The charge sum rules: Tr (χch − χ0) = 2 C[c].</summary>
    public double[] ChargeExcess(double[] spinExcess) => AtomTensor.ToTraces(operators, atom => 2 * C(Correlation(atom, spinExcess)));

    // The two ways to read a tensor as a matrix over pairs of an electron and a hole.
    private static AtomTensor S(AtomTensor w) => w.With((a, b, c, d) => w[a, d, c, b]);

    private static AtomTensor C(AtomTensor w) => w.With((a, b, c, d) => (2 * w[a, d, b, c]) - w[a, d, c, b]);

    // The spin sum rules: Tr (χsp − χ0) = −2 S[c].
    private AtomTensor Correlation(int[] atom, double[] spinExcess) => -0.5 * S(AtomTensor.FromTraces(operators, atom, spinExcess));

    private AtomTensor V(int[] atom) => new(atom.Length, (a, b, c, d) => Element(point, atom[a], atom[b], atom[c], atom[d]));
}
