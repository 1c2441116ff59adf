using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// The cosine transform of a prime period p, after Rader: with j = ±g^i and k = ±g^{−l}, cos(2πjk/p) depends on
/// i − l alone, which makes it a cyclic convolution of length (p − 1)/2.
/// </summary>
internal sealed unsafe class PrimeCosine : LineTransform
{
    private readonly int[] _powers;
    private readonly Convolution _convolution;

    public PrimeCosine(int p)
    {
        int half = p / 2;
        _powers = GeneratorPowers(p);
        int length = MixedRadixFft.Handles(half) ? half : MixedRadixFft.FastLength((2 * half) - 1);
        double[] kernel = new double[2 * length];
        for (int lag = 1 - half; lag < half; lag++)
            kernel[2 * ((lag + length) % length)] = 2 * double.CosPi(2.0 * _powers[(half - lag) % half] / p);
        _convolution = new(kernel);
        Scratch = 2 * length;
        Order = new int[half + 1];
        for (int l = 0; l < half; l++)
            Order[_powers[(half - l) % half]] = l + 1;
    }

    public static bool IsPrime(int n)
    {
        for (int factor = 2; factor <= n / factor; factor++)
        {
            if (n % factor == 0)
                return false;
        }

        return true;
    }

    [MethodImpl(Simd.Hot)]
    public override void Run(ComplexLanes* line, ComplexLanes* scratch)
    {
        int[] powers = _powers, order = _convolution.Order;
        var convolved = scratch + order.Length;
        for (int i = 0; i < powers.Length; i++)
            scratch[i] = line[powers[i]];
        new Span<ComplexLanes>(scratch + powers.Length, order.Length - powers.Length).Clear();
        _convolution.Run(scratch, convolved);
        var first = line[0];
        line[0] = first + scratch[0] + scratch[0];
        for (int l = 0; l < powers.Length; l++)
            line[l + 1] = first + convolved[order[l]];
    }

    /// <summary>|g^i| for a g whose powers, up to sign, reach every nonzero residue.</summary>
    private static int[] GeneratorPowers(int p)
    {
        int[] powers = new int[p / 2];
        for (int g = 2; ; g++)
        {
            int count = 0;
            long power = 1;
            do
            {
                powers[count++] = (int)power;
                power = power * g % p;
                power = Math.Min(power, p - power);
            }
            while (power != 1);
            if (count == powers.Length)
                return powers;
        }
    }
}
