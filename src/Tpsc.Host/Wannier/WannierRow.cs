namespace Tpsc.Host.Wannier;

/// <summary>One hopping row as the file has it; <paramref name="Decimals"/> is the place of the real part's last digit.</summary>
internal sealed record WannierRow((int X, int Y, int Z) R, double Real, double Imaginary, int Degeneracy, double Decimals, int Line)
{
    public double Energy => Real / Degeneracy;
}
