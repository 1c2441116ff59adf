using System.Numerics;
using Tpsc.Physics.Analyses.Pairing;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics;

/// <summary>The solutions of the linearised gap equation at one point.</summary>
public sealed class PairingResult
{
    internal PairingResult(NamedValues values, GapArrays? arrays)
    {
        (Singlet, Triplet, Error) =
            (new(Order.Singlet, values, arrays), new(Order.Triplet, values, arrays), (double)values["lambda_error"]!);
        Channels = (values.Set("channels") ?? NamedValues.Empty)
            .ToDictionary(channel => channel.Key, channel => (double)channel.Value);
    }

    /// <summary>The singlet with the largest eigenvalue.</summary>
    public Gap Singlet { get; }

    /// <summary>The triplet with the largest eigenvalue.</summary>
    public Gap Triplet { get; }

    /// <summary>The largest eigenvalue of each symmetry, by name; empty where no point group is known.</summary>
    public IReadOnlyDictionary<string, double> Channels { get; }

    /// <summary>The estimated error of the eigenvalues.</summary>
    public double Error { get; }
}

/// <summary>
/// The leading solution of one spin. One whose eigenvalue is 0, as at U = 0, has no symmetry, bonds or values.
/// </summary>
public sealed class Gap
{
    internal Gap(Order spin, NamedValues values, GapArrays? arrays)
    {
        string word = GapChannel.Word(spin);
        (Lambda, Symmetry) = ((double)values[$"lambda_{word}"]!, values.Text($"gap_{word}"));
        Bonds = [.. (values.List<NamedValues>($"bonds_{word}") ?? []).Select(PairBond.Of)];
        Values = arrays?.Gaps.GetValueOrDefault(spin);
    }

    /// <summary>λ, which reaches 1 at the mean-field Tc.</summary>
    public double Lambda { get; }

    /// <summary>A name such as <c>d(x2-y2)</c>, where the point group gives one.</summary>
    public string? Symmetry { get; }

    /// <summary>The bonds on which the gap is largest, largest first.</summary>
    public IReadOnlyList<PairBond> Bonds { get; }

    /// <summary>
    /// Δ_ab(k, iω_m) at ((m N + k) M + a) M + b, for the N wave vectors of <see cref="PointResult.MeshUsed"/> in the
    /// order of
    /// <see cref="Fields"/>, and for <see cref="Point.FieldFrequencies"/> frequencies or else one. It is Hermitian in a
    /// and b, positive on the first bond, and at most 1 in size at m = 0. A result read from a journal has none.
    /// </summary>
    public ReadOnlyMemory<Complex> Values { get; }
}
