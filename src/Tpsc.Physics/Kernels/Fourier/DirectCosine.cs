using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>The cosine transform as a matrix product, for short periods.</summary>
internal sealed unsafe class DirectCosine : LineTransform
{
    private readonly double[] _matrix;

    public DirectCosine(int n)
    {
        int count = (n / 2) + 1;
        (Order, Scratch, _matrix) = (new int[count], count, new double[count * count]);
        for (int k = 0; k < count; k++)
        {
            Order[k] = k;
            for (int j = 0; j < count; j++)
                _matrix[(k * count) + j] = (2 * j % n == 0 ? 1 : 2) * double.CosPi(2.0 * (j * k % n) / n);
        }
    }

    [MethodImpl(Simd.Hot)]
    public override void Run(ComplexLanes* line, ComplexLanes* scratch)
    {
        int count = Order.Length;
        for (int j = 0; j < count; j++)
            scratch[j] = line[j];
        fixed (double* matrix = _matrix)
        {
            double* row = matrix;
            for (int k = 0; k < count; k++, row += count)
            {
                var sum = scratch[0];
                for (int j = 1; j < count; j++)
                    sum = ComplexLanes.Fma(scratch[j], Simd.All(row[j]), sum);
                line[k] = sum;
            }
        }
    }
}
