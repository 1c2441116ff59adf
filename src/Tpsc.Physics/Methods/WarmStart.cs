using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Methods;

/// <summary>Where the iteration of TPSC+ begins.</summary>
/// <param name="V">V(r, τ), which the iteration changes in place.</param>
/// <param name="Ratios">The ratios of the Usp_a.</param>
internal sealed record FirstGuess(LatticeField V, Vertex Ratios);

/// <summary>
/// Carries the fixed point of TPSC+, or the gaps, from one solve of a search for Tc to the next. Its last temperatures lie
/// close together, so each is a few steps from the one before. It serves one model at one U and n.
/// </summary>
internal sealed class WarmStart : IDisposable
{
    // Over a longer way in ln T, the iteration might follow a solution that a single point would not find.
    private const double Reach = 0.05;

    private (Sampling Sampling, NodeArray V, Vertex Ratios)? _kept;
    private IDisposable? _analysis;

    /// <summary>What an analysis keeps from one solve to the next. It is made when it is first asked for.</summary>
    public T Of<T>()
        where T : IDisposable, new() => (T)(_analysis ??= new T());

    /// <summary>Takes over the values of a converged V, and leaves it with undefined ones.</summary>
    public void Keep(LatticeField v, Vertex ratios)
    {
        _kept?.V.Dispose();
        var own = v.Sampling.NewArray();
        own.Exchange(v.Values);
        _kept = (v.Sampling, own, ratios);
    }

    /// <summary>What was kept, on this mesh and basis; null if the temperatures are not close, or there is a core.</summary>
    public FirstGuess? Take(Sampling sampling, Workspace workspace)
    {
        if (sampling.Core is not null || _kept is not var (earlier, values, ratios))
            return null;
        _kept = null;
        using (values)
            return Math.Abs(Math.Log(earlier.T / sampling.T)) > Reach ? null : new(Resample(earlier, values, sampling, workspace), ratios);
    }

    public void Dispose()
    {
        _kept?.V.Dispose();
        _analysis?.Dispose();
        (_kept, _analysis) = (null, null);
    }

    private static LatticeField Resample(Sampling from, NodeArray values, Sampling to, Workspace workspace) =>
        Owned.Fill(new LatticeField(to, Statistics.Bosonic, Domain.SpaceAndTime), field =>
        {
            var result = field.Values;
            var toNewTimes = from.Basis.EvenAt(to.Basis.Times);
            foreach (var bonds in to.Zone.Classes)
            {
                workspace.For(bonds.Zone.Count, (start, end) =>
                {
                    for (int point = start; point < end; point++)
                    {
                        double[] v = toNewTimes.Apply(values.At(NearestBond(from.Zone, bonds, point)));
                        for (int node = 0; node < result.Nodes; node++)
                            result[bonds.First + point, node] = v[node];
                    }
                });
            }
        });

    // Beyond the earlier cell G0 has all but vanished, so there V may repeat that cell's edge.
    private static int NearestBond(OrbitalZone earlier, BondClass bonds, int point)
    {
        int[] r = bonds.Zone.Position(point), sides = earlier.Axes.Sides;
        for (int axis = 0; axis < 3; axis++)
            r[axis] = Math.Clamp(r[axis], -sides[axis] / 2, sides[axis] / 2);
        return earlier.BondOf(earlier.Symmetry.Pair(bonds.From, bonds.To), r[0], r[1], r[2]);
    }
}
