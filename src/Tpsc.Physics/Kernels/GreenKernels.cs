using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// Pointwise work on functions of τ. A fermionic function is a pair of arrays over the nodes τ_j in [0, β/2):
/// forward = −G(τ_j) and backward = −G(β − τ_j). Times are in units of β.
/// </summary>
internal static unsafe class GreenKernels
{
    /// <summary>The sums that <see cref="Fermi"/> adds to.</summary>
    public const int Electrons = 0, Holes = 1, Below = 2, ElectronSpread = 3, HoleSpread = 4, Energy = 5, FermiSums = 6;

    /// <summary>
    /// Weighted sums over levels: f above μ, 1 − f below it, 1 below it, f(1 − f) above and below, and εf.
    /// The spans' length is a whole number of vectors.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Fermi(
        ReadOnlySpan<double> energies, ReadOnlySpan<double> weights, double mu, double beta, Span<double> sums)
    {
        Lanes electrons = default, holes = default, below = default, electronSpread = default, holeSpread = default,
            energy = default;
        for (int i = 0; i < energies.Length; i += Width)
        {
            Lanes level = Load(energies, i), weight = Load(weights, i), x = (level - All(mu)) * All(beta);
            Lanes decay = Decay(Vector512.Abs(x)), most = Lanes.One / (Lanes.One + decay), least = weight * decay * most;
            Lanes isBelow = Vector512.LessThan(x, Lanes.Zero), electron = Vector512.AndNot(least, isBelow),
                hole = least & isBelow;
            electrons += electron;
            holes += hole;
            below += weight & isBelow;
            electronSpread = Fma(electron, most, electronSpread);
            holeSpread = Fma(hole, most, holeSpread);
            energy = Fma(level, electron + ((weight * most) & isBelow), energy);
        }

        sums[Electrons] += Vector512.Sum(electrons);
        sums[Holes] += Vector512.Sum(holes);
        sums[Below] += Vector512.Sum(below);
        sums[ElectronSpread] += Vector512.Sum(electronSpread);
        sums[HoleSpread] += Vector512.Sum(holeSpread);
        sums[Energy] += Vector512.Sum(energy);
    }

    /// <summary>
    /// −G0(τ) = e^{−τξ} / (1 + e^{−βξ}) with ξ = h − μ, packed as in <see cref="SmallMatrix.Unpack"/>. The first node
    /// must be τ = 0.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Free(NodeArray forward, NodeArray backward, HermitianModes bands, double mu, double beta,
        double[] times, int start, int end)
    {
        double[] energies = bands.Values;
        int size = bands.Size;

        // Each band's function first takes the place of one element of its point's matrix.
        for (int level = start * size, entry = level * size, band = 0; level < end * size; level++, entry++)
        {
            double x = (energies[level] - mu) * beta;
            // A hole's function is an electron's with τ reversed, so no exponential ever grows.
            NodeArray early = x >= 0 ? forward : backward, late = x >= 0 ? backward : forward;
            Lanes rate = All(Math.Abs(x)), norm = default;
            for (int block = 0; block < forward.Blocks; block++)
            {
                Lanes time = Load(times, block * Width), far = Decay(rate * (Lanes.One - time));
                if (block == 0)
                    norm = All(1 / (1 + far.ToScalar()));
                early.Block(block)[entry] = Decay(rate * time) * norm;
                late.Block(block)[entry] = far * norm;
            }

            if (++band == size)
                (band, entry) = (0, entry + (size * (size - 1)));
        }

        if (size > 1)
            ToOrbitals([forward, backward], bands, start, end);
    }

    /// <summary>The Hermitian parts of G0 = 1/(iω − βξ), in units with β = 1.</summary>
    [MethodImpl(Hot)]
    public static void FreeAtFrequencies(NodeArray re, NodeArray im, HermitianModes bands, double mu, double beta,
        double[] frequencies, int start, int end)
    {
        int size = bands.Size;
        for (int block = 0; block < re.Blocks; block++)
        {
            var omega = Load(frequencies, block * Width);
            for (int point = start; point < end; point++)
            {
                for (int band = 0; band < size; band++)
                {
                    var g = ComplexLanes.Inverse(new(All((mu - bands.Values[(point * size) + band]) * beta), omega));
                    re.Block(block)[(point * size * size) + band] = g.Re;
                    im.Block(block)[(point * size * size) + band] = g.Im;
                }
            }
        }

        if (size > 1)
            ToOrbitals([re, im], bands, start, end);
    }

    /// <summary>In place, F ← Σ_n f_n u_n u_n†, where a point's first M entries hold the f_n of its bands.</summary>
    [MethodImpl(Hot)]
    public static void ToOrbitals(ReadOnlySpan<NodeArray> arrays, HermitianModes bands, int start, int end)
    {
        int n = bands.Size;
        using var buffer = NativeBuffer.Rent(Width * ((2L * n * n) + n));
        var vectors = (ComplexLanes*)buffer.Data;
        var factors = (Lanes*)(vectors + (n * n));
        for (int first = start * n * n; first < end * n * n; first += n * n)
        {
            for (int i = 0; i < n * n; i++)
                vectors[i] = new(All(bands.Vectors[first + i].Real), All(bands.Vectors[first + i].Imaginary));
            foreach (var array in arrays)
            {
                for (int block = 0; block < array.Blocks; block++)
                {
                    for (int band = 0; band < n; band++)
                        factors[band] = array.Block(block)[first + band];
                    LaneMatrices.Compose(array.Block(block) + first, vectors, factors, n);
                }
            }
        }
    }

    /// <summary>sum = a b + c d.</summary>
    [MethodImpl(Hot)]
    public static void TwoProducts(NodeArray sum, NodeArray a, NodeArray b, NodeArray c, NodeArray d, int start, int end)
    {
        for (int block = 0; block < sum.Blocks; block++)
        {
            Lanes* target = sum.Block(block), first = a.Block(block),
                second = b.Block(block), third = c.Block(block), fourth = d.Block(block);
            for (int point = start; point < end; point++)
                target[point] = Fma(first[point], second[point], third[point] * fourth[point]);
        }
    }

    /// <summary>sum[i] += weight × a[left[i]] b[right[i]] + otherWeight × c[left[i]] d[right[i]].</summary>
    [MethodImpl(Hot)]
    public static void AddTwoProducts(NodeArray sum, double weight, NodeArray a, NodeArray b, double otherWeight, NodeArray c,
        NodeArray d, int[] left, int[] right, int start, int end)
    {
        for (int block = 0; block < sum.Blocks; block++)
        {
            Lanes* target = sum.Block(block), first = a.Block(block),
                second = b.Block(block), third = c.Block(block), fourth = d.Block(block);
            for (int point = start; point < end; point++)
            {
                int i = left[point], j = right[point];
                target[point] = Fma(first[i] * second[j], All(weight), Fma(third[i] * fourth[j], All(otherWeight), target[point]));
            }
        }
    }

    /// <summary>sums[point] = Σ_j weights_j values[point, j].</summary>
    [MethodImpl(Hot)]
    public static void SumOverNodes(double[] sums, NodeArray values, double[] weights, int start, int end)
    {
        for (int point = start; point < end; point++)
        {
            Lanes sum = default;
            for (int block = 0; block < values.Blocks; block++)
                sum = Fma(values.Block(block)[point], Load(weights, block * Width), sum);
            sums[point] = Vector512.Sum(sum);
        }
    }

    /// <summary>sums_j += Σ_point weights[point] values[point, j], over the array's first points.</summary>
    [MethodImpl(Hot)]
    public static void SumOverPoints(Span<double> sums, NodeArray values, ReadOnlySpan<double> weights)
    {
        for (int block = 0; block < values.Blocks; block++)
        {
            var sum = Load(sums, block * Width);
            var x = values.Block(block);
            for (int point = 0; point < weights.Length; point++)
                sum = Fma(x[point], All(weights[point]), sum);
            sum.CopyTo(sums[(block * Width)..]);
        }
    }

    /// <summary>even = v (forward + backward) and odd = v (forward − backward).</summary>
    [MethodImpl(Hot)]
    public static void Product(
        NodeArray even, NodeArray odd, NodeArray v, NodeArray forward, NodeArray backward, int start, int end)
    {
        for (int block = 0; block < v.Blocks; block++)
        {
            Lanes* e = even.Block(block), o = odd.Block(block), factor = v.Block(block), f = forward.Block(block),
                b = backward.Block(block);
            for (int point = start; point < end; point++)
            {
                e[point] = factor[point] * (f[point] + b[point]);
                o[point] = factor[point] * (f[point] - b[point]);
            }
        }
    }

    /// <summary>
    /// In place, even ← forward + (even + odd)/2 and odd ← backward + (even − odd)/2. Nulls stand for zeros.
    /// </summary>
    [MethodImpl(Hot)]
    public static void FromParts(NodeArray even, NodeArray odd, NodeArray? forward, NodeArray? backward, int start, int end)
    {
        for (int block = 0; block < even.Blocks; block++)
        {
            Lanes* e = even.Block(block), o = odd.Block(block);
            Lanes* f = forward is null ? null : forward.Block(block), b = backward is null ? null : backward.Block(block);
            for (int point = start; point < end; point++)
            {
                Lanes sum = e[point] + o[point], difference = e[point] - o[point];
                e[point] = Fma(sum, All(0.5), f is null ? default : f[point]);
                o[point] = Fma(difference, All(0.5), b is null ? default : b[point]);
            }
        }
    }

    /// <summary>x[point, j] += constant[point] at every node.</summary>
    [MethodImpl(Hot)]
    public static void AddConstant(NodeArray x, double[] constant, int start, int end)
    {
        for (int block = 0; block < x.Blocks; block++)
        {
            var values = x.Block(block);
            for (int point = start; point < end; point++)
                values[point] += All(constant[point]);
        }
    }
}
