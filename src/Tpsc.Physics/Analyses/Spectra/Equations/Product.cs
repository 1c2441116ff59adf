using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>
/// Output ← Output + Factor × X_Input × (a part of the free propagators), element by element at each r and t.
/// </summary>
internal readonly record struct Term(int Output, double Factor, int Input, int Free);

/// <summary>
/// A sum over k of a function shifted by ξ(k), written as a product in real space and time. The free propagators g and
/// h are the transforms of e^{−iξt} and of ½ tanh(βξ/2) e^{−iξt}. Every function is split into real parts.
/// </summary>
/// <param name="Name">For progress lines.</param>
internal sealed record Product(string Name, Indices InputIndices, Indices OutputIndices, Term[] Terms)
{
    public const int FreeParts = 4;

    private const int ReG = 0, ImG = 1, ReH = 2, ImH = 3;

    /// <summary>
    /// χ0 = 2i (h g* − g h*), whose inputs are the free propagators too. Between mesh points its two terms differ.
    /// </summary>
    public static Product FreeBubble { get; } = new("χ0", Indices.Green, Indices.Response,
        [new(0, 2, ReH, ImG), new(0, -2, ImH, ReG), new(0, 2, ImG, ReH), new(0, -2, ReG, ImH)]);

    /// <summary>χ2 = 2 Re (Ψ g* + G h*), from the parts of Ψ and then those of G.</summary>
    public static Product DressedBubble { get; } = new("χ2", Indices.Green, Indices.Response,
        [new(0, 2, 0, ReG), new(0, 2, 1, ImG), new(0, 2, 2, ReH), new(0, 2, 3, ImH)]);

    /// <summary>Σ = Φ g − V h, from V, which is real, and Φ, which is imaginary.</summary>
    public static Product SelfEnergy { get; } = new("Σ", Indices.Response, Indices.Green,
        [new(0, -1, 1, ImG), new(0, -1, 0, ReH), new(1, 1, 1, ReG), new(1, -1, 0, ImH)]);

    public int Inputs { get; } = Terms.Max(term => term.Input) + 1;

    public int Outputs { get; } = Terms.Max(term => term.Output) + 1;
}
