namespace Tpsc.Host.Specs;

/// <summary>The command that a spec is read for.</summary>
internal enum SpecUse
{
    /// <summary><c>run</c>: <c>--fields</c> is a switch.</summary>
    Sweep,

    /// <summary><c>solve</c>: <c>--fields</c> names a file.</summary>
    Solve,

    /// <summary><c>tc</c>: there is no temperature, and each point has T = 0.</summary>
    Transition,
}
