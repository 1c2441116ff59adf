using System.Collections.Concurrent;
using System.Numerics;
using MathNet.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Symmetries;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// A cell's share of F_ab(R) = ∫ F_ab(q) e^{−iq·R} by Filon's method: the polynomial through F's values at the nodes is
/// integrated against the wave exactly. So the nodes need not resolve the wave, and every R costs the same.
/// </summary>
internal sealed class WaveSums
{
    private const int Order = Panel.Order;

    // Up to this phase across a panel, the wave takes little from the accuracy of Gauss's rule.
    private const double HarmlessPhase = 2;

    private static readonly double[][] Legendre = [.. Enumerable.Range(0, Order).Select(Panel.LegendreWeights)];

    private readonly ConcurrentDictionary<(double Width, int R), Complex[]> _centred = [];
    private readonly SeriesLayout _layout;
    private readonly Term[] _terms;
    private readonly int[] _reach;

    /// <param name="bonds">Between rows of the layout.</param>
    public WaveSums(SeriesLayout layout, Bond[] bonds)
    {
        (_layout, Count) = (layout, bonds.Length);
        IEnumerable<Term> TermsOf(Bond bond, int index)
        {
            int low = Math.Min(bond.A, bond.B), high = Math.Max(bond.A, bond.B);
            int[] r = [.. ((int[])[bond.X, bond.Y, bond.Z]).Skip(layout.Zone.Axes.First)];
            yield return new(index, (low * layout.Size) + high, 1, r);
            if (low < high)
                yield return new(index, (high * layout.Size) + low, new(0, Math.Sign(bond.B - bond.A)), r);
        }

        // In this order, neighbours share their sums over the last axes.
        _terms =
        [
            .. bonds.SelectMany(TermsOf).Where(term => layout.Elements.Contains(term.Element))
                .OrderBy(term => (term.Element, term.R[^1], term.R[term.R.Length / 3])),
        ];
        _reach = [.. Enumerable.Range(0, layout.Zone.Axes.Rank).Select(axis =>
            _terms.Select(term => Math.Abs(term.R[axis])).Append(0).Max())];
    }

    /// <summary>The number of bonds.</summary>
    public int Count { get; }

    /// <summary>
    /// The parts of a cell to integrate over. A polynomial through 16 nodes has half the digits of Gauss's rule on them,
    /// and halving the panel gives those back.
    /// </summary>
    public IEnumerable<Cell> Parts(Cell cell)
    {
        IEnumerable<Panel[]> parts = [[]];
        foreach (var (axis, panel) in cell.Panels.Index())
        {
            Panel[] pieces = Math.PI * panel.Width * _reach[axis] > HarmlessPhase ? panel.Halves : [panel];
            parts = parts.SelectMany(_ => pieces, (panels, piece) => (Panel[])[.. panels, piece]);
        }

        return parts.Select(panels => new Cell(panels) { Anchor = cell.Anchor });
    }

    /// <summary>Adds a cell's share to the sum of each bond.</summary>
    /// <param name="values">Each packed element of F at the cell's nodes, times their weights.</param>
    public void Add(Span<double> sums, Cell cell, double[][] values)
    {
        int last = cell.Panels.Length - 1;

        // What is left after summing over an axis and all later ones.
        Complex[][] partial = [.. cell.Panels.Select((_, axis) => new Complex[(int)Math.Pow(Order, axis)])];
        Term? previous = null;
        foreach (var term in _terms)
        {
            int axis = last;
            while (axis > 0 && previous?.Element == term.Element && previous.R[axis] == term.R[axis])
                axis--;
            for (; axis >= 0; axis--)
            {
                var wave = Wave(cell.Panels[axis], term.R[axis]);
                if (axis == last)
                    SumRows(partial[axis], values[term.Element], wave);
                for (int row = 0; axis < last && row < partial[axis].Length; row++)
                {
                    var sum = Complex.Zero;
                    for (int i = 0; i < Order; i++)
                        sum += partial[axis + 1][(row * Order) + i] * wave[i];
                    partial[axis][row] = sum;
                }
            }

            // F(−q) is the conjugate of F(q), so the half of the zone that the cells leave out cancels the imaginary part.
            sums[term.Index] += (term.Factor * partial[0][0]).Real;
            previous = term;
        }
    }

    private static void SumRows(Complex[] sums, double[] values, Complex[] wave)
    {
        double[] re = Array.ConvertAll(wave, z => z.Real), im = Array.ConvertAll(wave, z => z.Imaginary);
        for (int row = 0; row < sums.Length; row++)
            sums[row] = new(Dense.Dot(values.AsSpan(row * Order, Order), re), Dense.Dot(values.AsSpan(row * Order, Order), im));
    }

    // e^{−iax} = Σ_n (2n + 1) (−i)^n j_n(a) P_n(x), cut off at the degree that the nodes hold.
    private static Complex[] CentredWave((double Width, int R) key)
    {
        double a = Math.PI * key.Width * Math.Abs(key.R) / 2;
        var (wave, power) = (new Complex[Order], Complex.One);
        for (int n = 0; n < Order; n++, power *= new Complex(0, -Math.Sign(key.R)))
        {
            double bessel = a == 0 ? 1 : SpecialFunctions.SphericalBesselJ(n, a);
            for (int i = 0; i < Order; i++)
                wave[i] += power * (bessel * Legendre[n][i] / Panel.Weights[i]);
        }

        return wave;
    }

    // What stands for e^{−iqR} at a panel's nodes. With mirrors the panel stands for its reflection too.
    private Complex[] Wave(Panel panel, int r)
    {
        var (sin, cos) = double.SinCosPi((panel.Low + (panel.Width / 2)) * r);
        return Array.ConvertAll(_centred.GetOrAdd((panel.Width, r), CentredWave), centred =>
            centred * new Complex(cos, -sin) is var wave && _layout.HasMirrors ? new(wave.Real, 0) : wave);
    }

    // A packed element's part in a bond's sum. R has a component for each panel of a cell.
    private sealed record Term(int Index, int Element, Complex Factor, int[] R);
}
