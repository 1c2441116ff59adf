using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.LatticeFields;

/// <summary>Whether a field is antiperiodic in τ, like G and Σ, or periodic, like χ and V.</summary>
internal enum Statistics
{
    Fermionic,
    Bosonic,
}

/// <summary>The variables that a field's values are given for.</summary>
internal enum Domain
{
    /// <summary>Irreducible bonds, and the nodes τ in [0, β/2).</summary>
    SpaceAndTime,

    /// <summary>Irreducible wave vectors, and the nodes of frequency.</summary>
    MomentumAndFrequency,
}

/// <summary>
/// A matrix function on the lattice: G, Σ, χ or V. Its <see cref="Sampling"/> holds its meshes, its index space and its
/// symmetry. A fermionic field is a matrix over orbitals, and a bosonic one a matrix over operators. The equations of
/// <c>Theory/</c> are written with the operations here, in <see cref="FieldProduct"/> and in <see cref="Resolvent"/>.
/// </summary>
internal class LatticeField : IDisposable
{
    private readonly bool _isView;

    /// <summary>A field with undefined values.</summary>
    /// <param name="sampling">That of the orbitals; a bosonic field takes the operators' from it.</param>
    public LatticeField(Sampling sampling, Statistics statistics, Domain domain)
    {
        (Sampling, Statistics, Domain) = (statistics == Statistics.Bosonic ? sampling.OfOperators : sampling, statistics, domain);
        Parts = statistics == Statistics.Bosonic ? [Sampling.NewArray()] : [Sampling.NewArray(), Sampling.NewArray()];
    }

    private LatticeField(LatticeField field, NodeArray[] parts) =>
        (Sampling, Statistics, Domain, Parts, _isView) = (field.Sampling, field.Statistics, field.Domain, parts, true);

    public Sampling Sampling { get; }

    public Statistics Statistics { get; }

    public Domain Domain { get; private set; }

    /// <summary>The product that this field is the transform of, if it is one.</summary>
    public FieldProduct? Origin { get; init; }

    /// <summary>A bosonic field's values. Each element is even or odd under τ → β − τ; see <see cref="Lattices.Operators"/>.</summary>
    public NodeArray Values => Part(0, Statistics.Bosonic, Domain);

    /// <summary>−G(r, τ), which is positive on site.</summary>
    public NodeArray Forward => Part(0, Statistics.Fermionic, Domain.SpaceAndTime);

    /// <summary>−G(r, β − τ).</summary>
    public NodeArray Backward => Part(1, Statistics.Fermionic, Domain.SpaceAndTime);

    /// <summary>The Hermitian matrix Re in Re + i Im, in units with T = 1.</summary>
    public NodeArray Re => Part(1, Statistics.Fermionic, Domain.MomentumAndFrequency);

    /// <inheritdoc cref="Re"/>
    public NodeArray Im => Part(0, Statistics.Fermionic, Domain.MomentumAndFrequency);

    /// <summary>The arrays behind the members above.</summary>
    public NodeArray[] Parts { get; }

    /// <summary>The product at each r and τ, which is not computed until it is transformed or evaluated.</summary>
    public static FieldProduct operator *(LatticeField left, LatticeField right) => new(left, right);

    /// <summary>G0(r, τ) for the bands of a sampling, from G0(k, τ) = −e^{−τξ} / (1 + e^{−βξ}) with ξ = h(k) − μ.</summary>
    public static LatticeField OfFreeElectrons(Sampling sampling, double mu, Workspace workspace)
    {
        // Only a function of frequency can be split between a mesh and its core.
        if (sampling.Core is not null)
        {
            return Owned.Fill(new LatticeField(sampling, Statistics.Fermionic, Domain.MomentumAndFrequency), g =>
            {
                sampling.ForPoints(workspace, (mesh, start, end) => GreenKernels.FreeAtFrequencies(
                    mesh.Of(g.Re), mesh.Of(g.Im), mesh.Band.Modes, mu, sampling.Beta, mesh.Nodes.FermionicFrequencies, start, end));
                g.ToSpaceAndTime(null, workspace);
            });
        }

        return Owned.Fill(new LatticeField(sampling, Statistics.Fermionic, Domain.SpaceAndTime), g =>
        {
            sampling.ForPoints(workspace, (_, start, end) =>
                GreenKernels.Free(g.Forward, g.Backward, sampling.Band.Modes, mu, sampling.Beta, sampling.Basis.Times, start, end));
            Array.ForEach(g.Parts, part => sampling.Zone.ToSpace(part, workspace));
        });
    }

    /// <summary>G_ba(−r, β − τ) in the place of G_ab(r, τ): a hole for an electron. It shares this field's memory.</summary>
    public LatticeField Reversed() => new(this, [Backward, Forward]);

    /// <summary>A copy of one band's field, on the same mesh and nodes with less symmetry; see <see cref="Band.Under"/>.</summary>
    public LatticeField On(Sampling lessSymmetric, Workspace workspace) => Owned.Fill(new LatticeField(lessSymmetric, Statistics, Domain), copy =>
    {
        Orbits OrbitsOf(OrbitalZone zone) => Domain == Domain.SpaceAndTime ? zone.Classes[0].Zone.R : zone.K;
        Orbits from = OrbitsOf(Sampling.Zone), to = OrbitsOf(lessSymmetric.Zone);
        workspace.For(to.Count, (start, end) =>
        {
            for (int point = start; point < end; point++)
            {
                int[] site = to.Coordinates(point);
                int source = from.PointOf(site[0], site[1], site[2]);
                foreach (var (index, part) in Parts.Index())
                {
                    for (int block = 0; block < part.Blocks; block++)
                        part.Slice(block, source, source + 1).CopyTo(copy.Parts[index].Slice(block, point, point + 1));
                }
            }
        });
    });

    /// <summary>Multiplies one band's field of r and τ by a function of k, in place.</summary>
    /// <param name="factors">The function at each irreducible wave vector.</param>
    public void MultiplyInMomentum(double[] factors, Workspace workspace)
    {
        foreach (var part in Parts)
        {
            Sampling.Zone.ToMomentum(part, workspace);
            workspace.For(Sampling.Zone.Count, (start, end) =>
            {
                for (int node = 0; node < part.Nodes; node++)
                {
                    for (int point = start; point < end; point++)
                        part[point, node] *= factors[point];
                }
            });
            Sampling.Zone.ToSpace(part, workspace);
        }
    }

    /// <summary>Takes a Green function from k and iω to r and τ, in place.</summary>
    /// <param name="added">A function of r and τ to add to the result.</param>
    public void ToSpaceAndTime(LatticeField? added, Workspace workspace)
    {
        Sampling.ToTimes(Re, ImaginaryTime.Part.Odd, 1, workspace);
        Sampling.ToTimes(Im, ImaginaryTime.Part.Even, 1, workspace);
        Domain = Domain.SpaceAndTime;
        Sampling.ForBonds(workspace, (mesh, start, end) => GreenKernels.FromParts(mesh.Of(Forward), mesh.Of(Backward),
            added is null ? null : mesh.Of(added.Forward), added is null ? null : mesh.Of(added.Backward), start, end));
    }

    /// <summary>
    /// One part of a field of r and τ, as a function of k and τ on this mesh or a smaller one. Each bond of the smaller mesh
    /// takes the value at its shortest image. There must be no core.
    /// </summary>
    public NodeArray InMomentum(NodeArray part, OrbitalZone zone, Workspace workspace) => Owned.Fill(new NodeArray(zone.Capacity, part.Nodes), copy =>
    {
        copy.Clear(workspace);
        double[] Centre(int index) => Sampling.Model.Centres[Sampling.Model.Operators.All[index].A];
        foreach (var (from, to, bonds, first) in zone.Classes)
        {
            var pair = Sampling.Zone.Symmetry.Pair(from, to);
            double[] offset =
                [.. Enumerable.Range(0, 3).Select(zone.Axes.LatticeAxis).Select(axis => Centre(to)[axis] - Centre(from)[axis])];
            workspace.For(bonds.Count, (start, end) =>
            {
                for (int point = start; point < end; point++)
                {
                    int[] r = bonds.R.Coordinates(point), sides = zone.Axes.Sides;
                    int Shortest(int axis) => r[axis] - (sides[axis] * (int)Math.Ceiling(((r[axis] + offset[axis]) / sides[axis]) - 0.5));
                    int bond = Sampling.Zone.BondOf(pair, Shortest(0), Shortest(1), Shortest(2));
                    for (int block = 0; block < part.Blocks; block++)
                        Dense.AddScaled(copy.Slice(block, first + point, first + point + 1), pair.Sign, part.Slice(block, bond, bond + 1));
                }
            });
        }

        zone.ToMomentum(copy, workspace);
    });

    /// <summary>A fermionic field at an irreducible wave vector of <see cref="Sampling.Complete"/>.</summary>
    public ComplexNodes FermionicAt(int point)
    {
        var mesh = Sampling.Complete;
        return new(MatrixNodes.At(mesh.Of(Re), mesh.Zone.Size, point), MatrixNodes.At(mesh.Of(Im), mesh.Zone.Size, point));
    }

    /// <summary>A fermionic <see cref="Origin"/> at any k, in units of π.</summary>
    public ComplexNodes FermionicAt(double[] k, Workspace workspace) => Origin!.At(k, workspace) is [var im, var re]
        ? new(re, im)
        : throw new InvalidOperationException("The field is bosonic.");

    /// <summary>n_a = −2 G_aa(r = 0, τ = β) for each orbital.</summary>
    public double[] Fillings() => [.. Enumerable.Range(0, Sampling.Zone.Size).Select(a => 2 * AtBeta(Sampling.Complete.Zone.OnSite(a)))];

    /// <summary>−G(τ = β) on a bond of <see cref="Sampling.Complete"/>.</summary>
    public double AtBeta(int bond) => Sampling.Complete.Of(Backward)[bond, 0];

    public void Dispose()
    {
        if (!_isView)
            Array.ForEach(Parts, part => part.Dispose());
    }

    private NodeArray Part(int index, Statistics statistics, Domain domain) => (Statistics, Domain) == (statistics, domain)
        ? Parts[index]
        : throw new InvalidOperationException($"A {Statistics} field in {Domain} has no such part.");
}
