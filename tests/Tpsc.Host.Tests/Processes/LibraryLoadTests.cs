using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Processes;

/// <summary>The wheel's tag promises no OpenSSL. Only a command that starts Akka may need it, since Akka draws a random seed from it.</summary>
public class LibraryLoadTests
{
    [SkippableFact]
    public void No_command_without_actors_loads_OpenSSL()
    {
        ExternalTool.Require(OperatingSystem.IsLinux(), "the GNU loader");
        using var folder = new ScratchFolder();
        folder.Tpsc("run --name U/t --U 2 --T 2,1 --nk 4 --pairing --out sweep --no-report".Split(' ')).Expect();
        string[] commands =
        [
            "solve --U 2 --T 1 --nk 4 --fields point.h5", "tc --method rpa --U 4 --nk 4", "init", "run --name U/t --U 2 --T 1 --dry-run",
            "resume sweep", "status sweep", "report sweep", "export sweep -o all.h5",
        ];

        Assert.All(commands, command =>
        {
            var environment = new Dictionary<string, string?> { ["LD_DEBUG"] = "files" };
            string loaded = ChildProcess.Run(TpscProgram.Published, command.Split(' '), folder.Root, environment).Expect().Error;
            Assert.Contains("libcoreclr", loaded);
            Assert.DoesNotMatch("libssl|libcrypto", loaded);
        });
    }
}
