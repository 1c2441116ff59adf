using System.Numerics;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Tests.Reports;

/// <summary>Made-up measurements, pairs and Hund's coupling, whose right findings are known.</summary>
internal static class MadeUpMeasurements
{
    public static Point Asking { get; } = MadeUp.Point with
    {
        Probes = [[1, 0], [0.5, 0.5]],
        ProbeFrequencies = 4,
        Thermodynamics = true,
        Distances = [new(1, 0, 0, 0, 0), new(3, 4, 0, 0, 0)],
        Conductivity = CartesianAxis.X,
        ConductivityFrequencies = 3,
    };

    /// <summary>
    /// The first probe is incoherent above T = 1, a metal down to T = 0.25 and then in a pseudogap. The second stays a
    /// metal. Below T = 0.2 the peak has a flat top: ξ collapses, and its width gives 20.
    /// </summary>
    public static PointResult Measured(Point p)
    {
        double[] nu = [.. Enumerable.Range(1, 3).Select(m => 2 * Math.PI * m * p.T)];
        var result = MadeUp.WithLnXi(p, p.T < 0.2 ? -1 : 0.1 / p.T) with { Warnings = p.T < 0.2 ? ["finite-size", "flat-peak"] : [] };
        return PointResult.From(result.Values.With(NamedValues.Of(
            ("xi_width", p.T < 0.2 ? 20 : result.Xi),
            ("chi_sp_Q", 1 / p.T),
            ("entropy", Math.Tanh(p.T)),
            ("probes", new[] { Probe(0, p.T > 1 ? 0.1 : 0.25 - p.T), Probe(1, -0.1) }),
            ("correlators", p.Distances.Select(d => NamedValues.Of(
                ("R", new double[] { d.R1, d.R2 }), ("a", 1.0), ("b", 1.0), ("spin", -0.1 / d.R1 / p.T), ("charge", -0.05 / d.R1))).ToArray()),
            ("conductivity", NamedValues.Of(
                ("diamagnetic", 0.7), ("nu", nu), ("bubble", new[] { 0.2, 0.1, 0.05 }), ("sigma", Array.ConvertAll(nu, x => 0.4 / x)))))));

        NamedValues Probe(int index, double excess) => NamedValues.Of(
            ("k", p.Probes[index]), ("sigma_w0", new Complex(0, -1 - excess)), ("sigma_w1", new Complex(0, -1)), ("A0", 0.3),
            ("Z", 1 / (1 + (1 / p.T))), ("sigma_im", new[] { -1 - excess, -1, -0.8, -0.6 }));
    }

    /// <summary>At U below 0, the mirror image of <see cref="MadeUp.Solve"/> in the pair channel.</summary>
    public static PointResult EitherSign(Point p)
    {
        var mirror = MadeUp.Solve(p with { U = Math.Abs(p.U) });
        return p.U >= 0 ? mirror : PointResult.From(NamedValues.Of(
            ("status", mirror.Values["status"]), ("Uc", -mirror.Uc), ("Upp", -mirror.Usp), ("chi_pair_Q", mirror.SQ / p.T),
            ("delta", mirror.Delta), ("xi", mirror.Xi), ("ln_xi", mirror.LnXi), ("Q", new[] { 0.0, 0 })));
    }

    /// <summary>The third of three orbitals carries the spin mode, and is the heaviest.</summary>
    public static PointResult WithHund(Point p) => PointResult.From(MadeUp.Solve(p).Values.With(NamedValues.Of(
        ("orbitals", new[] { Orbital(0.3, 0.45), Orbital(0.3, 0.45), Orbital(Math.Sqrt(0.82), 0.36) }),
        ("orbital_pairs", new[] { NamedValues.Of(("a", 1.0), ("b", 2.0), ("Usp", new[] { 1.5, 0.5, 0.25 }), ("Uch", new[] { 3.0, 2, 1 })) }))));

    private static NamedValues Orbital(double amplitude, double z) =>
        NamedValues.Of(("n", 1.0), ("Z", z), ("spin_mode", amplitude), ("spin_phase", 0.0));
}
