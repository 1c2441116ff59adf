using System.Runtime.CompilerServices;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The product (PF)_ad = Σ_bc P_{ab,cd} F_bc at each r and τ, where Hund's coupling lets a fluctuation change an
/// electron's orbital. It is the self-energy's product with c and d exchanged, which changes the sign of an odd operator.
/// The elements of P that are odd in τ would make a gap that is odd in frequency, and are left out.
/// </summary>
internal sealed unsafe class OrbitalExchange
{
    private readonly int _orbitals, _used;

    // One of each two opposite sites, and for each of those the irreducible bond of each element of P that is used.
    private readonly (int Site, int Opposite)[] _sites;
    private readonly int[] _bonds;
    private readonly (int Element, int Source, double Weight)[][] _terms;

    /// <param name="zone">That of the operators, on which P is stored.</param>
    public OrbitalExchange(BondMesh mesh, OrbitalZone zone, Workspace workspace)
    {
        _orbitals = mesh.Orbitals;
        Dictionary<PairImage, int> elements = [];
        int IndexOf(PairImage pair) => elements.TryAdd(pair, elements.Count) ? elements.Count - 1 : elements[pair];
        _terms = [.. Enumerable.Range(0, mesh.Elements).Select(target => (
            from term in ProductTerms.OfSelfEnergy(zone.Axes.Model.Operators, target / _orbitals, target % _orbitals)
            let pair = zone.Symmetry.Pair(term.Left.Row, term.Left.Column)
            where zone.Classes[pair.Class] is { IsOdd: false, Vanishes: false }
            let sign = pair.From >= zone.FirstOdd ? -pair.Sign : pair.Sign
            select (IndexOf(pair), (term.Right.Row * _orbitals) + term.Right.Column, sign * term.Weight)).ToArray())];

        _sites = [.. mesh.Identity.Select(site => (site, mesh.Opposite(site))).Where(pair => pair.site <= pair.Item2)];
        (_used, _bonds) = (elements.Count, new int[(long)_sites.Length * elements.Count]);
        workspace.For(_sites.Length, Piece, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                var (_, _, x, y, z) = mesh[_sites[i].Site];
                foreach (var (pair, index) in elements)
                    _bonds[(i * _used) + index] = zone.BondOf(pair, x, y, z);
            }
        });
    }

    private int Piece => Math.Max(1, Workspace.Piece / _terms.Length);

    /// <summary>F becomes PF, where F is a sum of singlets and triplets on a <see cref="BondMesh"/>.</summary>
    /// <param name="singlet">P for singlets, or null if F has none.</param>
    public void Multiply(NodeArray values, NodeArray? singlet, NodeArray? triplet, Workspace workspace) =>
        workspace.For(_sites.Length, Piece, (start, end) => Multiply(values, singlet, triplet, start, end));

    // A singlet has F_ad(r) = F_da(−r), and a triplet the opposite sign.
    [MethodImpl(Hot)]
    private void Multiply(NodeArray values, NodeArray? singlet, NodeArray? triplet, int start, int end)
    {
        int n = _orbitals, elements = n * n;
        nint stride = values.Points;
        using var buffer = NativeBuffer.Rent(2L * Width * (elements + _used));

        // The singlet takes the place of a real part, and the triplet that of an imaginary one.
        ComplexLanes* f = (ComplexLanes*)buffer.Data, p = f + elements;
        for (int block = 0; block < values.Blocks / elements; block++)
        {
            Lanes* all = values.Block(block * elements),
                ofSinglets = (singlet ?? triplet)!.Block(block), ofTriplets = (triplet ?? singlet)!.Block(block);
            for (int i = start; i < end; i++)
            {
                Lanes* here = all + _sites[i].Site, there = all + _sites[i].Opposite;
                for (int element = 0; element < elements; element++)
                {
                    Lanes own = here[element * stride], reverse = there[((element % n * n) + (element / n)) * stride];
                    f[element] = new ComplexLanes(own + reverse, own - reverse) * All(0.5);
                }

                for (int index = 0, first = i * _used; index < _used; index++)
                    p[index] = new(ofSinglets[_bonds[first + index]], ofTriplets[_bonds[first + index]]);
                for (int element = 0; element < elements; element++)
                {
                    Lanes even = default, odd = default;
                    foreach (var (index, source, weight) in _terms[element])
                    {
                        even = Fma(p[index].Re * All(weight), f[source].Re, even);
                        odd = Fma(p[index].Im * All(weight), f[source].Im, odd);
                    }

                    there[((element % n * n) + (element / n)) * stride] = even - odd;
                    here[element * stride] = even + odd;
                }
            }
        }
    }
}
