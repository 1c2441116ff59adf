using System.Numerics;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>
/// A matrix Regular + Critical/δ, such as χsp(q, 0) or S(q)/T. Critical comes from the modes that peak at this q. It is
/// kept apart because δ may be far below the smallest double.
/// </summary>
internal readonly record struct StaticResponse(SmallMatrix Regular, SmallMatrix Critical, Detuning Detuning)
{
    public double Trace => Regular.Trace.Real + OverDelta(Critical.Trace.Real);

    /// <summary>
    /// The sum of all entries. A critical mode that adds up to nothing, as a staggered one does, leaves only rounding there.
    /// </summary>
    public double Total => Regular.Total.Real + (Critical.Total.Real > 1e-14 * Critical.Trace.Real ? OverDelta(Critical.Total.Real) : 0);

    public Complex this[int a, int b] => Regular[a, b] + new Complex(OverDelta(Critical[a, b].Real), OverDelta(Critical[a, b].Imaginary));

    /// <summary>
    /// χsp(q, 0) = χ0 + Σ_n s_n y_n y_n† (Usp/2) / (δ + (1 − δ) distance_n), with y_n = χ0 R v_n; see <see cref="VertexModes"/>.
    /// </summary>
    /// <param name="chi">χ0(q, 0).</param>
    /// <param name="atPeak">Whether q is Q. Elsewhere too, a mode within rounding of the peak's is the peak's.</param>
    public static StaticResponse Of(SmallMatrix chi, Peak peak, Detuning detuning, bool atPeak = false)
    {
        var vertex = peak.Modes.Ratios.Modes;
        var (values, vectors) = (vertex.Root.Adjoint * chi * vertex.Root).Eigen(vertex.Signs);
        double top = atPeak ? values[0] : peak.Chi, half = detuning.Strength / top;
        double[] regular = new double[values.Length], critical = new double[values.Length];
        for (int n = 0; n < values.Length; n++)
        {
            double distance = 1 - (values[n] / top), sign = vertex.Signs is null || values[n] >= 0 ? 1 : -1;
            (regular[n], critical[n]) = distance > ModeSeries.Tie
                ? (sign * half / (detuning.Delta + (detuning.Strength * distance)), 0.0)
                : (0.0, half);
        }

        var y = chi * vertex.Root * vectors;
        return new(chi + (y.Scaled(null, regular) * y.Adjoint), y.Scaled(null, critical) * y.Adjoint, detuning);
    }

    /// <summary>This χsp(q, 0) with all other frequencies added, which is S(q)/T.</summary>
    /// <param name="screened">χsp(q, iν) at the bosonic nodes; that of ν = 0 is overwritten.</param>
    public StaticResponse OverAllFrequencies(MatrixNodes screened, DlrBasis basis)
    {
        for (int element = 0; element < screened.Size * screened.Size; element++)
            screened.Element(element)[0] = 0;
        return this with { Regular = Regular + screened.Sum(basis.BosonicTrace) };
    }

    /// <summary>The first rows and columns, which are those of the orbitals' own operators.</summary>
    public StaticResponse First(int rows) => rows == Regular.Size ? this : Map(matrix => matrix.Among([.. Enumerable.Range(0, rows)]));

    /// <summary>The plain matrix, whose entries are infinite where they overflow.</summary>
    public SmallMatrix ToMatrix()
    {
        var response = this;
        return SmallMatrix.Of(Regular.Size, (a, b) => response[a, b]);
    }

    /// <summary>The image under a linear map.</summary>
    public StaticResponse Map(Func<SmallMatrix, SmallMatrix> map) => new(map(Regular), map(Critical), Detuning);

    /// <summary>The largest eigenvalue, which may be +∞, and the eigenvectors as columns, its own first.</summary>
    public (double Value, SmallMatrix Vectors) Leading()
    {
        var (values, vectors) = ((Regular * Detuning.Delta) + Critical).RealPart.Eigen();
        return (OverDelta(values[0]), vectors);
    }

    private double OverDelta(double x) => x == 0 ? 0 : Math.CopySign(Math.Exp(Math.Log(Math.Abs(x)) - Detuning.LnDelta), x);
}
