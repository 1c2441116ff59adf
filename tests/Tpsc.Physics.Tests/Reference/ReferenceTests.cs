using System.Text.Json;
using System.Text.Json.Nodes;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Reference;

/// <summary>
/// Values from an independent solver that uses complex transforms on the whole mesh and no symmetry. They are given to
/// eleven digits, and the default tolerance promises eight, so that is what is asked here.
/// </summary>
public sealed class ReferenceTests
{
    private static readonly string[] Exponential = ["delta", "xi", "S_Q", "beta_S_Q", "chi_sp_Q"];

    public static TheoryData<string> Cases => new(
        Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Reference")).Order()
            .SelectMany(file => JsonNode.Parse(File.ReadAllText(file))!.AsArray(), (_, node) => node!.ToJsonString()));

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_solver_matches_the_reference(string json)
    {
        var node = JsonNode.Parse(json)!;
        var (point, expect) = (PointOf(node["spec"]!), node["expect"]!);
        if ((string)node["command"]! == "tc")
        {
            Numbers.Close((double)expect["Tc"]!, TransitionSearch.Find(point, new(), default).Tc, 1e-8);
            return;
        }

        var result = Solver.Solve(point);
        Assert.Equal((string)expect["status"]!, result.Status.ToString(), ignoreCase: true);
        var columns = Numbers.Columns(result);
        foreach (var (name, value) in Leaves(expect, ""))
        {
            if (Exponential.Contains(name))
                Numbers.Close(Math.Log(value), Math.Log(columns[name]!.Value), 1e-8, name, floor: 1);
            else
                Numbers.Close(value, columns[name], 1e-8, name);
        }
    }

    private static IEnumerable<(string, double)> Leaves(JsonNode node, string path) => node switch
    {
        JsonObject members => members.Where(m => m.Key is not ("k" or "status")).SelectMany(m => Leaves(m.Value!, $"{path}.{m.Key}")),
        JsonArray items => items.SelectMany((item, i) => Leaves(item!, $"{path}.{i}")),
        _ => [(path[1..], (double)node)],
    };

    private static Point PointOf(JsonNode spec)
    {
        double? Number(string key) => (double?)spec[key];
        double tp = Number("tp") ?? 0, tpp = Number("tpp") ?? 0;
        string nk = spec["nk"]!.ToString();
        return new()
        {
            Lattice = (string)spec["lattice"]! switch
            {
                "chain" => Lattice.Chain(1, tp, tpp),
                "cubic" => Lattice.Cubic(1, tp, tpp),
                "triangular" => Lattice.Triangular(1, Number("tp")),
                _ => Lattice.Square(1, tp, tpp),
            },
            Method = Enum.Parse<Method>(((string)spec["method"]!).Replace("+", "Plus", StringComparison.Ordinal), ignoreCase: true),
            Mesh = nk == "inf" ? Mesh.Infinite : Mesh.Of(Array.ConvertAll(nk.Split('x'), int.Parse)),
            U = Number("U")!.Value,
            N = Number("n")!.Value,
            T = Number("T") ?? 1,
            Docc = Number("docc"),
            Probes = spec["probes"]?.Deserialize<double[][]>() ?? [],
        };
    }
}
