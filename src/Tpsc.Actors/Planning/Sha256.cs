using System.Buffers.Binary;
using static System.Numerics.BitOperations;

namespace Tpsc.Actors.Planning;

/// <summary>
/// SHA-256, as FIPS 180-4 defines it. On Linux the runtime's own loads OpenSSL, which a cluster's nodes may lack in a
/// version that it knows. This one only names things, and guards no secret.
/// </summary>
internal static class Sha256
{
    private const int BlockBytes = 64;

    // The first 32 bits after the point, of the square roots of the first 8 primes and of the cube roots of the first 64.
    private static readonly uint[] Initial = Fractions(8, Math.Sqrt), RoundConstants = Fractions(64, Math.Cbrt);

    public static byte[] Hash(ReadOnlySpan<byte> message)
    {
        Span<uint> state = [.. Initial];
        int whole = message.Length - (message.Length % BlockBytes), rest = message.Length - whole;
        Compress(state, message[..whole]);

        // The message is followed by a 1, zeros, and its length in bits.
        Span<byte> last = stackalloc byte[rest < BlockBytes - sizeof(long) ? BlockBytes : 2 * BlockBytes];
        message[whole..].CopyTo(last);
        last[rest] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(last[^sizeof(long)..], 8L * message.Length);
        Compress(state, last);

        byte[] hash = new byte[state.Length * sizeof(uint)];
        for (int i = 0; i < state.Length; i++)
            BinaryPrimitives.WriteUInt32BigEndian(hash.AsSpan(4 * i), state[i]);
        return hash;
    }

    private static void Compress(Span<uint> state, ReadOnlySpan<byte> blocks)
    {
        Span<uint> w = stackalloc uint[64];
        for (; !blocks.IsEmpty; blocks = blocks[BlockBytes..])
        {
            var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
            for (int t = 0; t < w.Length; t++)
            {
                w[t] = t < 16
                    ? BinaryPrimitives.ReadUInt32BigEndian(blocks[(4 * t)..])
                    : w[t - 16] + (RotateRight(w[t - 15], 7) ^ RotateRight(w[t - 15], 18) ^ (w[t - 15] >> 3))
                        + w[t - 7] + (RotateRight(w[t - 2], 17) ^ RotateRight(w[t - 2], 19) ^ (w[t - 2] >> 10));
                uint first = h + (RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25)) + ((e & f) ^ (~e & g))
                    + RoundConstants[t] + w[t];
                uint second = (RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
                (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
            }

            ReadOnlySpan<uint> sums = [a, b, c, d, e, f, g, h];
            for (int i = 0; i < state.Length; i++)
                state[i] += sums[i];
        }
    }

    private static uint[] Fractions(int count, Func<double, double> root)
    {
        List<int> primes = [];
        for (int n = 2; primes.Count < count; n++)
        {
            if (primes.TrueForAll(prime => n % prime != 0))
                primes.Add(n);
        }

        return [.. primes.Select(prime => (uint)(root(prime) % 1 * (1L << 32)))];
    }
}
