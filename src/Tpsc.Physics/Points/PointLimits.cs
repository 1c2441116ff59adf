using Tpsc.Physics.Naming;
using static System.FormattableString;

namespace Tpsc.Physics.Points;

/// <summary>Why a point is refused: the spec key at fault, and a sentence with its value and what is allowed.</summary>
internal sealed record PointFault(string Key, string Message);

/// <summary>
/// Checks a point against every entry of <see cref="PointKeys"/>, and holds the refusals that are too long to stand
/// there. Checking allocates nothing large. Messages count orbitals from 1, as a spec does.
/// </summary>
internal static class PointLimits
{
    public const double LowestTemperature = 1e-4, HighestTemperature = 1e4, LargestU = 100;
    public const double TightestTolerance = 1e-16, LoosestTolerance = 1e-2;
    public const int MostFrequencies = 4096, MostProbes = 10_000, MostDistances = 10_000, MostRealFrequencies = 100_000;

    /// <summary>An f shell.</summary>
    public const int MostOrbitalsOnAtom = 7;

    public static PointFault? Check(Point point) => Check(point, withTemperature: point.Seeks is null);

    public static PointFault? CheckAllButTemperature(Point point) => Check(point, withTemperature: false);

    public static string? RefuseMethod(Point point) =>
        !Enum.IsDefined(point.Method)
            ? Invariant($"method = {(int)point.Method} is unknown; use {string.Join(", ", MethodTraits.All.Select(traits => traits.Name))}.")
        : point.Traits.Iterates && point.U < 0
            ? Invariant($"{point.Traits.Name} has no equations for an attractive U, such as U = {point.U}; use tpsc or rpa.")
        : point.Traits.Iterates && point.J is not null
            ? $"{point.Traits.Name} has no equations with J; use tpsc or rpa."
        : null;

    public static string? RefuseOrder(Point point) => point is { U: < 0, Seeks: { } order and not Order.Singlet }
        ? Invariant($"order = {order.ToString().ToLowerInvariant()} has no equations at U = {point.U}, since an attractive U is solved in the channel of singlet pairs alone; give order = singlet.")
        : null;

    public static string? RefuseMesh(Point point)
    {
        var (mesh, lattice) = (point.Mesh, point.Lattice);
        if (mesh.IsInfinite)
            return null;
        if (mesh.SidesOn(lattice) is not { } sides)
            return Invariant($"nk = {mesh} does not fit the {lattice} lattice; give one side, or one for each of its directions with hopping ({lattice.HoppingDirections}).");
        return Enumerable.Range(0, 3).Any(axis => lattice.HasHoppingAlong(axis) && sides[axis] < 2)
            ? Invariant($"nk = {mesh} is too small; each direction with hopping needs at least 2 points.")
            : null;
    }

    /// <summary>The limit on U, U′ and J. Weights that are no good have a refusal of their own.</summary>
    public static string? RefuseCoupling(string name, double? given, Point point)
    {
        if (given is not { } value || RefuseWeights(point) is not null)
            return null;
        double weight = point.UWeights.DefaultIfEmpty(1).Max(), highest = LargestU * point.Lattice.LargestHopping / weight;
        return Math.Abs(value) <= highest * Interval.Slack
            ? null
            : Invariant($"{name} = {value} is out of range; it must lie between {-highest:G12} and {highest:G12} ({LargestU} times the largest hopping). ")
                + $"TPSC holds for weak to intermediate coupling, with U up to about the bandwidth, and says nothing here. Are {name} and the hoppings in the same unit?"
                + (weight > 1 ? $" An orbital's interaction is {name} times its entry of {Weights(point)}." : "");
    }

    public static string? RefuseWeights(Point point) => point.UWeights switch
    {
        [] => null,
        { Count: var count } when count != point.Lattice.Orbitals =>
            Invariant($"{Weights(point)} has {count} entries; it needs one for each orbital, and there are {point.Lattice.Orbitals}."),
        var weights when weights.Any(weight => weight is not (0 or (>= 1e-6 and <= 1e6))) =>
            $"{Weights(point)} is out of range; each must be 0 or lie between 1e-6 and 1e6.",
        var weights when weights.Max() == 0 =>
            $"{Weights(point)} leaves no orbital interacting; for free electrons give U = 0 instead.",
        _ => null,
    };

    public static string? RefuseHund(Point point) => point is { J: not null, U: < 0 }
        ? Invariant($"J has no equations with an attractive U, such as U = {point.U}; leave out J, or keep U ≥ 0.")
        : null;

    public static string? RefuseAtoms(Point point)
    {
        HashSet<int> seen = [];
        foreach (var atom in point.Atoms)
        {
            if (atom.Count == 0)
                return "atoms has an atom without orbitals; give lists such as [[1,2,3],[4,5,6]].";
            foreach (int a in atom)
            {
                if (a < 0 || a >= point.Lattice.Orbitals)
                    return Invariant($"atoms has orbital {a + 1L}, counted from 1, but the model has {point.Lattice.Orbitals}.");
                if (!seen.Add(a))
                    return Invariant($"atoms has orbital {a + 1} twice; an orbital lies on one atom.");
            }

            if (atom.Count > MostOrbitalsOnAtom)
                return Invariant($"atoms has {atom.Count} orbitals on one atom, {Text(atom)}; at most {MostOrbitalsOnAtom} are allowed.");
            if (point.J is not null && point.UWeights.Count > 0 && atom.Any(a => point.UWeights[a] != point.UWeights[atom[0]]))
                return $"atoms puts the orbitals {Text(atom)} on one atom, but {Weights(point)} differs among them; it must be equal within an atom.";
        }

        return null;

        static string Text(IReadOnlyList<int> atom) => NamedValues.TextOf(atom.Select(a => a + 1));
    }

    public static string? RefuseDocc(Point point)
    {
        if (point.Docc is not { } docc || !point.Traits.HasSelfEnergy)
            return null;
        if (point.Lattice.Orbitals > 1)
            return Invariant($"docc = {docc} can be given only for one orbital; this lattice has {point.Lattice.Orbitals}.");
        if (point.J is not null)
            return Invariant($"docc = {docc} cannot be used with J, whose ansatz it would replace only in part; leave out one of them.");
        if (point.U <= 0)
            return Invariant($"docc = {docc} needs U > 0; {(point.U == 0 ? "at U = 0 the double occupancy is n²/4" : "it replaces the ansatz for a repulsive U only")}.");
        double lowest = Math.Max(point.N - 1, 0), highest = point.N * point.N / 4;
        return docc > lowest && docc < highest
            ? null
            : Invariant($"docc = {docc} is out of range; at n = {point.N} it must lie strictly between max(n - 1, 0) = {lowest:G12} and n²/4 = {highest:G12}.");
    }

    public static string? RefuseProbes(Point point)
    {
        var lattice = point.Lattice;
        if (point.Probes.Count > MostProbes)
            return Invariant($"probes has {point.Probes.Count} wave vectors; at most {MostProbes} are allowed.");
        var bad = point.Probes.FirstOrDefault(k =>
            (k.Count != lattice.Dimension && k.Count != lattice.HoppingDirections) || k.Any(x => !(Math.Abs(x) <= 1e6)));
        return bad is null
            ? null
            : Invariant($"probes has {List(bad)}; a wave vector of the {lattice} lattice has {lattice.Dimension} {(lattice.Dimension > 1 ? "components" : "component")}, in units of π, each at most 1e6 in size.");
    }

    public static string? RefuseSpectra(Point point)
    {
        double highest = HighestTemperature * point.Lattice.LargestHopping;
        if (point.RealFrequencies.Count > MostRealFrequencies)
            return Invariant($"spectra has {point.RealFrequencies.Count} frequencies; at most {MostRealFrequencies} are allowed.");
        foreach (double omega in point.RealFrequencies)
        {
            if (!(Math.Abs(omega) <= highest))
                return Invariant($"spectra has the frequency {omega}; each must lie within ±{highest:G12} (1e4 times the largest hopping).");
        }

        return null;
    }

    public static string? RefuseEta(Point point) =>
        point.Eta is { } eta && HighestTemperature * point.Lattice.LargestHopping is var highest && !(eta > 0 && eta <= highest)
            ? Invariant($"eta = {eta} is out of range; it must be above 0, and at most {highest:G12} (1e4 times the largest hopping).")
            : null;

    public static string? RefusePairing(Point point) => point is { Pairing: true, U: < 0 }
        ? Invariant($"pairing has no equations at U = {point.U}: its gap equation pairs by spin and charge fluctuations. With an attractive U every point gives chi_pair_Q, and 'tpsc tc --order singlet' gives Tc.")
        : null;

    public static string? RefuseThermodynamics(Point point) => point switch
    {
        { Thermodynamics: false } => null,
        { Method: not Method.Tpsc } =>
            $"thermodynamics has no equations for {point.Traits.Name}: it integrates the double occupancy of tpsc over U. Use method = tpsc.",
        { J: not null } => "thermodynamics has no equations with J: it integrates the double occupancy over U alone.",
        { Docc: not null } =>
            "thermodynamics cannot be used with docc: it needs the double occupancy at every U, which only the ansatz gives.",
        _ => null,
    };

    public static string? RefuseDistances(Point point)
    {
        var lattice = point.Lattice;
        if (point.Distances.Count > MostDistances)
            return Invariant($"distances has {point.Distances.Count} entries; at most {MostDistances} are allowed.");
        foreach (var (r1, r2, r3, a, b) in point.Distances)
        {
            long[] r = [r1, r2, r3];
            if (Math.Min(a, b) < 0 || Math.Max(a, b) >= lattice.Orbitals)
                return Invariant($"distances has the orbitals {a + 1L} and {b + 1L}, counted from 1, but the model has {lattice.Orbitals}.");
            if (r.Max(Math.Abs) > Lattice.LongestHopping)
                return Invariant($"distances has R = {List(r)}; each component may reach {Lattice.LongestHopping}.");
            if (Enumerable.Range(0, 3).Any(axis => r[axis] != 0 && !lattice.HasHoppingAlong(axis)))
                return $"distances has R = {List(r)}, which leads along a direction without hopping; that component must be 0.";
        }

        return null;
    }

    public static string? RefuseConductivity(Point point) => point switch
    {
        { Conductivity: null } => null,
        { Conductivity: { } axis } when !Enum.IsDefined(axis) => Invariant($"conductivity = {(int)axis} is unknown; use x, y or z."),
        { Method: not Method.Tpsc } => $"conductivity has no equations for {point.Traits.Name}; use method = tpsc.",
        { Lattice.Orbitals: > 1 and var count } => Invariant($"conductivity has equations for one band only; this model has {count} orbitals."),
        { U: < 0 } => Invariant($"conductivity has no equations for an attractive U, such as U = {point.U}."),
        _ => null,
    };

    private static PointFault? Check(Point point, bool withTemperature)
    {
        foreach (var key in PointKeys.All)
        {
            if ((withTemperature || key.Name != "T") && key.Fault(point) is { } message)
                return new(key.Name, message);
        }

        return null;
    }

    private static string Weights(Point point) => $"U_weights = {List(point.UWeights)}";

    private static string List<T>(IEnumerable<T> numbers) =>
        $"[{string.Join(", ", numbers.Take(40).Select(x => Invariant($"{x}")))}]";
}
