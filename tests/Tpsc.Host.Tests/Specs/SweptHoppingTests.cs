using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Specs;

public class SweptHoppingTests
{
    /// <summary>A forecast surveys the bands of each lattice, which takes up to a megabyte and must not be kept.</summary>
    [Fact]
    public void The_forecast_of_300_lattices_with_two_orbitals_fits_in_a_heap_of_128_MB()
    {
        using var folder = new ScratchFolder();
        string[] arguments = "run --lattice honeycomb --tp lin:0:0.2:300 --U 2 --T 1 --nk 8 --dry-run --format json".Split(' ');

        var result = ChildProcess.Run(
            TpscProgram.Published, arguments, folder.Root, environment: new Dictionary<string, string?> { ["DOTNET_GCHeapHardLimit"] = "0x8000000" });

        Assert.Equal(300, result.Expect().Json.GetProperty("total").GetInt32());
    }
}
