using System.Numerics;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>The group <c>pairing</c> of a point's HDF5 file.</summary>
/// <param name="Energies">ε_n(k) − μ0 at [band, k], lowest band first.</param>
/// <param name="Gaps">Δ at [frequency, k, a, b].</param>
/// <param name="BandGaps">Each band's gap at ω = πT, at [band, k].</param>
internal sealed record GapArrays(
    IReadOnlyList<int> Shape, int Orbitals, int Frequencies, double T,
    double[] Energies, Dictionary<Order, Complex[]> Gaps, Dictionary<Order, double[]> BandGaps) : INamedArrays
{
    public IEnumerable<NamedArray> Arrays
    {
        get
        {
            (string Name, int Length)[] zone = [.. Shape.Select((side, axis) => ($"k{axis + 1}", side))];
            (string Name, int Length)[] matrix = Orbitals > 1 ? [("a", Orbitals), ("b", Orbitals)] : [],
                bands = [("band", Orbitals), .. zone];
            foreach (var (name, length) in zone)
                yield return Axis(name, length, m => 2.0 * m / length);
            foreach (var (name, length) in matrix.Prepend(bands[0]))
                yield return Axis(name, length, a => a + 1);
            yield return Axis("omega", Frequencies, m => ((2 * m) + 1) * Math.PI * T);
            yield return new("pairing/energy", bands) { Reals = Energies };
            foreach (var (spin, values) in Gaps.OrderBy(gap => gap.Key))
            {
                NamedArray gap = new($"pairing/gap_{GapChannel.Word(spin)}", [("omega", Frequencies), .. zone, .. matrix]);
                yield return Orbitals > 1 ? gap with { Complexes = values }
                    : gap with { Reals = Array.ConvertAll(values, value => value.Real) };
                yield return new($"pairing/band_gap_{GapChannel.Word(spin)}", bands) { Reals = BandGaps[spin] };
            }
        }
    }

    private static NamedArray Axis(string name, int count, Func<int, double> value) =>
        NamedArray.Coordinate($"pairing/{name}", [.. Enumerable.Range(0, count).Select(value)]);
}
