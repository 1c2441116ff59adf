using CsCheck;

namespace Tpsc.Actors.Tests;

/// <summary>Property tests that try the same inputs on every run. CsCheck's own seed fixes only the first of them.</summary>
internal static class Seeded
{
    /// <summary>TPSC_FUZZ_FACTOR multiplies the count, for a longer search.</summary>
    public static void Sample<T>(Gen<T> inputs, int count, Action<T> check)
    {
        var random = new PCG(1, 20_240_229);
        int factor = int.TryParse(Environment.GetEnvironmentVariable("TPSC_FUZZ_FACTOR"), out int given) ? given : 1;
        for (int i = 0; i < count * factor; i++)
        {
            var input = inputs.Generate(random, null, out _);
            if (Record.Exception(() => check(input)) is { } fault)
                Assert.Fail($"Input {i} fails: {Check.Print(input)}\n{fault}");
        }
    }

    public static void Sample<T1, T2>(Gen<(T1, T2)> inputs, int count, Action<T1, T2> check) => Sample(inputs, count, pair => check(pair.Item1, pair.Item2));
}
