using System.Runtime.CompilerServices;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>
/// Writes each real element of F(q) = Σ_r F(r) e^{iq·r} as Σ C_abc φ_a(q_0) φ_b(q_1) φ_c(q_2), so that it can be summed one
/// axis at a time at any q. With mirrors C is F(r) itself. Without, products of Hartley functions give
/// C(r) = [f(−r_0, r_1, r_2) + f(r_0, −r_1, r_2) + f(r_0, r_1, −r_2) − f(−r)] / 2, where f is the even part of F_ab(r) for
/// the real part of F_ab(q), and the odd part for the imaginary one. The r fill the box of the mesh centred on 0, or are
/// the <see cref="ShortestImages"/> in a larger box.
/// </summary>
internal sealed class SeriesLayout
{
    private readonly ShortestImages? _images;

    /// <param name="rows">The rows and columns to keep, in rising order; all of them by default.</param>
    /// <param name="isStatic">Whether the function is one of ν = 0, where the elements that are odd in τ vanish.</param>
    public SeriesLayout(OrbitalZone zone, int[]? rows = null, bool isStatic = false)
    {
        (Zone, Rows) = (zone, rows ?? [.. Enumerable.Range(0, zone.Size)]);
        HasMirrors = Rows is [var a] && zone.Symmetry.Pair(a, a) is var pair && zone.Classes[pair.Class].From == a
            ? zone.Classes[pair.Class].Zone.Group.HasMirrors
            : zone.Symmetry.HasMirrors;
        _images = HasMirrors ? null : ShortestImages.Of(zone);
        int[] box = _images is null ? zone.Axes.Sides : Array.ConvertAll(_images.Reach, reach => (2 * reach) + 1);
        Axes = Array.ConvertAll(box, side => new SeriesAxis(side, HasMirrors));
        Elements =
        [
            .. from element in Enumerable.Range(0, Size * Size)
               let bonds = zone.Classes[PairOf(element).Class]
               where (!HasMirrors || element / Size <= element % Size) && !bonds.Vanishes && !(isStatic && bonds.IsOdd)
               select element,
        ];
    }

    public OrbitalZone Zone { get; }

    public int[] Rows { get; }

    public int Size => Rows.Length;

    public bool HasMirrors { get; }

    /// <summary>
    /// The elements of <see cref="SmallMatrix.Unpack"/> that have a series. With mirrors the imaginary parts vanish.
    /// </summary>
    public int[] Elements { get; }

    public SeriesAxis[] Axes { get; }

    /// <summary>The padded length of C's rows.</summary>
    public int Pitch => Axes[2].Cos.Length;

    public int Length => Axes[0].Count * Axes[1].Count * Pitch;

    /// <summary>C for one element, from its values on the irreducible bonds.</summary>
    public double[] Unfold(double[] values, int element, Workspace workspace)
    {
        double[] tensor = workspace.Zeros(Length);
        if (_images is not null)
            CoupleImages(tensor, values, element, PairOf(element).Sign, toTensor: true);
        else
            workspace.For(OctantRows, RowsPerPiece, (start, end) =>
                Couple(tensor, values, element, PairOf(element).Sign, start, end, toTensor: true));
        return tensor;
    }

    /// <summary>Adds the transpose of <see cref="Unfold"/> to values on the irreducible bonds.</summary>
    public void Fold(double[] tensor, double[] values, int element, double factor, Workspace workspace)
    {
        if (_images is not null)
        {
            CoupleImages(tensor, values, element, factor * PairOf(element).Sign, toTensor: false);
            return;
        }

        // Rows add to each other's bonds, so threads can share the work only where each bond can collect its own terms.
        if (!HasMirrors || Zone.Size > 1)
        {
            Couple(tensor, values, element, factor * PairOf(element).Sign, 0, OctantRows, toTensor: false);
            return;
        }

        var orbits = Zone.Classes[0].Zone.R;
        workspace.For(orbits.Count, (start, end) =>
        {
            for (int bond = start, pitch = Pitch; bond < end; bond++)
                values[bond] += factor * orbits.SumOverOrbit(bond, tensor, pitch);
        });
    }

    /// <summary>tensor ← tensor + factor × φ_a(q_0) φ_b(q_1) φ_c(q_2).</summary>
    public void AddWave(double[] tensor, double[] q, double factor, Workspace workspace)
    {
        double[] first = Axes[0].At(q[0])[0], second = Axes[1].At(q[1])[0], third = Axes[2].At(q[2])[0];
        workspace.For(Length / Pitch, RowsPerPiece, (start, end) =>
        {
            for (int row = start; row < end; row++)
                Dense.AddScaled(tensor.AsSpan(row * Pitch, Pitch),
                    factor * first[row / Axes[1].Count] * second[row % Axes[1].Count], third);
        });
    }

    /// <summary>
    /// How a function's matrix at any q follows from its values on the bonds. The weights are overwritten by the next
    /// element's.
    /// </summary>
    public IEnumerable<BondWeights> At(double[] q, Workspace workspace)
    {
        double[] wave = workspace.Zeros(Length), weights = workspace.Zeros(Zone.Bonds);
        AddWave(wave, q, 1, workspace);
        foreach (int element in Elements)
        {
            var bonds = Zone.Classes[PairOf(element).Class];
            Fold(wave, weights, element, 1, workspace);
            yield return new(element, bonds, weights.AsMemory(bonds.First, bonds.Zone.Count));
            Array.Clear(weights, bonds.First, bonds.Zone.Count);
        }
    }

    /// <summary>The pair of orbitals, with a ≤ b, that an element belongs to.</summary>
    public PairImage PairOf(int element) =>
        Zone.Symmetry.Pair(Rows[Math.Min(element / Size, element % Size)], Rows[Math.Max(element / Size, element % Size)]);

    // Loops run over one octant of r, where the other sites are a point's reflections.
    private int OctantRows => Half(0) * Half(1);

    private int RowsPerPiece => Math.Max(1, 4096 / Pitch);

    private int Half(int axis) => (Zone.Axes.Sides[axis] / 2) + 1;

    private bool IsDistinctFromReflection(int axis, int r) => r != 0 && 2 * r != Zone.Axes.Sides[axis];

    private void Couple(
        double[] tensor, double[] values, int element, double factor, int firstRow, int endRow, bool toTensor)
    {
        var pair = PairOf(element);
        bool single = Zone.Size == 1;
        var orbits = Zone.Classes[pair.Class].Zone.R;
        int[] sides = Zone.Axes.Sides;

        [MethodImpl(Simd.Inline)]
        void Link(int entry, int bond)
        {
            if (toTensor)
                tensor[entry] = factor * values[bond];
            else
                values[bond] += factor * tensor[entry];
        }

        // F_aa is even, so in a plane the four terms come to C(r) = F_aa(r_1, −r_2).
        void LinkPlanarRow(int b)
        {
            for (int c = 0, entry = b * Pitch; c < sides[2]; c++)
                Link(entry + c, single ? orbits.PointOf(0, b, -c) : Zone.BondOf(pair, 0, b, -c));
        }

        for (int row = firstRow, count = Half(2); row < endRow; row++)
        {
            int a = row / Half(1), b = row % Half(1);
            if (HasMirrors)
            {
                for (int c = 0, entry = row * Pitch; c < count; c++)
                    Link(entry + c, single ? orbits.PointAt((row * count) + c) : Zone.BondOf(pair, a, b, c));
            }
            else if (sides[0] == 1 && pair.From == pair.To)
            {
                LinkPlanarRow(b);
                if (IsDistinctFromReflection(1, b))
                    LinkPlanarRow(sides[1] - b);
            }
            else
            {
                for (int c = 0; c < count; c++)
                    CoupleReflections(tensor, values, pair, element / Size > element % Size ? -1 : 1, factor, [a, b, c], toTensor);
            }
        }
    }

    // Each image enters C at its reflections, in which bit i reverses axis i. F_aa is even, so half of them do for it.
    private void CoupleImages(double[] tensor, double[] values, int element, double factor, bool toTensor)
    {
        var pair = PairOf(element);
        var (images, bonds, direction) = _images!.Between(Zone, pair);
        int parity = element / Size > element % Size ? -1 : 1, idle = (1 << Zone.Axes.First) - 1;
        Span<double> shares = stackalloc double[8];
        for (int s = 0; s < 8; s++)
        {
            int sign = int.PopCount(s) switch { 0 => -parity, 1 => 1, 2 => parity, _ => -1 };
            shares[(pair.From == pair.To && s >= 4 ? s ^ 7 : s) & ~idle] += sign * factor / 4;
        }

        for (int s = 0; s < 8; s++)
        {
            int Sign(int axis) => (s >> axis & 1) == 0 ? direction : -direction;
            if (shares[s] != 0)
                CoupleReflected(tensor, values, images, bonds, (Sign(0), Sign(1), Sign(2)), shares[s], toTensor);
        }
    }

    private void CoupleReflected(
        double[] tensor, double[] values, BondImage[] images, int[] bonds, (int X, int Y, int Z) signs, double share, bool toTensor)
    {
        int first = Axes[0].Count, second = Axes[1].Count, third = Axes[2].Count, pitch = Pitch;
        static int Slot(int r, int side) => r + (side & (r >> 31));
        for (int i = 0; i < images.Length; i++)
        {
            var r = images[i];
            int entry = (((Slot(signs.X * r.X, first) * second) + Slot(signs.Y * r.Y, second)) * pitch) + Slot(signs.Z * r.Z, third);
            double weight = r.Ties == 1 ? share : share / r.Ties;
            if (toTensor)
                tensor[entry] += weight * values[bonds[i]];
            else
                values[bonds[i]] += weight * tensor[entry];
        }
    }

    // Bit i of an index reverses axis i. The map between the eight sites and the eight coefficients is symmetric.
    private void CoupleReflections(
        double[] tensor, double[] values, PairImage pair, int parity, double factor, ReadOnlySpan<int> r, bool toTensor)
    {
        Span<int> bonds = stackalloc int[8], entries = stackalloc int[8];
        Span<double> x = stackalloc double[8];
        int[] sides = Zone.Axes.Sides;
        int distinct = 0;
        for (int axis = 0; axis < 3; axis++)
            distinct |= IsDistinctFromReflection(axis, r[axis]) ? 1 << axis : 0;
        for (int s = 0; s < 8; s++)
        {
            if ((s & distinct) != s)
            {
                x[s] = x[s & distinct];
                continue;
            }

            int a = (s & 1) == 0 ? r[0] : sides[0] - r[0], b = (s & 2) == 0 ? r[1] : sides[1] - r[1], c = (s & 4) == 0
                ? r[2]
                : sides[2] - r[2];
            (bonds[s], entries[s]) = (Zone.BondOf(pair, a, b, c), (((a * sides[1]) + b) * Pitch) + c);
            x[s] = toTensor ? values[bonds[s]] : tensor[entries[s]];
        }

        for (int s = 0; s < 8; s++)
        {
            if ((s & distinct) != s)
                continue;
            double y = (x[s ^ 1] + x[s ^ 2] + x[s ^ 4] - x[s ^ 7] + (parity * (x[s ^ 6] + x[s ^ 5] + x[s ^ 3] - x[s]))) / 4;
            if (toTensor)
                tensor[entries[s]] = factor * y;
            else
                values[bonds[s]] += factor * y;
        }
    }
}

/// <summary>A packed element of F(q) is Σ weights × F(bond) over the bonds of one class.</summary>
internal readonly record struct BondWeights(int Element, BondClass Bonds, Memory<double> Weights);
