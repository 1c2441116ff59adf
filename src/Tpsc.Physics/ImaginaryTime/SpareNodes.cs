using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.ImaginaryTime;

/// <summary>
/// Times and frequencies between a basis's nodes, with the maps that reach them. A nonlinear function of interpolated
/// values equals the interpolated function only if the basis holds the result, which is how a fit is tested.
/// </summary>
internal sealed class SpareNodes
{
    public SpareNodes(DlrBasis basis)
    {
        Times = Between(basis.Times, (a, b) => (a + b) / 2);
        BosonicFrequencies = Between(basis.BosonicFrequencies, MiddleFrequency);
        FermionicFrequencies = Between(basis.FermionicFrequencies, MiddleFrequency);
        (Even, Odd) = (basis.EvenAt(Times), basis.OddAt(Times));
        Bosonic = basis.BosonicAt(BosonicFrequencies);
        (Real, Imaginary) = (basis.RealAt(FermionicFrequencies), basis.ImaginaryAt(FermionicFrequencies));
    }

    public double[] Times { get; }

    public double[] BosonicFrequencies { get; }

    public double[] FermionicFrequencies { get; }

    public NodeMatrix Even { get; }

    public NodeMatrix Odd { get; }

    public NodeMatrix Bosonic { get; }

    public NodeMatrix Real { get; }

    public NodeMatrix Imaginary { get; }

    // The Matsubara frequency nearest the geometric mean, or a itself if b is its neighbour.
    private static double MiddleFrequency(double a, double b) => a + (2 * Math.PI * Math.Round((Math.Sqrt(a * b) - a) / (2 * Math.PI)));

    private static double[] Between(double[] nodes, Func<double, double, double> middle)
    {
        double[] sorted = [.. nodes];
        Array.Sort(sorted);
        List<double> spare = [];
        for (int i = 1; i < sorted.Length; i++)
        {
            double candidate = middle(sorted[i - 1], sorted[i]);
            if (candidate > sorted[i - 1])
                spare.Add(candidate);
        }

        return [.. spare];
    }
}
