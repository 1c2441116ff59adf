using Tpsc.Physics.Analyses.Spectra;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Output.Columns;

/// <summary>How the terminal and the report explain a warning. docs/theory.md gives the thresholds.</summary>
/// <param name="Letter">Its mark in a table.</param>
/// <param name="Plain">Its meaning in the terminal.</param>
/// <param name="Markup">Its meaning on the report's page.</param>
internal sealed record WarningText(string Letter, string Plain, string Markup)
{
    public static WarningText Of(string warning) => warning switch
    {
        Warnings.FiniteSize => new("F",
            "xi or the thermal length is not small against the mesh.",
            "ξ or the thermal length is not small against the mesh, so the numbers are not those of the infinite lattice."),
        Warnings.RenormalizedClassical => new("R",
            "xi exceeds the thermal length, where TPSC overestimates fluctuations.",
            "ξ exceeds the thermal length. TPSC overestimates the fluctuations there, and the change that they bring to "
                + "$D$ and the vertex is an artefact."),
        Warnings.Inconsistent => new("I",
            "tr_sigma_g and tr_sigma_g0 are far apart, so the theory's own error is large.",
            "Tr Σ$G$ and Tr Σ$G$_[0] are far apart, so the approximation is poor."),
        Warnings.Tolerance => new("T",
            "the numerical error is above tol; see the error columns.",
            "The accuracy asked for was not reached; the error columns give what was."),
        SpectraAnalysis.LevelSpacing => new("L",
            "eta is below the mesh's level spacing, so the spectra show its single levels.",
            "η is below the mesh’s level spacing, so a spectrum shows single levels of the mesh. Raise η or nk."),
        Warnings.FlatPeak => new("W",
            "the peak is far from a Lorentzian, so xi and xi_width differ much. xi_width is what an experiment quotes.",
            "The peak is far from a Lorentzian, so ξ from its curvature and from its width differ much. The second is what "
                + "an experiment quotes."),
        Warnings.NoCurvature => new("N",
            "chi does not curve downward at Q in every direction, so xi or xi_axes is null: chi is flat, or the mesh misses its peak.",
            "χ does not curve downward at $Q$ in every direction, so ξ may be missing: χ is flat, or the mesh misses its peak."),
        Warnings.XiOverflow => new("X",
            "xi is beyond the range of a double; ln_xi holds it.",
            "ξ is above 10^[308], the range of a double. ln ξ still holds."),
        Warnings.Entropy => new("E",
            "the entropy and the specific heat are no longer to be trusted.",
            "The entropy and the specific heat are no longer to be trusted."),
        Warnings.AttractiveHund => new("A",
            "Up - J is negative, as it is for J > U/3, so parallel spins in two orbitals attract.",
            "$U$′ − $J$ is negative, as it is for $J$ > $U$/3, so parallel spins in two orbitals attract."),
        _ => new(warning[..1].ToUpperInvariant(), "", ""),
    };
}
