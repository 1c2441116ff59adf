using Tpsc.Host.Input;

namespace Tpsc.Host.Specs;

/// <summary>A key of the spec, which is also a flag.</summary>
/// <param name="Name">The key as the documentation spells it.</param>
/// <param name="ValueName">What stands for its value in the help.</param>
/// <param name="Help">Its line in the help.</param>
/// <param name="Sherbrooke">Its name in an input file of the Sherbrooke code, if that differs.</param>
internal sealed record SpecKey(string Name, string ValueName, string Help, string? Sherbrooke = null)
{
    public static readonly SpecKey Title = new("name", "TEXT", "The sweep's name [default: the spec file's name]");
    public static readonly SpecKey Method = new("method", "LIST", "tpsc, tpsc+ or rpa [default: tpsc]");
    public static readonly SpecKey Lattice = new("lattice", "NAME", "square, triangular, cubic or chain [default: square]", "dispersion_scheme");
    public static readonly SpecKey Hr = new("hr", "FILE", "A one-orbital Wannier90 _hr.dat, in place of the lattice and its hoppings");
    public static readonly SpecKey Hopping = new("t", "NUMBERS", "First-neighbour hopping [default: 1]");
    public static readonly SpecKey Tp = new("tp", "NUMBERS", "Second hopping [default: 0; t on the triangular lattice]");
    public static readonly SpecKey Tpp = new("tpp", "NUMBERS", "Third hopping [default: 0]");
    public static readonly SpecKey U = new("U", "NUMBERS", "On-site repulsion (required)");
    public static readonly SpecKey N = new("n", "NUMBERS", "Electrons per site, between 0 and 2 [default: 1]");
    public static readonly SpecKey Temperature = new("T", "NUMBERS", "Temperature (this or beta is required)");
    public static readonly SpecKey Beta = new("beta", "NUMBERS", "1/T");
    public static readonly SpecKey Nk = new("nk", "LIST", "Points per direction (64), sides (24x24x4), or inf [default: inf]", "nkx");
    public static readonly SpecKey Docc = new("docc", "NUMBERS", "A double occupancy to use in place of the TPSC ansatz");
    public static readonly SpecKey Probes = new("probes", "VECTORS", "Wave vectors, in units of pi, for the self-energy and A0: '[[1,0],[0.5,0.5]]'");
    public static readonly SpecKey Fields = new("fields", "true|false", "Write each point's arrays to DIR/fields/ID.h5");
    public static readonly SpecKey Frequencies = new("frequencies", "COUNT", "Matsubara frequencies in the arrays [default: 16]");
    public static readonly SpecKey Tol = new("tol", "NUMBER", "Target accuracy [default: 1e-8]", "IR_tol");

    /// <summary>The Sherbrooke code's cutoff. The solver chooses and verifies its own.</summary>
    public static readonly SpecKey WmaxMult = new("wmax_mult", "NUMBER", "Has no effect");

    /// <summary>Where an editor finds the JSON Schema.</summary>
    public static readonly SpecKey Schema = new("$schema", "FILE", "Has no effect");

    /// <summary>The keys that have an effect.</summary>
    public static readonly SpecKey[] Effective = [Title, Method, Lattice, Hr, Hopping, Tp, Tpp, U, N, Temperature, Beta, Nk, Docc, Probes, Fields, Frequencies, Tol];

    public static readonly SpecKey[] All = [.. Effective, WmaxMult, Schema];

    /// <summary>The key that a word names. Only <c>t</c> and <c>T</c> differ by case.</summary>
    public static SpecKey? Find(string word) =>
        Array.Find(All, key => key.Name == word)
        ?? Array.Find(All, key => word.Equals(key.Name, StringComparison.OrdinalIgnoreCase) || word.Equals(key.Sherbrooke, StringComparison.OrdinalIgnoreCase));

    /// <summary>The key that an unknown word most likely means, by its sense if it is a common word, else by its spelling.</summary>
    public static string Nearest(string word) =>
        Meant(word)?.Name ?? Spelling.Nearest(word, All.Select(key => key.Name).Concat(All.Select(key => key.Sherbrooke).OfType<string>()));

    /// <summary>The key for which other codes and papers use this word.</summary>
    public static SpecKey? Meant(string word) => word.ToLowerInvariant() switch
    {
        "temp" or "temps" or "temperature" or "temperatures" or "kt" => Temperature,
        "β" => Beta,
        "filling" or "density" or "doping" or "mu" => N,
        "mesh" or "kmesh" or "grid" or "size" or "l" or "n_k" or "nky" => Nk,
        "hopping" or "t1" => Hopping,
        "t'" or "t2" or "tprime" => Tp,
        "t''" or "t3" => Tpp,
        "interaction" => U,
        "tolerance" or "eps" or "accuracy" => Tol,
        "wannier" => Hr,
        _ => null,
    };
}
