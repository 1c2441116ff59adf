using System.Runtime.Loader;
using Tpsc.Benchmarks.Processes;

namespace Tpsc.Benchmarks.Targets;

/// <summary>A published tpsc: its program, and its solver loaded into this process beside that of other builds.</summary>
internal sealed class Build
{
    private readonly Type _work;

    public Build(string program)
    {
        Program = new(program);

        // A second copy of this assembly, in the same context, binds to that solver.
        var context = new AssemblyLoadContext(program);
        string folder = Path.GetDirectoryName(Path.GetFullPath(program))!;
        foreach (string library in (string[])["MathNet.Numerics.dll", "Tpsc.Physics.dll"])
            context.LoadFromAssemblyPath(Path.Join(folder, library));
        _work = context.LoadFromAssemblyPath(typeof(Work).Assembly.Location).GetType(typeof(Work).FullName!)!;
    }

    public PublishedProgram Program { get; }

    /// <summary>A method of <see cref="Work"/>, as this build does it.</summary>
    public Action Of(Action<int> work, int threads = 1)
    {
        var own = _work.GetMethod(work.Method.Name)!.CreateDelegate<Action<int>>();
        return () => own(threads);
    }
}
