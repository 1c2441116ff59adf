using Tpsc.Physics.Analyses.Spectra.Equations;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Analyses.Spectra.Curves;

/// <summary>Im χ of each channel at the user's frequencies: at the wave vectors of some tables, and the first one's local part.</summary>
/// <param name="reader">For those frequencies.</param>
internal sealed class ResponseSpectra(Vertices vertices, BubbleReader reader, double[] omegas, WaveVectorList points, CurveTable[] tables)
{
    public static readonly string[] Names = ["chi_sp_im", "chi_ch_im"];

    private readonly ZoneSum _local = new(points.Count, points.Zone.Orbitals * omegas.Length);

    /// <summary>The mean over the zone and the orbitals.</summary>
    public (string Name, double[] Curve) Local => ("chi_sp_local_im", [.. _local.Totals.Chunk(omegas.Length)
        .Aggregate((sum, next) => [.. sum.Zip(next, (x, y) => x + y)])
        .Select((sum, j) => omegas[j] == 0 ? 0 : sum / points.Zone.Sites / points.Zone.Orbitals)]);

    /// <summary>Takes the wave vectors that the bubble is held at.</summary>
    public void Take(TimeSeries bubble, ScratchLoops loops)
    {
        var zone = points.Zone;
        double[] ones = [.. Enumerable.Repeat(1.0, bubble.Elements)];
        long bytes = Tile.Bytes(2L * (bubble.Times.Count + omegas.Length), zone.Orbitals);
        _local.Add("χsp and χch", bubble.Points, bytes, loops, (first, local) =>
        {
            using Tile chi = new(omegas.Length, zone.Orbitals), screened = new(omegas.Length, zone.Orbitals);
            reader.Read(bubble, first, chi);
            foreach (string name in Array.Exists(tables, table => table.Wants(first)) ? Names : Names[..1])
            {
                screened.Clear();
                TileEquations.AddScreened(screened, chi, name == Names[0] ? Screening.Spin(vertices) : Screening.Charge(vertices), ones);
                if (name == Names[0] && first < zone.Count)
                    TileEquations.AddDiagonals(local, screened, zone.K.Weights.AsSpan(first));
                foreach (var table in tables)
                    table.Take(name, first, (j, lane) => omegas[j] == 0 ? 0 : screened.Trace(j, lane).Imaginary);
            }
        });
    }

    /// <summary>The most by which a curve has the wrong sign, against the largest value of its kind.</summary>
    /// <param name="floor">The least scale, for curves that are all close to 0.</param>
    public double WrongSign(double floor)
    {
        double Of(IEnumerable<double> values) =>
            values.Select((value, i) => -Math.Sign(omegas[i % omegas.Length]) * value).Aggregate(0.0, Math.Max)
            / values.Select(Math.Abs).Aggregate(floor, Math.Max);
        return Names.Max(name => Of(tables.SelectMany(table => table.Arrays("", "")).Where(a => a.Name == name).SelectMany(a => a.Reals.ToArray())));
    }
}
