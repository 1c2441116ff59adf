using System.CommandLine;
using Tpsc.Host.Sweeps;

var root = new RootCommand("Solves the Hubbard model in the Two-Particle Self-Consistent theory.");
foreach (var command in SweepCommands.Create())
    root.Add(command);
return await root.Parse(args).InvokeAsync();
