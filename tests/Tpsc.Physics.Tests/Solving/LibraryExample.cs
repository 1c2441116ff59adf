namespace Tpsc.Physics.Tests.Solving;

/// <summary>The example of docs/library.md, which must stay the same as the lines marked here.</summary>
public sealed class LibraryExample
{
    [Fact]
    public void The_documented_example_is_this_code_and_prints_what_the_page_says()
    {
        var console = Console.Out;
        using var output = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
        Console.SetOut(output);
        try
        {
            Run();
        }
        finally
        {
            Console.SetOut(console);
        }

        string folder = Path.Combine(AppContext.BaseDirectory, "Example"), page = File.ReadAllText(Path.Combine(folder, "library.md"));
        string[] code = [.. File.ReadLines(Path.Combine(folder, "LibraryExample.cs")).Select(line => line.Trim()).SkipWhile(line => line != "// begin").Skip(1).TakeWhile(line => line != "// end")];
        Assert.Equal(5, code.Length);
        Assert.Contains(string.Join('\n', code), page, StringComparison.Ordinal);
        Assert.Contains(output.ToString().ReplaceLineEndings("\n").Replace(',', '.'), page, StringComparison.Ordinal);
    }

    private static void Run()
    {
        // begin
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var point = new Point { Lattice = Lattice.Square(tp: -0.2), U = 4, N = 0.9, T = 0.2, FieldFrequencies = 4 };
        PointResult result = Solver.Solve(point, cancellationToken: timeout.Token);
        ReadOnlySpan<double> s = result.Fields!.S.Span;
        Console.WriteLine($"{result.Status}: D = {result.Docc:F6}; ξ = {result.Xi:F4}; S(q = 0) = {s[0]:F6}");
        // end
    }
}
