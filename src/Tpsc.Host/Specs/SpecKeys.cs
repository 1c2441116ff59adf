using Tpsc.Host.Input;
using Tpsc.Physics;
using Tpsc.Physics.Analyses.Spectra;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Points;
using static Tpsc.Host.Specs.ValueForm;

namespace Tpsc.Host.Specs;

/// <summary>
/// Every key of the spec. Its flag, its help, its place in the JSON Schema and its effect on the points follow from its
/// entry here; what a point holds is declared in <see cref="PointKeys"/>. The keys apply in the order written, so the
/// first varies slowest, and each sees what the earlier ones have set.
/// </summary>
internal static class SpecKeys
{
    private static readonly List<SpecKey> Declared = [];

    public static readonly SpecKey Title = Add(new("name", Text("TEXT"))
    {
        Help = "The sweep's name [default: the spec file's name]",
        NoEffect = (_, use) => use == SpecUse.Solve ? "on solve, which stores no sweep" : null,
        Synonyms = "title label",
    });

    public static readonly SpecKey Method = Add(new("method", Choice(MethodTraits.All.Select(m => m.Name)).OrList())
    {
        Help = "tpsc, tpsc+ or rpa [default: tpsc]",
        Read = (entry, _) =>
            Axis.Over(entry.AsChoices(MethodTraits.All, m => m.Name), (p, traits) => p with { Method = traits.Method }),
    });

    // The keys of the model are read together, by SpecLattices.
    public static readonly SpecKey Lattice = Add(new("lattice", Choice(NamedLattice.All.Select(l => l.Name)))
    {
        Help = $"{Spelling.OneOf(NamedLattice.All.Select(l => l.Name))} [default: square]",
        Sherbrooke = "dispersion_scheme",
    });

    public static readonly SpecKey Hr = Add(new("hr", Text("FILE"))
    {
        Help = "A band file in place of the lattice: Wannier90's _hr.dat or _tb.dat, or H-wave's transfer.dat",
        Replaces = ["lattice", "t", "tp", "tpp", "tz", "hoppings"],
        Synonyms = "wannier wannier90 tb transfer file",
    });

    public static readonly SpecKey Hoppings = Add(new("hoppings", Number().List("", 6, 6).List("BONDS", 1))
    {
        Help = "Bonds in place of the lattice, with h = -t and orbitals from 1: '[[R1,R2,R3,a,b,h],...]'",
        Replaces = ["lattice", "t", "tp", "tpp", "tz"],
        Synonyms = "bonds",
    });

    public static readonly SpecKey Cell = Add(new("cell", Number().List("", 3, 3).List("VECTORS", 3, 3))
    {
        Help = "Three Cartesian lattice vectors, as rows, for hr and hoppings [default: from the .win or _tb.dat]",
        Synonyms = "unit_cell unit_cell_cart lattice_vectors",
    });

    public static readonly SpecKey Symmetrize = Add(new("symmetrize", Number(Positive).OrSwitch())
    {
        Help = "Average hr or hoppings over the symmetry found within this largest change of a hopping; true chooses one",
        NoEffect = (p, _) => p.Lattice.T is null ? null : "on a named lattice, whose symmetry is exact",
        Synonyms = "symmetrise symmetry symprec",
    });

    public static readonly SpecKey Hopping = Add(new("t", Numbers())
    {
        Help = "First-neighbour hopping [default: 1]",
        Synonyms = "hopping t1",
    });

    public static readonly SpecKey Tp = Add(new("tp", Numbers())
    {
        Help = "Second hopping [default: 0; t on the triangular lattice]",
        Synonyms = "t' t2 tprime",
    });

    public static readonly SpecKey Tpp = Add(new("tpp", Numbers())
    {
        Help = "Third hopping [default: 0]",
        Synonyms = "t'' t3",
    });

    public static readonly SpecKey Tz = Add(new("tz", Numbers())
    {
        Help = "Hopping between the layers of bilayer and cubic [default: t]",
        Synonyms = "tperp t_perp",
    });

    public static readonly SpecKey Nk = Add(new("nk", ValueForm.Mesh().OrList())
    {
        Help = "Points per direction (64), sides (24x24x4), or inf [default: inf]",

        // 16 and "16x16" are one mesh.
        Read = (entry, _) => Axis.Over(entry.AsMeshes(), (p, mesh) => p with { Mesh = mesh })
            .DistinctBy(p => !p.Mesh.IsInfinite && p.Mesh.SidesOn(p.Lattice) is { } sides ? Physics.Mesh.Of(sides) : p.Mesh),
        Sherbrooke = "nkx",
        Synonyms = "mesh kmesh grid size l n_k nky",
    });

    public static readonly SpecKey U = Add(Swept("U", "On-site interaction; below 0 it attracts (required)") with
    {
        Synonyms = "interaction",
    });

    public static readonly SpecKey UWeights = Add(new(
        "U_weights", Number("'minimum': 0").List("LIST", 1, Physics.Lattice.MostOrbitals))
    {
        Help = "A factor on U for each orbital: 1,0,0 [default: all 1]",

        // Weights that are all 1 give the same point as none.
        Read = (entry, _) => Axis.Set(entry.AsVector(), (p, w) =>
            w.Length == p.Lattice.Orbitals && w.All(x => x == 1) ? p : p with { UWeights = w }),
        NoEffect = (p, _) => p is { U: 0, J: null } ? "at U = 0" : null,
        Synonyms = "weights",
    });

    public static readonly SpecKey Atoms = Add(new(
        "atoms", Integer("'minimum': 1").List("", 1, PointLimits.MostOrbitalsOnAtom).List("LISTS", 0))
    {
        Help = "The orbitals of each atom, for J: '[[1,2,3],[4,5,6]]' [default: from the .win or the Wannier centres]",
        Read = (entry, _) => Axis.Set(entry.AsAtoms(), (p, atoms) => p with { Atoms = atoms }),
        NoEffect = (p, _) => p.J is null ? "without J; for U′ without Hund's coupling, give J = 0" : null,
        Synonyms = "sites shells",
    });

    public static readonly SpecKey J = Add(Swept("J", "Hund's coupling and pair hopping. Giving it, even as 0, switches Up on") with
    {
        NoEffect = OnLoneOrbitals,
        Synonyms = "hund jh j_h jhund",
    });

    public static readonly SpecKey JOverU = Add(new("J_over_U", Numbers())
    {
        Help = "J as a fraction of U, in place of J",

        // At U = 0 every fraction is the same point.
        Read = (entry, _) => Axis.Over(entry.AsNumbers(), (p, ratio) => p with { J = NumberRange.AsTyped(ratio * p.U) })
            .DistinctBy(p => p.J),
        NoEffect = OnLoneOrbitals,
        Replaces = ["J"],
        Synonyms = "j/u",
    });

    public static readonly SpecKey Up = Add(Swept("Up", "The repulsion between two orbitals of an atom, with J [default: U - 2J]") with
    {
        NoEffect = OnLoneOrbitals,
        Synonyms = "u' u′ uprime u_prime",
    });

    public static readonly SpecKey N = Add(Swept("n", "Electrons per orbital, between 0 and 2 [default: 1]") with
    {
        Synonyms = "filling density",
    });

    public static readonly SpecKey Electrons = Add(new("electrons", Numbers(Positive))
    {
        Help = "Electrons per cell, in place of n",
        Read = (entry, _) => Axis.Over(entry.AsNumbers(), (p, count) => count > 0 && count < 2 * p.Lattice.Orbitals
            ? p with { N = count / p.Lattice.Orbitals }
            : throw entry.Refuse(count, "is out of range; it must lie strictly between 0 and "
                + $"{2 * p.Lattice.Orbitals}, two for each orbital.{DecimalComma.Hint(entry)}")),
        Replaces = ["n"],
        Synonyms = "nelec nelect ne ncond",
    });

    public static readonly SpecKey Docc = Add(new("docc", Numbers($"{Positive}, 'exclusiveMaximum': 1"))
    {
        Help = "A double occupancy to use in place of the TPSC ansatz, for one orbital",
        Read = (entry, _) =>
            Axis.Over(entry.AsNumbers(), (p, docc) => p with { Docc = docc }).Where(p => p.Traits.HasSelfEnergy),
        NoEffect = (p, _) => p.Traits.HasSelfEnergy ? null : $"on {p.Traits.Name}",
    });

    public static readonly SpecKey Order = Add(new("order", Choice(Enum.GetValues<Order>().Select(NameOf)).OrList())
    {
        Help = "What tc seeks: magnetic, singlet or triplet [default: magnetic]",
        Read = (entry, _) =>
            Axis.Over(entry.AsChoices(Enum.GetValues<Order>(), NameOf), (p, order) => p with { Seeks = order }),
        Uses = SpecUse.Transition,
        Synonyms = "channel",
    });

    public static readonly SpecKey Temperature = Add(new("T", Numbers(LimitsOf("T"), orKelvin: true))
    {
        Help = "Temperature (this or beta is required); with hr or hoppings in eV also in kelvin: 300K",
        Read = (entry, spec) =>
            Axis.Over(entry.AsTemperatures(inElectronVolts: spec.Has(Hr) || spec.Has(Hoppings)), (p, t) => p with { T = t }),
        Uses = SpecUse.WithTemperature,
        Synonyms = "temp temps temperature temperatures kt kelvin",
    });

    public static readonly SpecKey Beta = Add(new("beta", Numbers(Positive))
    {
        Help = "1/T",
        Read = (entry, _) => Axis.Over(entry.AsNumbers(), (p, beta) => beta > 0
            ? p with { T = 1 / beta }
            : throw entry.Refuse(beta, $"is out of range; it must be above 0.{DecimalComma.Hint(entry)}")),
        Uses = SpecUse.WithTemperature,
        Replaces = ["T"],
        Synonyms = "β",
    });

    public static readonly SpecKey Tol = Add(new("tol", Number(LimitsOf("tol")))
    {
        Help = "Target accuracy [default: 1e-8]",
        Read = (entry, _) => Axis.Set(entry.AsNumber(), (p, tol) => p with { Tolerance = tol }),
        Sherbrooke = "IR_tol",
        Synonyms = "tolerance eps accuracy",
    });

    public static readonly SpecKey Eta = Add(new("eta", Number(Positive))
    {
        Help = "The spectra's distance from the real axis [default: 0.1 times the largest hopping]",
        Read = (entry, spec) =>
            Axis.Set(entry.AsNumber(), (p, eta) => p with { Eta = eta }).Where(_ => AsksForSpectra(spec)),
        NoEffect = (p, _) => p.RealFrequencies.Count == 0 ? "without spectra" : null,
        Uses = SpecUse.WithTemperature,
        Synonyms = "broadening η",
    });

    public static readonly SpecKey Spectra = Add(new("spectra", Numbers().OrSwitch())
    {
        Help = "Real frequencies for A, the self-energy and Im chi: lin:-4:4:201, "
            + "or true for a window that shows the bands",
        Read = (entry, _) => entry.AsSwitchOrNull() switch
        {
            null => Axis.Set(
                entry.AsNumbers(PointLimits.MostRealFrequencies), (p, omega) => p with { RealFrequencies = omega }),
            true => DefaultWindow(),
            false => Axis.Unchanged,
        },
        Uses = SpecUse.WithTemperature,
        Synonyms = "omega spectrum dos",
    });

    public static readonly SpecKey Probes = Add(new(
        "probes", Number().List("", 1, 3).List("VECTORS", 0, PointLimits.MostProbes))
    {
        Help = "Wave vectors, in units of pi, for the self-energy, A0 and the spectra: '[[1,0],[0.5,0.5]]'",
        Read = (entry, _) => Axis.Set(entry.AsWaveVectors(), (p, probes) => p with { Probes = probes })
            .Where(p => p.Traits.HasSelfEnergy || p.RealFrequencies.Count > 0),
        NoEffect = (p, _) => p.Traits.HasSelfEnergy || p.RealFrequencies.Count > 0 ? null : $"on {p.Traits.Name}",
        Uses = SpecUse.WithTemperature,
        Synonyms = "k kpoints",
    });

    public static readonly SpecKey Pairing = Add(new("pairing", Switch)
    {
        Help = "Solve the gap equation, for the leading singlet and triplet",
        Read = (entry, _) => Axis.Set(entry.AsSwitch(), (p, pairing) => p with { Pairing = pairing }),
        Uses = SpecUse.WithTemperature,
        Synonyms = "gap eliashberg superconductivity",
    });

    public static readonly SpecKey Path = Add(new("path", Text("CORNERS").Or(Number().List("", 1, 3).List("", 2)) with { IsText = true })
    {
        Help = "Corners of the path for spectra and figures: 'G X M G', '[[0,0],[1,0]]', or win [default: the standard path]",

        // SpecLattices reads the path of the .win.
        Read = (entry, _) => entry.IsWinPath() ? Axis.Unchanged : Axis.Set(entry.AsPath(), (p, path) => p with { Path = path }),
        NoEffect = (p, use) => use == SpecUse.Solve ? p.RealFrequencies.Count > 0 ? null : "on solve without spectra"
            : p is { HasArrays: false, Lattice: { Orbitals: 1, T: not null } } ? "without spectra or fields, as no figure has a path"
            : null,
        Synonyms = "kpath k_path kpoint_path",
    });

    public static readonly SpecKey Thermodynamics = Add(new("thermodynamics", Switch)
    {
        Help = "Give the free energy, the entropy, the energy and the specific heat",
        Read = (entry, _) => Axis.Set(entry.AsSwitch(), (p, wanted) => p with { Thermodynamics = wanted }),
        Uses = SpecUse.WithTemperature,
        Synonyms = "thermo entropy free_energy specific_heat energy",
    });

    public static readonly SpecKey Distances = Add(new(
        "distances", Integer().List("", 1, 5).List("VECTORS", 0, PointLimits.MostDistances))
    {
        Help = "Lattice vectors for the spin and charge correlators: '[[1,0],[1,1]]'; with several orbitals [R1,R2,R3,a,b]",
        Read = (entry, _) => Axis.SetByLattice(entry.AsSeparations, (p, distances) => p with { Distances = distances }),
        NoEffect = (p, _) => p.U < 0 ? "at U < 0, where the spin and charge channels are not solved" : null,
        Uses = SpecUse.WithTemperature,
        Synonyms = "correlators correlator correlations",
    });

    public static readonly SpecKey Conductivity = Add(new("conductivity", Choice(["x", "y", "z"]).OrSwitch())
    {
        Help = "Give the current response along x, y or z; true is x",
        Read = (entry, _) => Axis.Set<CartesianAxis?>(
            entry.AsSwitchOrNull() is { } wanted ? wanted ? CartesianAxis.X : null
                : entry.AsChoices(Enum.GetValues<CartesianAxis>(), NameOf) is [var axis] ? axis
                : throw entry.Refuse("is a list; give one axis."),
            (p, along) => p with { Conductivity = along }),
        Uses = SpecUse.WithTemperature,
        Synonyms = "current resistivity transport optical",
    });

    public static readonly SpecKey Fields = Add(new("fields", Switch)
    {
        Help = "Write each point's arrays to DIR/fields/ID.h5",
        Read = (entry, _) =>
            Axis.Set(entry.AsSwitch(), (p, wanted) => p with { FieldFrequencies = wanted ? Point.DefaultFrequencies : 0 }),
        Uses = SpecUse.WithTemperature,
    });

    public static readonly SpecKey Frequencies = Add(new("frequencies", Count(PointLimits.MostFrequencies))
    {
        Help = "Matsubara frequencies in the arrays and the conductivity [default: 16]; if given, the probes hold as many",
        Read = (entry, _) => Axis.Set(entry.AsCount(PointLimits.MostFrequencies), (p, count) => p with
        {
            FieldFrequencies = p.FieldFrequencies > 0 ? count : 0,
            ProbeFrequencies = p.Probes.Count > 0 && p.Traits.HasSelfEnergy ? count : 0,
            ConductivityFrequencies = p.Conductivity is null ? p.ConductivityFrequencies : count,
        }),
        NoEffect = (p, _) => p is { FieldFrequencies: 0, ProbeFrequencies: 0, Conductivity: null }
            ? p.Traits.HasSelfEnergy ? "without fields, probes or conductivity" : $"on {p.Traits.Name} without fields"
            : null,
        Uses = SpecUse.WithTemperature,
    });

    public static readonly SpecKey WmaxMult = Add(new("wmax_mult", Number())
    {
        Help = "The Sherbrooke code's cutoff. It has no effect",
        NoEffect = (_, _) => "here, since the solver chooses and verifies its own cutoff",
        Uses = SpecUse.None,
    });

    public static readonly SpecKey Schema = Add(new("$schema", Text("FILE"))
    {
        Help = "Where an editor finds the JSON Schema. It has no effect",
        Uses = SpecUse.None,
    });

    public static IReadOnlyList<SpecKey> All => Declared;

    /// <summary>The keys that have an effect.</summary>
    public static IEnumerable<SpecKey> Effective => Declared.Where(key => key.Uses != SpecUse.None);

    /// <summary>
    /// The key that a word names. Only <c>t</c> and <c>T</c> differ by case, and a hyphen may stand for an underscore.
    /// </summary>
    public static SpecKey? Find(string word) =>
        Declared.Find(key => key.Name == word)
        ?? Declared.Find(key => Same(word, key.Name) || Same(word, key.Sherbrooke));

    /// <summary>The key for which other codes and papers use this word.</summary>
    public static SpecKey? Meant(string word) =>
        word is "" ? null : Declared.Find(key => key.Synonyms.Split(' ').Contains(word.ToLowerInvariant()));

    /// <summary>The key that an unknown word means, by its sense or its spelling, or null if none is near.</summary>
    public static string? Nearest(string word) =>
        Meant(word)?.Name
        ?? Spelling.Nearest(word, Declared.SelectMany(key => new[] { key.Name, key.Sherbrooke }).OfType<string>());

    private static bool AsksForSpectra(SpecEntries spec) => spec[Spectra] is { } entry && entry.AsSwitchOrNull() != false;

    private static bool Same(string word, string? name) =>
        word.Replace('-', '_').Equals(name, StringComparison.OrdinalIgnoreCase);

    private static string NameOf<T>(T choice)
        where T : Enum => choice.ToString().ToLowerInvariant();

    /// <summary>A number of the point that takes lists and ranges, as <see cref="PointKeys"/> declares it.</summary>
    private static SpecKey Swept(string name, string help)
    {
        var set = PointKeys.Find(name)!.Set;
        return new(name, Numbers(LimitsOf(name)))
        {
            Help = help,
            Read = (entry, _) => Axis.Over(entry.AsNumbers(), (p, value) => set(p, value)),
        };
    }

    private static string? OnLoneOrbitals(Point point, SpecUse use) =>
        point.SharesAnAtom ? null
        : point is { Atoms: [], Lattice: { T: not null, Orbitals: > 1 } }
            ? $"on the {point.Lattice.Name} lattice, each of whose sites is an atom; to put two orbitals on one, give atoms = [[1,2]]"
        : "where no two interacting orbitals share an atom";

    private static SpecKey Add(SpecKey key)
    {
        Declared.Add(key);
        return key;
    }

    /// <summary>Gives each valid point its own window. Equal windows share one list, since a sweep can be long.</summary>
    private static Axis DefaultWindow()
    {
        IReadOnlyList<double> last = [];
        return Axis.Set(point =>
        {
            var window = SpectralWindow.Of(point);
            last = window.SequenceEqual(last) ? last : window;
            return point with { RealFrequencies = last };
        }).Where(point => PointLimits.Check(point) is null);
    }
}
