using System.Reflection;
using Tpsc.Actors.Planning;
using Tpsc.Physics;

namespace Tpsc.Actors.Tests.Planning;

public sealed class PointIdTests
{
    private static readonly Point Plain = new() { Lattice = Lattice.Bilayer(), U = 4, T = 0.5 };
    private static readonly Point Rpa = Plain with { Method = Method.Rpa };
    private static readonly Point Spectra = Plain with { RealFrequencies = [0, 1] };
    private static readonly Point Hund = Plain with { J = 0.5, Atoms = [[0, 1]] };
    private static readonly Lattice Planar = Lattice.FromHoppings(Lattice.Square().Hoppings);

    private static readonly Point[] Distinct =
    [
        Plain, Rpa, Spectra,
        Plain with { U = 3 }, Plain with { T = 1 }, Plain with { N = 0.9 }, Plain with { Mesh = Mesh.Of(8) },
        Plain with { Docc = 0.1 }, Plain with { Tolerance = 1e-6 }, Plain with { FieldFrequencies = 1 },
        Plain with { Probes = [[1, 0]] }, Plain with { UWeights = [0, 1] }, Plain with { Pairing = true },
        Spectra with { RealFrequencies = [0, 2] }, Spectra with { Eta = 0.2 },
        Spectra with { Method = Method.Rpa }, Spectra with { Method = Method.Rpa, Probes = [[1, 0]] },
        Plain with { Seeks = Order.Magnetic }, Plain with { U = -4 }, Spectra with { Path = "G X" },
        Plain with { J = 0 }, Hund, Hund with { J = 0.6 }, Hund with { Up = 2 }, Hund with { Atoms = [] },
        Plain with { Thermodynamics = true }, Plain with { Distances = [new(1, 0, 0, 0, 1)] }, Plain with { Distances = [new(1, 0, 0, 1, 0)] },
        Plain with { Probes = [[1, 0]], ProbeFrequencies = 4 }, Plain with { Probes = [[1, 0]], ProbeFrequencies = 5 },
        Plain with { Conductivity = CartesianAxis.X }, Plain with { Conductivity = CartesianAxis.Y },
        Plain with { Conductivity = CartesianAxis.X, ConductivityFrequencies = 4 },
        .. Enum.GetValues<Order>().Select(order => Plain with { T = 0, Seeks = order }),
        .. ((Lattice[])
        [
            Lattice.Bilayer(tz: 2), Lattice.Cubic(), Lattice.LayeredCubic(0.5), Planar,
            Planar.WithCell([[1, 0, 0], [0, 2, 0], [0, 0, 1]]),
            Lattice.FromHoppings(Planar.Hoppings, orbitals: 2),
            Lattice.FromHoppings(Planar.Hoppings.Select(h => h with { From = 1, To = 1 })),
        ]).Select(lattice => Plain with { Lattice = lattice }),
    ];

    [Fact]
    public void Every_input_that_can_change_a_result_changes_the_id() => Assert.Distinct(Distinct.Select(PointId.Of));

    [Fact]
    public void Every_member_of_a_point_has_a_key_and_is_tried_above()
    {
        var members = typeof(Point).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(member => member.CanWrite);

        Assert.All(members, member => Assert.Contains(Distinct, point => !Equals(member.GetValue(point), member.GetValue(Plain))));
        Assert.All(Distinct, point => Assert.Equal(point, PointKeys.From(PointKeys.ValuesOf(point))));
    }

    [Fact]
    public void An_input_at_its_default_or_without_effect_leaves_the_id_alone() => Assert.All(
        (ValueTuple<Point, Point>[])
        [
            (Plain, Plain with { UWeights = [1, 1] }),
            (Plain, Plain with { Eta = 0.3, Atoms = [[0, 1]], ProbeFrequencies = 4, ConductivityFrequencies = 4, Path = "G X" }),
            (Hund, Hund with { Atoms = [[1, 0]], Up = 3 }),
            (Hund with { Atoms = [] }, Hund with { Atoms = [[1], [0]] }),
            (Plain with { Probes = [[1, 0]], FieldFrequencies = 4 }, Plain with { Probes = [[1, 0]], FieldFrequencies = 4, ProbeFrequencies = 4 }),
            (Spectra, Spectra with { Eta = 0.1, RealFrequencies = [-0.0, 1] }),
            (Rpa, Rpa with { Probes = [[1, 0]], Docc = 0.1 }),
            (Plain with { Lattice = Lattice.Cubic() }, Plain with { Lattice = Lattice.LayeredCubic(1) }),
            (Plain with { Lattice = Planar }, Plain with { Lattice = Planar.WithCell([[0, 3.8, 0], [3.8, 0, 0], [0, 0, 13]]) }),
        ],
        pair => Assert.Equal(PointId.Of(pair.Item1), PointId.Of(pair.Item2)));

    [Fact]
    public void The_hash_is_the_runtimes_at_every_length_of_the_last_block() => Assert.All(Enumerable.Range(0, 200).Append(100_003), length =>
    {
        byte[] message = new byte[length];
        new Random(length).NextBytes(message);
        Assert.Equal(System.Security.Cryptography.SHA256.HashData(message), Sha256.Hash(message));
    });

    [Fact]
    public void Ids_are_those_that_version_0_1_printed()
    {
        var search = new Point { Lattice = Lattice.Square(), Method = Method.Rpa, Mesh = Mesh.Of(8), U = 4, T = 0, Seeks = Order.Magnetic };

        Assert.Equal("p2e27a121904f375ecfc3", PointId.Of(search));
        Assert.Equal("h6deff29442", PointId.Of(Planar));
        Assert.Equal("h6deff29442", PointId.Of(Planar.WithCell([[1, 0, 0], [0, 2, 0], [0, 0, 1]])));
    }
}
