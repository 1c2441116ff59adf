using Tpsc.Physics.Kernels;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Tests.Kernels;

public sealed class SeriesKernelsTests
{
    [Theory]
    [InlineData(40, true)]
    [InlineData(40, false)]
    [InlineData(41, false)]
    public void Shifted_sinusoids_match_their_formula_and_a_tiny_shift_keeps_its_digits(int side, bool mirror)
    {
        const double Q = 0.3, Tiny = 1e-18;
        var axis = new SeriesAxis(side, mirror);
        double[] offsets = [.. KernelData.Values(15, 1), Tiny], values = new double[axis.Count * 16], changes = new double[axis.Count * 16];
        double[][] center = axis.At(Q);

        SeriesKernels.Shifted(values, changes, offsets, axis.Positions.AsSpan(0, axis.Count), center[0], center[1]);

        for (int k = 0; k < values.Length; k++)
            Numbers.Close(axis.At(Q + offsets[k % 16])[0][k / 16], values[k], 1e-13, floor: 1);
        for (int j = 0; j < axis.Count; j++)
            Numbers.Close(center[1][j], changes[(j * 16) + 15] / (Math.PI * Tiny), 1e-13, floor: 1);
    }
}
