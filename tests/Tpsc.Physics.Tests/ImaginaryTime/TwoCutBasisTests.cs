using System.Numerics;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Tests.ImaginaryTime;

public sealed class TwoCutBasisTests
{
    public static TheoryData<int, int> Sizes => new() { { 4, 1 }, { 4, 67 }, { 4, 4096 }, { 8, 2 }, { 8, 133 }, { 14, 1 }, { 14, 1000 } };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_trace_of_two_poles_is_Lindhards(int octaves, int index)
    {
        var basis = new TwoCutBasis(octaves, 12, index);
        foreach (var (a, b) in new[] { (0.7, -1.9), (-0.3 * (1 << octaves), 2.1), (0.9 * (1 << octaves), -0.1 * (1 << octaves)) })
        {
            double Product(double omega) => ((Pole(omega, a) * Pole(omega + basis.Nu, b)) + (Pole(omega, b) * Pole(omega + basis.Nu, a))).Real;
            double exact = 2 * ((Fermi(a) - Fermi(b)) / new Complex(a - b, basis.Nu)).Real;
            Numbers.Close(exact, Dense.Dot(basis.FermionicTrace, Array.ConvertAll(basis.FermionicFrequencies, Product)), 1e-9, floor: 1 / basis.Nu);
        }
    }

    // Σ_ν′ D(ν′) / (iω − iν′ − ξ) is a textbook self-energy for the boson D = 2Ω/(Ω² + ν′²), and the same at ω + ν for its shifted copy.
    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_product_in_time_is_the_convolution_in_frequency(int octaves, int index)
    {
        var basis = new TwoCutBasis(octaves, 12, index);
        var (mode, xi) = (0.2 * (1 << octaves), -1.3);
        double Boson(double nu) => 2 * mode / ((mode * mode) + (nu * nu));
        double bose = 1 / (Math.Exp(mode) - 1);
        Complex Sigma(double omega) => ((bose + Fermi(-xi)) * Pole(omega, xi + mode)) + ((bose + Fermi(xi)) * Pole(omega, xi - mode));

        double[] inTime = basis.BosonicToTime.Apply(Array.ConvertAll(basis.BosonicFrequencies, nu => Boson(nu) - Boson(nu + basis.Nu)));
        double[] Times(int sign) => [.. inTime.Zip(basis.Times, (w, time) => w * Fermi(-xi) * (Math.Exp(-xi * time) + (sign * Math.Exp(xi * (time - 1)))))];
        double[] re = basis.OddToReal.Apply(Times(-1)), im = basis.EvenToImaginary.Apply(Times(1));
        foreach (var (node, omega) in basis.FermionicFrequencies.Index())
            Assert.InRange((Sigma(omega) - Sigma(omega + basis.Nu) - new Complex(re[node], im[node])).Magnitude, 0, 1e-10);
    }

    private static Complex Pole(double omega, double energy) => 1 / new Complex(-energy, omega);

    private static double Fermi(double x) => 1 / (1 + Math.Exp(x));
}
