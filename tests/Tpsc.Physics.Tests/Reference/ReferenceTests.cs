using System.Text.Json;
using System.Text.Json.Nodes;
using Tpsc.Physics.Points;

namespace Tpsc.Physics.Tests.Reference;

/// <summary>
/// Values from an independent solver that uses complex transforms on the whole mesh and no symmetry. Each case must
/// hold to its own rtol. Those for one band are known to eight digits, which the default tolerance promises, and must hold to that too.
/// </summary>
public sealed class ReferenceTests
{
    private static readonly string[] Exponential = ["delta", "xi", "S_Q", "beta_S_Q", "chi_sp_Q", "chi_pair_Q"];

    public static TheoryData<string, double> Cases
    {
        get
        {
            TheoryData<string, double> cases = [];
            (string Name, double Known)[] files =
            [
                ("core", 1e-8), ("models", 1e-8), ("infinite", 1e-8), ("orbitals", 1.0), ("pairing", 1e-6), ("kanamori", 1.0), ("attractive", 1.0),
                ("conductivity", 1e-8), ("thermodynamics", 1e-5), ("probes", 1.0), ("correlators", 1.0), ("width", 1.0),
            ];
            foreach (var (name, known) in files)
            {
                foreach (var node in JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Reference", name + ".json")))!.AsArray())
                    cases.Add(node!.ToJsonString(), Math.Min(known, (double)node["rtol"]!));
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_solver_matches_the_reference(string json, double tolerance)
    {
        var node = JsonNode.Parse(json)!;
        var (point, expect) = (PointOf(node["spec"]!), node["expect"]!);
        if ((string)node["command"]! == "tc")
        {
            var order = Enum.Parse<Order>((string?)node["spec"]!["order"] ?? "magnetic", ignoreCase: true);
            Numbers.Close((double)expect["Tc"]!, Solver.FindTransition(point, order).Tc, tolerance);
            return;
        }

        var result = Solver.Solve(point);
        Assert.True(result.Status.ToString().Equals((string?)expect["status"] ?? "ok", StringComparison.OrdinalIgnoreCase), result.Message);
        if (expect["gap_singlet"] is not null)
            Assert.Equal(((string?)expect["gap_singlet"], (string?)expect["gap_triplet"]), (result.Pairing!.Singlet.Symmetry, result.Pairing.Triplet.Symmetry));
        var columns = Numbers.Columns(result);
        foreach (var (name, value) in Leaves(expect, ""))
        {
            if (Exponential.Contains(name))
                Numbers.Close(Math.Log(value), Math.Log(columns[name]!.Value), tolerance, name, floor: 1);
            else
                Numbers.Close(value, columns[name], tolerance, name);
        }
    }

    private static IEnumerable<(string, double)> Leaves(JsonNode node, string path) => node switch
    {
        JsonObject members => members.Where(m => m.Key is not ("k" or "spectra" or "status" or "gap_singlet" or "gap_triplet")).SelectMany(m => Leaves(m.Value!, $"{path}.{m.Key}")),
        JsonArray items => items.SelectMany((item, i) => Leaves(item!, $"{path}.{i}")),
        _ => [(path[1..], (double)node)],
    };

    private static Point PointOf(JsonNode spec)
    {
        double? Number(string key) => (double?)spec[key];
        string nk = spec["nk"]?.ToString() ?? "inf";
        var lattice = spec["hoppings"]?.Deserialize<double[][]>() is { } rows
            ? SampleLattices.Orbitals([.. rows.Select(r => ((int)r[0], (int)r[1], (int)r[2], (int)r[3] - 1, (int)r[4] - 1, r[5]))])
            : Lattice.Named((string?)spec["lattice"] ?? "square", 1, Number("tp"), Number("tpp"), Number("tz"));
        return new()
        {
            Lattice = spec["cell"]?.Deserialize<double[][]>() is { } cell ? lattice.WithCell(cell) : lattice,
            Method = MethodTraits.Named((string?)spec["method"] ?? "tpsc")!.Method,
            UWeights = spec["U_weights"]?.Deserialize<double[]>() ?? [],
            Mesh = nk == "inf" ? Mesh.Infinite : Mesh.Of(Array.ConvertAll(nk.Split('x'), int.Parse)),
            U = Number("U")!.Value,
            N = Number("n") ?? (Number("electrons")!.Value / lattice.Orbitals),
            T = Number("T") ?? 1,
            Pairing = (bool?)spec["pairing"] ?? false,
            J = Number("J") ?? (Number("J_over_U") * Number("U")),
            Up = Number("Up"),
            Atoms = [.. (spec["atoms"]?.Deserialize<int[][]>() ?? []).Select(atom => Array.ConvertAll(atom, a => a - 1))],
            Docc = Number("docc"),
            Conductivity = spec["conductivity"] is null ? null : CartesianAxis.X,
            ConductivityFrequencies = (int?)spec["frequencies"] ?? 16,
            Thermodynamics = (bool?)spec["thermodynamics"] ?? false,
            ProbeFrequencies = spec["probes"] is null ? 0 : (int?)spec["frequencies"] ?? 0,
            Distances = [.. (spec["distances"]?.Deserialize<int[][]>() ?? []).Select(r =>
                r.Length == 5 ? new Separation(r[0], r[1], r[2], r[3] - 1, r[4] - 1) : new(r[0], r[1], 0, 0, 0))],
            Probes = spec["probes"]?.Deserialize<double[][]>() ?? [],
        };
    }
}
