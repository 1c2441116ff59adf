using System.Runtime.CompilerServices;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>
/// y = (1 − χu)⁻¹ χ at every row of a <see cref="Tile"/>, with u = factor × vertex. Off the imaginary axis χ is not Hermitian,
/// which is what sets this apart from <see cref="Screener"/>.
/// </summary>
/// <param name="coupling">A map to apply to y.</param>
internal sealed unsafe class TileScreening(Vertex vertex, double factor, Sandwich? coupling = null)
{
    private readonly VertexModes _modes = vertex.Modes;

    /// <summary>Adds y to the target.</summary>
    [MethodImpl(Hot)]
    public void Add(Tile target, Tile chi)
    {
        int n = chi.Size, elements = chi.Elements;
        if (n == 1)
        {
            Lanes u = All(-factor * _modes.Values[0]), weight = All(coupling?.Scalar ?? 1);
            for (int row = 0; row < chi.Rows; row++)
            {
                ComplexLanes x = new(chi.Re[row], chi.Im[row]);
                x *= ComplexLanes.Inverse(new(Fma(x.Re, u, Lanes.One), x.Im * u));
                (target.Re[row], target.Im[row]) = (Fma(x.Re, weight, target.Re[row]), Fma(x.Im, weight, target.Im[row]));
            }

            return;
        }

        using var buffer = NativeBuffer.Rent(6L * Width * elements);
        var y = (ComplexLanes*)buffer.Data;
        Lanes* packed = (Lanes*)(y + elements), spare = packed + (2 * elements);
        for (nint row = 0, first = 0; row < chi.Rows; row++, first += elements)
        {
            LaneMatrices.Unpack(y, Through(_modes.Into, chi.Re + first, spare), Through(_modes.Into, chi.Im + first, spare + elements), n);
            for (int mode = 0; mode < n; mode++)
                SwitchOn(y, n, mode, factor * _modes.Values[mode]);
            LaneMatrices.Pack(packed, packed + elements, y, n);
            AddTo(target.Re + first, Through(_modes.OutOf, packed, spare), elements);
            AddTo(target.Im + first, Through(_modes.OutOf, packed + elements, spare), elements);
        }
    }

    private static Lanes* Through(Sandwich? map, Lanes* source, Lanes* room)
    {
        map?.Apply(room, source);
        return map is null ? source : room;
    }

    /// <summary>
    /// One eigenvalue u of the vertex adds y_ac u y_cb / (1 − u y_cc). The denominator cannot vanish, since y_cc is the
    /// response of one operator, whose imaginary part has the sign of ω.
    /// </summary>
    [MethodImpl(Hot)]
    private static void SwitchOn(ComplexLanes* y, int n, int c, double u)
    {
        if (u == 0)
            return;
        var pivot = y + (c * n);
        var gain = ComplexLanes.Inverse(new(Fma(pivot[c].Re, All(-u), Lanes.One), pivot[c].Im * All(-u)));
        for (var row = y; row < y + (n * n); row += n)
        {
            // Symmetry often makes whole blocks of χ vanish.
            if (row == pivot || (row[c].Re | row[c].Im) == Lanes.Zero)
                continue;
            ComplexLanes own = row[c] * gain, scaled = own * All(u);
            for (int b = 0; b < n; b++)
                row[b] = ComplexLanes.Fma(scaled, pivot[b], row[b]);
            row[c] = own;
        }

        for (int b = 0; b < n; b++)
            pivot[b] *= gain;
    }

    private void AddTo(Lanes* target, Lanes* y, int elements)
    {
        coupling?.Add(target, y);
        for (int e = 0; coupling is null && e < elements; e++)
            target[e] += y[e];
    }
}
