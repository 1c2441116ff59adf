using System.Runtime.CompilerServices;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Naming;
using static Tpsc.Physics.PointKey;

namespace Tpsc.Physics.Points;

/// <summary>A lattice as named values: its parameters if it has a name, and otherwise its hoppings and its cell.</summary>
internal static class StoredLattice
{
    // Many points share a lattice, and one from a file can have a million hoppings.
    private static readonly ConditionalWeakTable<Lattice, NamedValues> Encoded = [];
    private static readonly ConditionalWeakTable<NamedValues, Lattice> Decoded = [];

    public static NamedValues ValuesOf(Lattice lattice) => Encoded.GetValue(lattice, Encode);

    /// <exception cref="InvalidDataException">A name is unknown, and to ignore it would give another lattice.</exception>
    public static Lattice From(NamedValues values) => Decoded.GetValue(values, Decode);

    private static NamedValues Encode(Lattice lattice) => lattice.T is not null
        ? NamedValues.Of(
            ("name", lattice.Name), ("t", lattice.T), ("tp", lattice.Tp), ("tpp", lattice.Tpp), ("tz", lattice.Tz))
        : NamedValues.Of(
            ("name", lattice.Name),
            ("orbitals", (double)lattice.Orbitals),
            ("hoppings", lattice.Hoppings
                .SelectMany(h => (double[])[h.R1, h.R2, h.R3, h.From, h.To, h.Energy]).ToArray()),
            ("cell", lattice.Cell.Rows));

    private static Lattice Decode(NamedValues values)
    {
        string[] known = values["hoppings"] is null
            ? ["name", "t", "tp", "tpp", "tz"]
            : ["name", "orbitals", "hoppings", "cell"];
        if (values.Select(pair => pair.Key).Except(known).FirstOrDefault() is { } unknown)
            throw Unknown($"the key '{unknown}'");
        if (values.List<double>("hoppings") is { } terms)
        {
            var hoppings = terms.Chunk(6)
                .Select(h => new Hopping((int)h[0], (int)h[1], (int)h[2], h[5]) { From = (int)h[3], To = (int)h[4] });
            return Lattice.FromHoppings(hoppings, (int)(values.Number("orbitals") ?? 1))
                .InCell(new UnitCell([.. values.List<double>("cell") ?? []]));
        }

        string name = values.Text("name") ?? "";
        var lattice = NamedLattice.Find(name) is null
            ? throw Unknown($"the lattice '{name}'")
            : Lattice.Named(
                name, values.Number("t") ?? 1, values.Number("tp"), values.Number("tpp"), values.Number("tz"));
        var kept = Encode(lattice);
        return values.FirstOrDefault(pair => kept[pair.Key] is null && pair.Value is not 0.0).Key is { } dropped
            ? throw Unknown($"the key '{dropped}' for the {name} lattice")
            : lattice;
    }
}
