using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.Paths;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra;

/// <summary>The grid on the line Im z = η for one attempt at a point's spectra, and what it is good for.</summary>
internal sealed class SpectralPlan
{
    /// <param name="levels">The bottom and the top of the bands, counted from μ0.</param>
    /// <param name="refinements">How many attempts have missed a check that a finer grid may pass.</param>
    public SpectralPlan(Point point, (double Low, double High) levels, int refinements = 0)
    {
        double eta = point.Broadening, scale = point.Lattice.LargestHopping, farthest = Math.Max(-levels.Low, levels.High);
        (Levels, Bandwidth) = (levels, Math.Max(point.U < 0 ? 2 * farthest : levels.High - levels.Low, scale));

        // On a finite mesh a curve may lie between the poles, whose peaks of height 1/η then set the error.
        double safety = point.Mesh.IsInfinite ? 40 : 100 * Math.Max(Math.Min(LevelSpacing(point), scale) / eta, 1);
        double exponent = Math.Clamp(Math.Log(safety / Accuracy(point)) + (3 * refinements), 9, 32);

        // The check against the Matsubara solution needs some frequencies on either side of 0, whatever the user asked for.
        double least = Math.Max(Bandwidth / 2, 4 * eta);
        double low = Math.Min(point.RealFrequencies.Min(), -least), high = Math.Max(point.RealFrequencies.Max(), least);
        if (point.Traits.Iterates)
        {
            // Each step of TPSC+ needs the last one at frequencies a few T further out. V must be exact up to the charge mode,
            // and G a bandwidth beyond that.
            double margin = Math.Min(0.7 * exponent * point.T, 5 * farthest);
            double reach =
                Math.Max(Math.Max(-low, high) + margin, Math.Max(1.3 * Bandwidth, farthest)) * Math.Pow(1.5, refinements);
            Grid = new(eta, exponent, reach + farthest, 2, 0);
            (InteractionEnd, Valid) = (Grid.Flat - farthest, (margin - reach, reach - margin));
            return;
        }

        // Σ(ω) reads V at ω − ξ, where for an attractive U the level is a hole's. The end correction gives χ0 at any frequency.
        (levels, BubbleWidth) = (point.U < 0 ? (-levels.High, -levels.Low) : levels, Bandwidth);
        double widest = point.Traits.HasSelfEnergy ? Math.Max(high - levels.Low, levels.High - low) : 0;
        Grid = new(eta, exponent, widest, 1, Math.Max(EndCorrection.LeastPeriod * Bandwidth, 2 * least));
        InteractionEnd = Grid.Period / 2;
        Valid = point.Traits.HasSelfEnergy
            ? (levels.High - Grid.Flat, levels.Low + Grid.Flat)
            : (-InteractionEnd, InteractionEnd);
    }

    public LineGrid Grid { get; }

    /// <summary>The bottom and the top of the bands, counted from μ0.</summary>
    public (double Low, double High) Levels { get; }

    /// <summary>A bound on the energy of an electron and a hole, or for an attractive U of two electrons.</summary>
    public double Bandwidth { get; }

    /// <summary>The same, if the bubble is χ0 and so holds no higher energy.</summary>
    public double? BubbleWidth { get; }

    /// <summary>The frequency from which on V is left out.</summary>
    public double InteractionEnd { get; }

    /// <summary>The frequencies at which Σ and χ come out exact.</summary>
    public (double Low, double High) Valid { get; }

    /// <summary>The error allowed, relative to a curve's maximum.</summary>
    public static double Accuracy(Point point) => Math.Max(point.Tolerance, point.Mesh.IsInfinite ? 1e-4 : 1e-6);

    /// <summary>Whether the curves show χ itself. At ω = 0 those of the spin and the charge vanish, and only Σ counts.</summary>
    public static bool ShowsChi(Point point) => point.U < 0 || point.Traits.Iterates || point.RealFrequencies.Any(omega => omega != 0);

    /// <summary>The distance between neighbouring levels of the fastest electron; 0 on the infinite lattice.</summary>
    public static double LevelSpacing(Point point) =>
        point.Mesh.IsInfinite
            ? 0
            : BandSurvey.Of(Model.Of(point)).Speeds.Zip(Sides(point), (speed, side) => 2 * Math.PI * speed / side).Max();

    /// <summary>The plan that is expected, before μ0 and the mesh are known.</summary>
    public static SpectralPlan Forecast(Point point) => new(point, BandSurvey.Of(Model.Of(point)).Levels(point.N, point.T));

    /// <summary>The mesh of the first attempt, along the solver's lattice directions.</summary>
    /// <param name="hopeful">Whether to count on a short ξ, which is not known before the point is solved.</param>
    public static int[] Sides(Point point, bool hopeful = true)
    {
        if (!point.Mesh.IsInfinite)
            return point.Mesh.SidesOn(point.Lattice)!;

        // G0(r, z) decays over v/η, and must have done so at the cell's edge. Occupations decay over v/πT, and only their
        // images count, a whole side away. Spreading makes G0 smaller in more dimensions, which saves some lengths.
        var model = Model.Of(point);
        double extra = model.Dimensions == 1 ? 3 : model.Dimensions == 2 || model.Lattice.IsLayered ? 0.65 : -1;
        double lengths = 2 * Math.Max(Math.Log(1 / Accuracy(point)) + extra, 3);
        double distance = Math.Min(point.Broadening, (point.Traits.Iterates ? 1 : 2) * Math.PI * point.T);

        // Unless ξ is large, Σ(r) falls faster than G0. If it alone is wanted, only the images of G0 count.
        if (hopeful && !ShowsChi(point) && model.Dimensions > 1 && point.Broadening < Math.PI * point.T)
            lengths /= 2;

        // Only levels within a few T of the user's frequencies take part in real processes. TPSC+ reads further at each step.
        double window = point.Traits.Iterates ? double.PositiveInfinity : point.RealFrequencies.Max(Math.Abs) + (4 * point.T);
        double[] rates = BandSurvey.Of(model).DecayRates(point.N, point.T, distance, window);
        return Rounded(point,
            [.. WorkingMesh.Spanning(point, lengths, distance).Zip(rates, (bound, rate) => Math.Min(bound, (lengths / rate) + 12))]);
    }

    /// <summary>Sides that are quick to transform, and that put the corners of the path on the mesh.</summary>
    public static int[] Rounded(Point point, double[] least)
    {
        var lattice = Model.Of(point).Lattice;
        bool hexagonal = new BrillouinZone(point.Lattice).IsHexagonal;
        int Side(double side, int step) =>
            step * MixedRadixFft.FastLength((int)Math.Ceiling(Math.Min(side, 1 << 28) / step));
        return [.. least.Select((side, axis) => lattice.HasHoppingAlong(axis) ? Side(side, hexagonal ? 12 : 4) : 1)];
    }
}
