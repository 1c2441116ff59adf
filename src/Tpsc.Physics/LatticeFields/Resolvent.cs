using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.LatticeFields;

/// <summary>What Σ changes in a Green function's traces, for one spin, summed over the orbitals and in units of T.</summary>
/// <param name="Density">Tr (G − G0), with G0 at the same μ.</param>
/// <param name="DensitySlope">Its derivative by βμ.</param>
/// <param name="Energy">Tr h (G − G0), in the unit of the hoppings.</param>
/// <param name="OnSiteEnergy">The part of that from the on-site energies.</param>
internal sealed record GreenTraces(double Density, double DensitySlope, double Energy, double OnSiteEnergy, double SigmaG, double SigmaG0);

/// <summary>
/// G(k, iω) = [iω + μ − h(k) − Σ(k, iω)]⁻¹. It holds no values, and solves Dyson's equation wherever one is asked for.
/// </summary>
/// <param name="Sigma">Σ in k and iω, which must outlive it.</param>
/// <param name="Mu">μ less the mean on-site energy.</param>
internal sealed record Resolvent(LatticeField Sigma, double Mu)
{
    public Sampling Sampling => Sigma.Sampling;

    public GreenTraces Traces(Workspace workspace)
    {
        double[] sums = Sampling.Average(DysonKernels.TraceCount, workspace, (mesh, start, end, sums) => DysonKernels.Traces(
            ArraysOn(mesh), Mu, mesh.Band.OrbitalEnergies, mesh.Zone.K.Weights, mesh.Nodes.FermionicTrace, start, end, sums));
        return new(sums[DysonKernels.Density], sums[DysonKernels.DensitySlope], sums[DysonKernels.Energy],
            sums[DysonKernels.OnSiteEnergy], sums[DysonKernels.SigmaG], sums[DysonKernels.SigmaFree]);
    }

    /// <summary>G(r, τ) as G0 + (G − G0), so that only the difference passes through the basis.</summary>
    /// <param name="mu0">The chemical potential of G0.</param>
    public LatticeField ToSpaceAndTime(LatticeField free, double mu0, Workspace workspace) =>
        Owned.Fill(new LatticeField(Sampling, Statistics.Fermionic, Domain.MomentumAndFrequency), g =>
        {
            Sampling.ForPoints(workspace, (mesh, start, end) =>
                DysonKernels.Solve(mesh.Of(g.Re), mesh.Of(g.Im), ArraysOn(mesh), mu0, Mu, lessFree: true, start, end));
            g.ToSpaceAndTime(free, workspace);
        });

    /// <summary>The real and imaginary parts of T G(r, iπT), as nodes 0 and 1.</summary>
    public NodeArray LowestInSpace(Workspace workspace) => Owned.Fill(new NodeArray(Sampling.Zone.Capacity, 2), g =>
    {
        var zone = Sampling.Zone;
        workspace.For(zone.Count, zone.Piece, (start, end) =>
        {
            int first = start * zone.Elements, count = (end - start) * zone.Elements;
            using var imaginary = new NodeArray(count, 1);
            DysonKernels.Solve(g, imaginary.From(-first), ArraysOn(Sampling), Mu, Mu, lessFree: false, start, end);
            Span<double> target = g.Slice(0, first, first + count), source = imaginary.Slice(0, 0, count);
            for (int i = 0; i < target.Length; i += Simd.Width)
                target[i + 1] = source[i];
        });
        zone.ToSpace(g, workspace);
    });

    /// <summary>G at an irreducible point of <see cref="Sampling.Complete"/>.</summary>
    public Propagator At(int point) => With(Sampling.Complete.Band.HamiltonianAt(point), Sigma.FermionicAt(point));

    /// <summary>G at any k, in units of π.</summary>
    public Propagator At(double[] k, Workspace workspace) => With(Sampling.Band.HamiltonianAt(k), Sigma.FermionicAt(k, workspace));

    private Propagator With(SmallMatrix hamiltonian, ComplexNodes sigma) => new(Sampling.Basis, (Mu - hamiltonian) * -Sampling.Beta, sigma);

    private DysonArrays ArraysOn(Sampling mesh) =>
        new(mesh.Of(Sigma.Re), mesh.Of(Sigma.Im), mesh.Band.Hamiltonians, mesh.Zone.Size, mesh.Beta, mesh.Nodes.FermionicFrequencies);
}
