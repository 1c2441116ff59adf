using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Roots;

namespace Tpsc.Physics.Tests.Theory;

public sealed class RootTests
{
    [Fact]
    public void A_distant_root_behind_a_plateau_is_found()
    {
        static double Step(double x, out double slope)
        {
            slope = 1 / Math.Pow(Math.Cosh(x - 5000), 2);
            return Math.Tanh(x - 5000);
        }

        Numbers.Close(5000, new Root("x", 1, 1e-12).Find(Step, 0), 1e-14);
    }

    [Fact]
    public void A_bound_is_returned_where_the_sign_never_changes() =>
        Assert.Equal(-7, new Root("x", 1, 1e-12) { Lowest = -7 }.Find((x, out slope) => slope = Math.Exp(x), 0));

    [Fact]
    public void A_function_that_is_not_a_number_is_a_missed_check() =>
        Assert.Contains("Usp", Assert.Throws<MissedCheckException>(() => new Root("Usp", 1, 1e-12).Find((_, out slope) => slope = double.NaN, 0)).Message, StringComparison.Ordinal);
}
