using Tpsc.Host.Tests.Harness;
using Xunit.Abstractions;

namespace Tpsc.Host.Tests;

/// <summary>Runs tests/python against the program that was built with these tests.</summary>
public class PythonPackageTests(ITestOutputHelper output)
{
    [SkippableFact]
    public void Pytest_passes()
    {
        string python = ExternalTool.PythonWith("h5netcdf, h5py, netCDF4, pandas, pytest, scipy, tqdm, xarray");
        var environment = new Dictionary<string, string?> { ["TPSC_PROGRAM"] = TpscProgram.Published, ["OMP_NUM_THREADS"] = "1" };
        var result = ChildProcess.Run(python, ["-m", "pytest", "-q"], Repository.Root, environment, timeout: TimeSpan.FromMinutes(10));
        output.WriteLine(result.Output + result.Error);
        Assert.True(result.ExitCode == 0, result.Output + result.Error);
    }
}
