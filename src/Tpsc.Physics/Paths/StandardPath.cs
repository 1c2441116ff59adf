using static Tpsc.Physics.Paths.Centring;
using static Tpsc.Physics.Paths.LatticeSystem;

namespace Tpsc.Physics.Paths;

/// <summary>
/// The named corners of a zone and the route through them, after Setyawan and Curtarolo, Comput. Mater. Sci. 49, 299
/// (2010). A plane takes the part with kz = 0.
/// </summary>
/// <param name="Route">As <see cref="PathText"/> reads it.</param>
/// <param name="Corners">Each but Γ, as its phases along the conventional a, b and c, in units of π.</param>
internal sealed record StandardPath(string Route, params (string Name, double H, double K, double L)[] Corners)
{
    private const double TwoThirds = 2.0 / 3;

    public static StandardPath Chain { get; } = new("Γ X", ("X", 1, 0, 0));

    /// <summary>With tp ≠ t the peak moves along the diagonal, from K to the M point that the square lattice orders at.</summary>
    public static StandardPath AnisotropicTriangular { get; } =
        new("Γ M M′ K Γ", ("M", 1, 0, 0), ("M′", 1, 1, 0), ("K", TwoThirds, TwoThirds, 0));

    /// <summary>The path of a plane, from the squares of its conventional a and b; null if it is oblique.</summary>
    public static StandardPath? OfPlane(BravaisLattice lattice, double aa, double bb) => (lattice.System, lattice.Centring) switch
    {
        (Hexagonal, _) => new("Γ M K Γ", ("M", 1, 0, 0), ("K", TwoThirds, TwoThirds, 0)),
        (Tetragonal, _) => new("Γ X M Γ", ("X", 1, 0, 0), ("M", 1, 1, 0)),
        (Orthorhombic, Primitive) => new("Γ X S Y Γ", ("X", 1, 0, 0), ("S", 1, 1, 0), ("Y", 0, 1, 0)),
        (Orthorhombic, _) => new("Γ X S X1 Y Γ", [.. BaseCentred(aa / bb).Corners.Where(corner => corner.L == 0)]),
        _ => null,
    };

    /// <summary>The path of a solid, from the squares of its conventional a, b and c; null if it has none here.</summary>
    public static StandardPath? OfSolid(BravaisLattice lattice, double aa, double bb, double cc) => (lattice.System, lattice.Centring) switch
    {
        (Cubic, Primitive) => new("Γ X M Γ R X | M R", ("X", 1, 0, 0), ("M", 1, 1, 0), ("R", 1, 1, 1)),
        (Cubic, Body) => new("Γ H N Γ P H | P N", ("H", 0, 2, 0), ("N", 1, 1, 0), ("P", 1, 1, 1)),
        (Cubic, Face) => new("Γ X W K Γ L U W L K | U X",
            ("X", 0, 2, 0), ("W", 1, 2, 0), ("K", 1.5, 1.5, 0), ("L", 1, 1, 1), ("U", 0.5, 2, 0.5)),
        (Hexagonal, _) => new("Γ M K Γ A L H A | L M | K H",
            ("M", 1, 0, 0), ("K", TwoThirds, TwoThirds, 0), ("A", 0, 0, 1), ("L", 1, 0, 1), ("H", TwoThirds, TwoThirds, 1)),
        (Tetragonal, Primitive) => new("Γ X M Γ Z R A Z | X R | M A",
            ("X", 1, 0, 0), ("M", 1, 1, 0), ("Z", 0, 0, 1), ("R", 1, 0, 1), ("A", 1, 1, 1)),
        (Tetragonal, Body) => cc < aa ? FlatTetragonal(cc / aa) : TallTetragonal(aa / cc),
        (Orthorhombic, Primitive) => new("Γ X S Y Γ Z U R T Z | Y T | U X | S R",
            ("X", 1, 0, 0), ("S", 1, 1, 0), ("Y", 0, 1, 0), ("Z", 0, 0, 1), ("U", 1, 0, 1), ("R", 1, 1, 1), ("T", 0, 1, 1)),
        (Orthorhombic, Base) => BaseCentred(aa / bb),
        (Orthorhombic, Body) => BodyCentred(aa / cc, bb / cc),
        (Orthorhombic, Face) => FaceCentred(aa, bb, cc),
        _ => null,
    };

    // BCT1, with r = c²/a².
    private static StandardPath FlatTetragonal(double r) => new("Γ X M Γ Z P N Z1 M | X P",
        ("X", 1, 1, 0), ("M", 2, 0, 0), ("Z", 0, 0, 1 + r), ("P", 1, 1, 1), ("N", 1, 0, 1), ("Z1", 2, 0, 1 - r));

    // BCT2, with r = a²/c².
    private static StandardPath TallTetragonal(double r) => new("Γ X Y Σ Γ Z Σ1 N P Y1 Z | X P",
        ("X", 1, 1, 0), ("Y", 1 + r, 1 - r, 0), ("Σ", 1 + r, 0, 0), ("Z", 0, 0, 2), ("Σ1", 1 - r, 0, 2),
        ("N", 1, 0, 1), ("P", 1, 1, 1), ("Y1", 1 - r, 1 - r, 2));

    // ORCC, with r = a²/b².
    private static StandardPath BaseCentred(double r) => new("Γ X S R A Z Γ Y X1 A1 T Y | Z T",
        ("X", 1 + r, 0, 0), ("S", 1, 1, 0), ("R", 1, 1, 1), ("A", 1 + r, 0, 1), ("Z", 0, 0, 1), ("Y", 0, 2, 0),
        ("X1", 1 - r, 2, 0), ("A1", 1 - r, 2, 1), ("T", 0, 2, 1));

    // ORCI, with p = a²/c² and q = b²/c².
    private static StandardPath BodyCentred(double p, double q) => new("Γ X L T W R X1 Z Γ Y S W | L1 Y | Y1 Z",
        ("X", 1 + p, 0, 0), ("L", 1 + p, 1 - q, 0), ("T", 1, 1, 0), ("W", 1, 1, 1), ("R", 1, 0, 1), ("X1", 1 - p, 0, 2),
        ("Z", 0, 0, 2), ("Y", 0, 1 + q, 0), ("S", 0, 1, 1), ("L1", 1 - p, 1 + q, 0), ("Y1", 0, 1 - q, 2), ("L2", 1 - p, 1 - q, 2));

    // ORCF1 and ORCF2, and ORCF3 on the border between them.
    private static StandardPath FaceCentred(double aa, double bb, double cc)
    {
        double x = 1 + (aa / bb) + (aa / cc), h = 1 + (aa / bb) - (aa / cc), k = 1 + (bb / aa) - (bb / cc), l = 1 + (cc / bb) - (cc / aa);
        const double Border = 1e-4;
        return x < 2 + Border
            ? new(x < 2 - Border ? "Γ Y T Z Γ X A1 Y | T X1 | X A Z | L Γ" : "Γ Y T Z Γ X A1 Y | X A Z | L Γ",
                ("Y", 0, 2, 0), ("T", 0, 2, 2), ("Z", 0, 0, 2), ("X", x, 0, 0), ("A1", 2 - h, 2, 0), ("X1", 2 - x, 2, 2),
                ("A", h, 0, 2), ("L", 1, 1, 1))
            : new("Γ Y C D X Γ Z D1 H C | C1 Z | X H1 | H Y | L Γ",
                ("Y", 0, 2, 0), ("C", 2 - h, 2, 0), ("D", 2, 2 - k, 0), ("X", 2, 0, 0), ("Z", 0, 0, 2), ("D1", 0, k, 2),
                ("H", 0, 2, 2 - l), ("C1", h, 0, 2), ("H1", 2, 0, l), ("L", 1, 1, 1));
    }
}
