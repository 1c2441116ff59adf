using System.Runtime.CompilerServices;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// The bands on a coarse mesh. Bounds from the hoppings alone assume that they all add up, which for a band file can
/// be wrong by a factor of ten; this gives estimates instead. They only choose where to start, and the checks have
/// the last word.
/// </summary>
internal sealed class BandSurvey
{
    private static readonly ConditionalWeakTable<Model, BandSurvey> Known = [];

    private readonly Band _band;

    // For each lattice direction, the energies of one band at two neighbouring wave vectors.
    private readonly List<(double First, double Second)>[] _steps = [[], [], []];

    private BandSurvey(Model model)
    {
        // Multiples of 6 hold the points where hexagonal bands touch.
        int side = model.Lattice.HoppingDirections switch { 1 => 1536, 2 => model.Orbitals > 8 ? 36 : 96, _ => model.Orbitals > 4 ? 12 : 24 };
        _band = Band.Get(new(model, Mesh.Of(side).SidesOn(model.Lattice)!), Workspace.Serial);
        var (zone, size) = (_band.Zone, model.Orbitals);
        int[] sides = zone.Axes.Sides;
        for (int axis = zone.Axes.First; axis < 3; axis++)
        {
            HashSet<(int, int)> seen = [];
            for (int site = 0; site < zone.Sites; site++)
            {
                int[] m = [site / sides[2] / sides[1], site / sides[2] % sides[1], site % sides[2]];
                int here = zone.K.PointOf(m[0], m[1], m[2]);
                m[axis]++;
                int next = zone.K.PointOf(m[0], m[1], m[2]);
                if (!seen.Add((Math.Min(here, next), Math.Max(here, next))))
                    continue;
                for (int n = 0; n < size; n++)
                    _steps[zone.Axes.LatticeAxis(axis)].Add(
                        (_band.Energies[(here * size) + n], _band.Energies[(next * size) + n]));
            }
        }

        // Rounding to single precision gives equivalent axes the same speed, and so the same side.
        double unit = model.Lattice.LargestHopping;
        Speeds = Array.ConvertAll(_steps, steps => unit * steps
            .Select(step => (float)(Math.Abs(step.Second - step.First) / unit / Spacing)).DefaultIfEmpty().Max());
    }

    /// <summary>The largest |∂ε/∂k| along each of the solver's lattice directions, in cells per unit of time.</summary>
    public double[] Speeds { get; }

    private double Spacing => 2 * Math.PI / _band.Zone.Axes.Sides[2];

    public static BandSurvey Of(Model model) => Known.GetValue(model, _ => new(model));

    /// <summary>
    /// The width of all bands together. Every forecast asks for it, also for each value of a swept hopping, so it comes from
    /// a mesh far coarser than the survey's.
    /// </summary>
    public static double Width(Model model) => Band.Get(
        new(model, Mesh.Of(model.Lattice.HoppingDirections switch { 1 => 96, 2 => 24, _ => 12 }).SidesOn(model.Lattice)!),
            Workspace.Serial).Width;

    /// <summary>The bottom and the top of the bands, counted from μ0.</summary>
    public (double Low, double High) Levels(double n, double t)
    {
        double mu = FermiSea.Fill(_band, t, n, Workspace.Serial).Mu;
        return (_band.Energies[_band.Bottom] - mu, _band.Energies[_band.Top] - mu);
    }

    /// <summary>
    /// The κ in G0(r, iω) ∼ e^{−κ|r|} along each lattice direction: the least |ξ − iω| / v of any state. That is ω/v_F in
    /// a metal, and the decay across the gap in an insulator. With a window, it is the least κ of G0(r, x + iω) for any |x|
    /// within that.
    /// </summary>
    public double[] DecayRates(double n, double t, double omega, double window = 0)
    {
        double mu = FermiSea.Fill(_band, t, n, Workspace.Serial).Mu;
        return Array.ConvertAll(_steps, steps =>
        {
            double slowest = 0;
            foreach (var (first, second) in steps)
            {
                double xi = (first - mu) * (second - mu) <= 0 ? 0 : Math.Max(Math.Abs(((first + second) / 2) - mu) - window, 0);
                slowest = Math.Max(slowest, (second - first) * (second - first) / ((xi * xi) + (omega * omega)));
            }

            return Math.Asinh(Spacing / Math.Sqrt(slowest));
        });
    }
}
