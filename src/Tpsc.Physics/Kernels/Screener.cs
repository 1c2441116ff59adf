using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.ComplexLanes;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// Screens eight matrices at a time: y = (1 − χu)⁻¹ χ, with u = factor × vertex. It serves one thread.
/// <para>
/// An element that is odd in τ is imaginary at a Matsubara frequency, and is held without its factor i. With that factor
/// on each odd operator instead, χ is Hermitian, and the block of the odd operators changes sign in χ and in u.
/// </para>
/// </summary>
internal sealed unsafe class Screener : IDisposable
{
    private readonly NativeBuffer _buffer;
    private readonly VertexModes _modes;
    private readonly int[] _block, _order;
    private readonly (int Row, int Column)[] _between;
    private readonly double[] _u;
    private readonly int _size, _firstOdd;
    private readonly ComplexLanes* _y, _column;
    private readonly Lanes* _turned;

    /// <param name="block">The operators to compute, in rising order. They must include all that interact.</param>
    public Screener(Vertex vertex, double factor, int[] block)
    {
        var operators = vertex.Operators;
        int n = block.Length, elements = operators.Size * operators.Size;
        (_modes, _block, _size, _firstOdd) = (vertex.Modes, block, operators.Size, block.Count(i => i < operators.FirstOdd));
        _u = Array.ConvertAll(block, i => (i < operators.FirstOdd ? factor : -factor) * _modes.Values[i]);

        // With the eigenvalues that screen before those that enhance, every step is stable if the last one is.
        _order = [.. Enumerable.Range(0, n).Where(c => _u[c] != 0).OrderBy(c => factor * _modes.Values[block[c]] > 0)];
        _between = [.. operators.Pattern[_size..].Select(at => (Array.IndexOf(block, at.Row), Array.IndexOf(block, at.Column)))];

        int vectors = (3 * elements) + operators.Pattern.Length;
        _buffer = NativeBuffer.Rent(Width * (vectors + (2L * n * (n + 1))));
        new Span<Lanes>(Input = (Lanes*)_buffer.Data, vectors).Clear();
        Output = Input + elements;
        _turned = Output + elements;
        Excess = _turned + elements;
        _y = (ComplexLanes*)(Input + vectors);
        _column = _y + (n * n);
    }

    /// <summary>Room for a packed χ.</summary>
    public Lanes* Input { get; }

    /// <summary>The packed y, with zeros outside the block.</summary>
    public Lanes* Output { get; }

    /// <summary>y − χ with all its digits, on the elements of the pattern, in the eigenbasis of the vertex.</summary>
    public Lanes* Excess { get; }

    /// <summary>Whether the first of the eight matrices lay beyond a pole of y.</summary>
    public bool WasUnstable { get; private set; }

    /// <summary>Screens χ at one block of nodes and one wave vector.</summary>
    /// <param name="withStatic">Whether to include ν = 0.</param>
    [MethodImpl(Hot)]
    public void Run(BubbleArrays chi, bool withStatic, int block, int point)
    {
        int elements = _size * _size, first = point * elements;
        var values = chi.Dynamic.Block(block) + first;
        for (int i = 0; i < elements && withStatic && block == 0; i++)
            Input[i] = values[i] + Vector512.CreateScalar(chi.Static[first + i]);
        Run(withStatic && block == 0 ? Input : values);
    }

    /// <summary>Screens packed matrices.</summary>
    [MethodImpl(Hot)]
    public void Run(Lanes* chi)
    {
        _modes.Into?.Apply(_turned, chi);
        Unpack(_modes.Into is null ? chi : _turned);
        WasUnstable = false;
        foreach (int c in _order)
            SwitchOn(c);
        Pack(_modes.Into is null ? Output : _turned);
        _modes.OutOf?.Apply(Output, _turned);
    }

    public void Dispose() => _buffer.Dispose();

    [MethodImpl(Inline)]
    private void Unpack(Lanes* packed)
    {
        for (int a = 0, n = _block.Length; a < n; a++)
        {
            var sign = All(a < _firstOdd ? 1 : -1);
            _y[a * (n + 1)] = new(packed[_block[a] * (_size + 1)] * sign, default);
            Excess[_block[a]] = default;
            for (int b = a + 1; b < n; b++)
                _y[(a * n) + b] = new ComplexLanes(packed[(_block[a] * _size) + _block[b]], packed[(_block[b] * _size) + _block[a]]) * sign;
        }

        for (int e = 0; e < _between.Length; e++)
            Excess[_size + e] = default;
    }

    [MethodImpl(Inline)]
    private void Pack(Lanes* packed)
    {
        for (int a = 0, n = _block.Length; a < n; a++)
        {
            var sign = All(a < _firstOdd ? 1 : -1);
            Excess[_block[a]] *= sign;
            for (int b = a; b < n; b++)
            {
                packed[(_block[b] * _size) + _block[a]] = _y[(a * n) + b].Im * sign;
                packed[(_block[a] * _size) + _block[b]] = _y[(a * n) + b].Re * sign;
            }
        }
    }

    // One eigenvalue of the vertex makes a rank-one update of the upper triangle. The updates add up to y − χ.
    [MethodImpl(Inline)]
    private void SwitchOn(int c)
    {
        int n = _block.Length;
        ComplexLanes* y = _y, column = _column;
        Lanes pivot = Fma(y[c * (n + 1)].Re, All(-_u[c]), Lanes.One), gain = Lanes.One / pivot, strength = gain * All(_u[c]);
        WasUnstable |= !(pivot.ToScalar() > 0);
        for (int a = 0; a < n; a++)
            column[a] = a <= c ? y[(a * n) + c] : Conjugate(y[(c * n) + a]);
        for (int a = 0; a < n; a++)
        {
            // Symmetry often makes whole blocks of χ vanish.
            if ((column[a].Re | column[a].Im) == Lanes.Zero)
                continue;
            var scaled = column[a] * strength;
            var row = y + (a * n);
            Excess[_block[a]] = Fma(SquaredSize(column[a]), strength, Excess[_block[a]]);
            for (int b = a; b < n; b++)
                row[b] = a == c || b == c ? row[b] * gain : Fma(scaled, Conjugate(column[b]), row[b]);
            row[a].Im = default;
        }

        for (int e = 0; e < _between.Length; e++)
        {
            if (_between[e] is ( >= 0 and var a, var b))
                Excess[_size + e] = Fma(RealProduct(column[a], Conjugate(column[b])), strength, Excess[_size + e]);
        }
    }
}
