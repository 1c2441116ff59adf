using System.Globalization;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Processes;

/// <summary>
/// A Linux host of the test's own, with private mounts and a private network. A sleeping process holds it, so nothing
/// is left on the machine when the test ends, however it ends.
/// </summary>
internal sealed class PrivateHost : IDisposable
{
    // A user who is not root becomes root in a user namespace.
    private static readonly bool IsRoot = Environment.IsPrivilegedProcess;

    private readonly ChildProcess _holder;

    public PrivateHost()
        : this([ExternalTool.Find("unshare"), .. IsRoot ? [] : new[] { "--map-root-user" }])
    {
    }

    private PrivateHost(string[] unshare)
    {
        string[] words = [.. unshare, "--mount", "--net", "sh", "-c"];
        ExternalTool.Require(ChildProcess.Run(words[0], [.. words[1..], "true"], "/").ExitCode == 0, "the right to make Linux namespaces");
        _holder = new(words[0], [.. words[1..], "echo ready >&2; exec sleep 3600"], "/");
        _holder.WaitForError("ready");
    }

    public string Id => _holder.Id.ToString(CultureInfo.InvariantCulture);

    /// <summary>The words that run a program in here.</summary>
    public string[] Launcher => [ExternalTool.Find("nsenter"), "--target", Id, "--mount", "--net", .. IsRoot ? [] : new[] { "--user", "--preserve-credentials" }];

    /// <summary>Another host, which this one may hand a network device.</summary>
    public PrivateHost Neighbour() => new([.. Launcher, "unshare"]);

    /// <summary>Runs shell commands in here, all of which must succeed. The values are <c>$1</c> and so on.</summary>
    public void Shell(string commands, params string[] values) =>
        ChildProcess.Run(Launcher[0], [.. Launcher[1..], "sh", "-ec", $"PATH=$PATH:/usr/sbin:/sbin; {commands}", "sh", .. values], "/").Expect();

    public void Dispose() => _holder.Dispose();
}
