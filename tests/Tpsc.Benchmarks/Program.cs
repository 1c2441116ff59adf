using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Tpsc.Benchmarks.Kernels;
using Tpsc.Benchmarks.Processes;
using Tpsc.Benchmarks.Stages;
using Tpsc.Benchmarks.Targets;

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
        case ["spectra", .. var rows]:
            SpectraSpeed.Print(rows);
            return 0;
        case ["spectra-row", var row] when int.TryParse(row, out int index):
            SpectraSpeed.Measure(index);
            return 0;
        case ["pairing"]:
            PairingSpeed.Print();
            return 0;
        case ["conductivity"]:
            ConductivitySpeed.Print();
            return 0;
        case ["thermodynamics"]:
            ThermodynamicsSpeed.Print();
            return 0;
        case ["targets", var tpsc, var earlier]:
            new TargetTables(new(tpsc), new(earlier)).Print();
            return 0;
        case ["growth", var tpsc]:
            new Growth(new(tpsc)).Print();
            return 0;
        case ["scaling", var tpsc]:
            new Scaling(new(tpsc)).Print();
            return 0;
        case ["peer", var tpsc, _, ..]:
            new SherbrookeComparison(new(tpsc), args[2..]).Print();
            return 0;
        case ["tpysc" or "kmh", var tpsc, var side, _, ..] when int.TryParse(side, out int nk):
            (args[0] == "kmh" ? PointComparison.WithKmh(args[3..]) : PointComparison.WithTpysc(args[3..])).Print(new(tpsc), nk);
            return 0;
        case ["tprf", var tpsc, _, ..]:
            new TprfComparison(new(tpsc), args[2..]).Print();
            return 0;
        case ["python", var tpsc, _, ..]:
            Console.Write(Measurement.Of(1, [.. args[2..], Path.Combine(AppContext.BaseDirectory, "python_loop.py"), tpsc]).Output);
            return 0;
        default:
            Console.Error.WriteLine("""
                Usage: dotnet run -c Release --project tests/Tpsc.Benchmarks -- COMMAND

                  kernels [OPTIONS]       BenchmarkDotNet on the kernels, beside the libraries that they replace
                  stages                  the share of a point's time in each stage, and this machine's limits
                  spectra [ROW...]        the time and memory of the spectra, against η and the orbitals
                  pairing                 the gap equation and the searches for Tc, against a plain point
                  conductivity            the current response, against a plain point and its forecasts
                  thermodynamics          the free energy and its derivatives, against their point
                  targets TPSC EARLIER    each kind of work, against an earlier build
                  growth TPSC             time and memory against the orbitals, 1/η and 1/T, beside their forecasts
                  scaling TPSC            mesh sizes, core counts, the infinite lattice, and run against solve
                  peer TPSC PYTHON...     against the Sherbrooke code; PYTHON... starts a Python that can import it
                  tpysc TPSC NK PYTHON... the same against TPySC, for TPSC+ on the NK × NK mesh
                  kmh TPSC NK PYTHON...   the same against TPSC_KMH, for the honeycomb lattice
                  tprf TPSC PYTHON...     the same against TRIQS/tprf, for RPA with Hund's coupling and its gap equation
                  python TPSC PYTHON...   a call of tpsc.solve in a loop, against a process for each point

                TPSC is the published program. The commands that take it need Linux, taskset and two idle cores.
                """);
            return 2;
    }
}
catch (Exception failure) when (failure is InvalidOperationException or IOException or System.ComponentModel.Win32Exception)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
