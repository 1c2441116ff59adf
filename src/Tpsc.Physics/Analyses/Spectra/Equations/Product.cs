using System.Numerics;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Zones;

// A complex function of time, as a sum of real arrays, each with a factor.
using Function = (int Part, System.Numerics.Complex Factor)[];

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>Output ← Output + Factor × (a part of the input) × (a part of the free propagators), at each r and t.</summary>
internal readonly record struct Term(int Output, double Factor, int Input, int Free)
{
    /// <summary>The row and column of the input.</summary>
    public (int Row, int Column) InputElement { get; init; }

    /// <summary>Those of the free propagators.</summary>
    public (int Row, int Column) FreeElement { get; init; }
}

/// <summary>
/// A <see cref="FieldProduct"/> in real time: a sum over k of a function shifted by ξ(k), written as a product in real space.
/// The free propagators g and h are the transforms of e^{−iξt} and of ½ tanh(βξ/2) e^{−iξt}. A hole has −ξ, and so g* and −h*.
/// An element of χ or V is real in time if it is even in τ, and imaginary if it is odd, so each is one real array.
/// </summary>
internal sealed class Product
{
    public const int FreeParts = 4;

    private static readonly Complex I = Complex.ImaginaryOne;
    private static readonly Function G = [(0, 1), (1, I)], H = [(2, 1), (3, I)];

    private readonly Operators _operators;
    private readonly Term[] _odd;

    /// <param name="formula">The terms for an element that is even (1) or odd (i).</param>
    private Product(string name, Operators operators, bool isBubble,
        Func<Complex, IEnumerable<(Complex Factor, int Input, int Free)>> formula)
    {
        // The result's parts are its real and imaginary ones. A bubble keeps only the first.
        Term[] Terms(Complex unit) => [.. formula(unit)
            .Select(term => new Term(term.Factor.Real != 0 ? 0 : 1, term.Factor.Real + term.Factor.Imaginary, term.Input, term.Free))
            .Where(term => term.Output < Outputs)];
        (Name, _operators, IsBubble) = (name, operators, isBubble);
        (Even, _odd) = (Terms(1), Terms(I));
        Inputs = Even.Max(term => term.Input) + 1;
    }

    /// <summary>For progress lines.</summary>
    public string Name { get; }

    /// <summary>Whether it takes a matrix over orbitals to one over operators. Otherwise it does the reverse.</summary>
    public bool IsBubble { get; }

    /// <summary>The terms of an even element. Where the operators are densities, every element has just these.</summary>
    public Term[] Even { get; }

    public int Inputs { get; }

    public int Outputs => IsBubble ? 1 : 2;

    /// <summary>χ0 = 2i (h g′ + g h′), where the primed line is a hole's, or for an attractive U a second electron's.</summary>
    public static Product FreeBubble(Operators operators) => new("χ0", operators, true, unit =>
    {
        var (g, h) = Line(isHole: !operators.AreCooperPairs);
        return [.. Times(2 * I / unit, H, g), .. Times(2 * I / unit, G, h)];
    });

    /// <summary>The χ2 of TPSC+ is 2 Re (Ψ g* + G h*). The input has the parts of Ψ, and then those of the dressed G.</summary>
    public static Product DressedBubble(Operators operators) => new("χ2", operators, true, _ =>
    {
        var (g, h) = Line(isHole: true);
        return [.. Times(2, [(0, 1), (1, I)], g), .. Times(-2, [(2, 1), (3, I)], h)];
    });

    /// <summary>Σ = Φ g − V h, where for an attractive U the line is a hole's. The input has V and Φ/i.</summary>
    public static Product SelfEnergy(Operators operators) => new("Σ", operators, false, unit =>
    {
        var (g, h) = Line(isHole: operators.AreCooperPairs);
        return [.. Times(unit, [(1, I)], g), .. Times(-unit, [(0, 1)], h)];
    });

    public OrbitalZone InputZone(Band band) => IsBubble ? band.Zone : band.OperatorZone;

    public OrbitalZone OutputZone(Band band) => IsBubble ? band.OperatorZone : band.Zone;

    /// <summary>The terms of one element of the result.</summary>
    public Term[] Of(Band band, int row, int column)
    {
        var bosons = band.OperatorZone;
        return
        [
            .. from indices in IsBubble
                ? ProductTerms.OfBubble(_operators, row, column)
                : ProductTerms.OfSelfEnergy(_operators, row, column)
               let boson = bosons.Classes[(IsBubble
                   ? bosons.Symmetry.Pair(row, column)
                   : bosons.Symmetry.Pair(indices.Left.Row, indices.Left.Column)).Class]
               where !boson.Vanishes
               from term in boson.IsOdd ? _odd : Even
               select term with { Factor = term.Factor * indices.Weight, InputElement = indices.Left, FreeElement = indices.Right },
        ];
    }

    private static (Function G, Function H) Line(bool isHole) => isHole ? ([(0, 1), (1, -I)], [(2, -1), (3, I)]) : (G, H);

    private static IEnumerable<(Complex, int, int)> Times(Complex factor, Function input, Function free) =>
        from x in input from y in free select (factor * x.Factor * y.Factor, x.Part, y.Part);
}
