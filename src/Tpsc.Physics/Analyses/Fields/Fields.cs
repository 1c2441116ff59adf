using System.Numerics;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics;

/// <summary>
/// A point's arrays on the full zone. Wave vectors k_i = 2π m_i / Shape[i] are in row-major order, and an array
/// over frequency holds one whole zone after another: element [frequency, k] is at frequency × Sites + k.
/// With several orbitals they are traces divided by M, and a matrix's element [k, a, b] is at (k M + a) M + b.
/// Σ, G and what follows from them are empty for RPA. With an attractive U the arrays of χp stand in place of those of
/// spin and charge. Where χsp(Q, 0) overflows a double, it and S(Q) are +∞.
/// </summary>
public sealed class Fields : INamedArrays
{
    internal Fields()
    {
    }

    /// <summary>The mesh's side along each of the lattice's directions.</summary>
    public IReadOnlyList<int> Shape { get; internal init; } = [];

    /// <summary>The number of wave vectors.</summary>
    public int Sites => Shape.Aggregate(1, (product, side) => product * side);

    /// <summary>The number of frequencies: ν_m = 2mπT and ω_m = (2m + 1)πT for m = 0, 1, ….</summary>
    public int Frequencies { get; internal init; }

    /// <summary>χ0(q, iν); for TPSC+, the dressed bubble χ2 that replaces it.</summary>
    public ReadOnlyMemory<double> Chi0 { get; internal set; }

    /// <summary>χsp(q, iν).</summary>
    public ReadOnlyMemory<double> ChiSp { get; internal set; }

    /// <summary>χch(q, iν).</summary>
    public ReadOnlyMemory<double> ChiCh { get; internal set; }

    /// <summary>S(q) = T Σ_ν χsp(q, iν).</summary>
    public ReadOnlyMemory<double> S { get; internal set; }

    /// <summary>Σ(k, iω), without the Hartree term.</summary>
    public ReadOnlyMemory<Complex> Sigma { get; internal set; }

    /// <summary>G(k, iω).</summary>
    public ReadOnlyMemory<Complex> G { get; internal set; }

    /// <summary>n_k = −G(k, τ = β), per spin.</summary>
    public ReadOnlyMemory<double> Occupation { get; internal set; }

    /// <summary>A0(k) = −(β/π) G(k, β/2).</summary>
    public ReadOnlyMemory<double> A0 { get; internal set; }

    /// <summary>χsp_ab(q, ν = 0). This and the other matrices are empty for one orbital.</summary>
    public ReadOnlyMemory<Complex> ChiSpMatrix { get; internal set; }

    /// <summary>S_ab(q).</summary>
    public ReadOnlyMemory<Complex> SMatrix { get; internal set; }

    /// <summary>Σ_ab(k, iπT).</summary>
    public ReadOnlyMemory<Complex> SigmaMatrix { get; internal set; }

    /// <summary>−G_ab(k, τ = β), per spin.</summary>
    public ReadOnlyMemory<Complex> OccupationMatrix { get; internal set; }

    /// <summary>χp0(q, iν), the bubble of the Cooper pairs of an attractive U.</summary>
    public ReadOnlyMemory<Complex> ChiPair0 { get; internal set; }

    /// <summary>χp(q, iν).</summary>
    public ReadOnlyMemory<Complex> ChiPair { get; internal set; }

    /// <summary>χp_ab(q, ν = 0).</summary>
    public ReadOnlyMemory<Complex> ChiPairMatrix { get; internal set; }

    /// <summary>
    /// With <see cref="Point.J"/>, the P ordered pairs of orbitals on one atom, counted from 0. Element [k, ab, cd] of the
    /// three arrays over them is at (k P + ab) P + cd.
    /// </summary>
    public IReadOnlyList<(int A, int B)> OrbitalPairs { get; internal set; } = [];

    /// <summary>χ0_{ab,cd}(q, ν = 0), the transform of 2 G0_ac(r, τ) G0_db(−r, β − τ).</summary>
    public ReadOnlyMemory<Complex> Chi0Pairs { get; internal set; }

    /// <summary>χsp_{ab,cd}(q, ν = 0).</summary>
    public ReadOnlyMemory<Complex> ChiSpPairs { get; internal set; }

    /// <summary>χch_{ab,cd}(q, ν = 0).</summary>
    public ReadOnlyMemory<Complex> ChiChPairs { get; internal set; }

    internal int Orbitals { get; init; } = 1;

    /// <summary>The temperature, which sets the frequencies.</summary>
    internal double T { get; init; }

    IEnumerable<NamedArray> INamedArrays.Arrays
    {
        get
        {
            (string Name, int Length)[] zone = [.. Shape.Select((side, axis) => ($"k{axis + 1}", side))];
            (string, int)[] bosonic = [("nu", Frequencies), .. zone], fermionic = [("omega", Frequencies), .. zone];
            (string, int)[] matrix = [.. zone, ("a", Orbitals), ("b", Orbitals)];
            (string, int)[] overPairs = [.. zone, ("ab", OrbitalPairs.Count), ("cd", OrbitalPairs.Count)];
            string[] pairs = [.. OrbitalPairs.Select(pair => FormattableString.Invariant($"{pair.A + 1},{pair.B + 1}"))];
            NamedArray[] arrays =
            [
                .. zone.Select(axis => Axis(axis.Name, axis.Length, m => 2.0 * m / axis.Length)),
                Axis("nu", Frequencies, m => 2 * m * Math.PI * T),
                Axis("omega", Frequencies, m => ((2 * m) + 1) * Math.PI * T),
                new("chi0", bosonic) { Reals = Chi0 },
                new("chi_sp", bosonic) { Reals = ChiSp },
                new("chi_ch", bosonic) { Reals = ChiCh },
                new("S", zone) { Reals = S },
                new("sigma", fermionic) { Complexes = Sigma },
                new("G", fermionic) { Complexes = G },
                new("n_k", zone) { Reals = Occupation },
                new("A0", zone) { Reals = A0 },
                new("chi_sp_ab", matrix) { Complexes = ChiSpMatrix },
                new("S_ab", matrix) { Complexes = SMatrix },
                new("sigma_ab", matrix) { Complexes = SigmaMatrix },
                new("n_k_ab", matrix) { Complexes = OccupationMatrix },
                new("chi_pair0", bosonic) { Complexes = ChiPair0 },
                new("chi_pair", bosonic) { Complexes = ChiPair },
                new("chi_pair_ab", matrix) { Complexes = ChiPairMatrix },
                new("ab", [overPairs[^2]]) { Texts = pairs },
                new("cd", [overPairs[^1]]) { Texts = pairs },
                new("chi0_pairs", overPairs) { Complexes = Chi0Pairs },
                new("chi_sp_pairs", overPairs) { Complexes = ChiSpPairs },
                new("chi_ch_pairs", overPairs) { Complexes = ChiChPairs },
            ];
            return arrays.Where(array => !array.Reals.IsEmpty || !array.Complexes.IsEmpty || array.Texts.Count > 0);
        }
    }

    private static NamedArray Axis(string name, int count, Func<int, double> value) =>
        NamedArray.Coordinate(name, [.. Enumerable.Range(0, count).Select(value)]);
}
