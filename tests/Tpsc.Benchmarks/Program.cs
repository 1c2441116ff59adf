using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Tpsc.Benchmarks.Kernels;
using Tpsc.Benchmarks.Processes;
using Tpsc.Benchmarks.Stages;

try
{
    switch (args)
    {
        case ["kernels", .. var options]:
            var job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
            BenchmarkSwitcher.FromAssembly(typeof(LineBenchmarks).Assembly).Run(options.Length > 0 ? options : ["--filter", "*"], DefaultConfig.Instance.AddJob(job));
            return 0;
        case ["stages"]:
            StageProfile.Print();
            return 0;
        case ["scaling", var tpsc]:
            new Scaling(new(tpsc)).Print();
            return 0;
        case ["peer", var tpsc, _, ..]:
            new PeerComparison(new(tpsc), args[2..]).Print();
            return 0;
        default:
            Console.Error.WriteLine("""
                Usage: dotnet run -c Release --project tests/Tpsc.Benchmarks -- COMMAND

                  kernels [OPTIONS]       BenchmarkDotNet on the kernels, beside the libraries that they replace
                  stages                  the share of a point's time in each stage, and this machine's limits
                  scaling TPSC            mesh sizes, core counts, the infinite lattice, and run against solve
                  peer TPSC PYTHON...     against the Sherbrooke code; PYTHON... starts a Python that can import it

                TPSC is the published program. The last two need Linux, taskset and two idle cores.
                """);
            return 2;
    }
}
catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
