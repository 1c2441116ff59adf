using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>A sum of screened responses as a function of r and τ, such as V. It is 0 outside the interacting operators.</summary>
internal sealed class Fluctuations : LatticeField
{
    private Fluctuations(Sampling sampling)
        : base(sampling, Statistics.Bosonic, Domain.SpaceAndTime)
    {
    }

    /// <summary>The part of the values, constant in τ, that did not come from the mesh.</summary>
    public double[]? BeyondMesh { get; private set; }

    /// <summary>Screens, adds and transforms in one pass.</summary>
    /// <param name="terms">They share one bubble, and only the first may have a <see cref="ScreenedResponse.Critical"/> part.</param>
    public static Fluctuations Sum(Exchange[] terms, Workspace workspace) =>
        Owned.Fill(new Fluctuations(terms[0].Response.Bubble.Origin!.Right.Sampling), sum => sum.Compute(terms, workspace));

    private static void Screen(NodeArray target, BubbleArrays bubble, Exchange[] terms, int start, int end)
    {
        if (terms is [{ Couplings.Elements: 1, Response: { Critical: not null } spin } first, { Response: var charge } second])
        {
            ResponseKernels.Interaction(target, bubble,
                first.Couplings.Scalar, spin.Vertex[0] * spin.Factor,
                    second.Couplings.Scalar, charge.Vertex[0] * charge.Factor, start, end);
            return;
        }

        target.Clear(start * terms[0].Couplings.Elements, end * terms[0].Couplings.Elements);
        foreach (var (response, couplings) in terms)
            ResponseMatrices.AddScreened(target, bubble, response.Critical is null,
                response.Vertex, response.Factor, couplings, start, end);
    }

    private void Compute(Exchange[] terms, Workspace workspace)
    {
        var (bubble, critical, couplings) = (terms[0].Response.Bubble, terms[0].Response.Critical, terms[0].Couplings);
        Sampling.ToTimes(Values, Part.Bosonic, Sampling.T, workspace, (mesh, start, end) =>
        {
            Screen(mesh.Of(Values), bubble.ArraysOn(mesh), terms, start, end);
            if (critical is null || mesh.IsCore)
                return;
            int first = start * couplings.Elements, count = (end - start) * couplings.Elements;
            Span<double> chi = stackalloc double[Simd.Padded(count)];
            bubble.Static.AsSpan(first, count).CopyTo(chi);
            critical.Integral.AddOnMesh(chi, critical.Detuning, start, end);
            couplings.Add(Values.Slice(0, first, first + count), chi[..count], Simd.Width);
        });

        if (critical?.Integral.BeyondMesh(couplings, critical.Detuning, critical.Bragg) is not { } rest)
            return;
        for (int bond = 0; bond < rest.Length; bond++)
            rest[bond] *= Sampling.T;
        BeyondMesh = rest;
        double[]? onCore = Sampling.Nesting is { } nesting ? Array.ConvertAll(nesting.Bonds, bond => rest[bond]) : null;
        Sampling.ForBonds(workspace, (mesh, start, end) =>
            GreenKernels.AddConstant(mesh.Of(Values), mesh.IsCore ? onCore! : rest, start, end));
    }
}
