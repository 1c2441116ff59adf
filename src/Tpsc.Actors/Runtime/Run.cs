using Akka.Actor;
using Tpsc.Actors.Clustering;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Scheduling;
using Tpsc.Actors.Storage;

namespace Tpsc.Actors.Runtime;

/// <summary>One run in a locked folder: stores the plan, finds what is missing, and has the actors compute that.</summary>
internal sealed class Run(SweepFolder folder, JournalDatabase journal, SweepOptions options)
{
    /// <summary>How long a stop waits for the last commit. A signal must be answered within two seconds, outputs and all.</summary>
    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(1.1);

    public async Task<SweepOutcome> RunAsync(Checkpoint checkpoint, Plan plan, CancellationToken stop)
    {
        // An address or a key that will not do is refused before the plan changes.
        options.Listen?.Check();
        options.Listen?.FindListeningAddress();

        // The plan is stored before anything else, so that even a run that is stopped at once can be resumed.
        if (!plan.Equals(checkpoint.State.Plan))
            checkpoint = journal.Append(checkpoint, new SweepPlanned(plan));
        var hasFieldsFile = folder.ListFieldsFiles();
        var done = plan.Points.ToLookup(planned => checkpoint.State.IsDone(planned, options.Engine.Revision, hasFieldsFile));
        LogFindings(checkpoint, done[true], done[false]);

        var tally = Tally.Start(checkpoint.State, done[true].Count());
        options.Progress?.Report(tally.ToProgress(null));

        // A coordinator listens even with nothing to compute, since workers of a killed one may be waiting to hear so.
        if ((done[false].Any() || options.Listen is not null) && !stop.IsCancellationRequested)
        {
            using var run = new RunContext(folder, tally, done[false], options);
            await ComputeAsync(run, checkpoint, stop).ConfigureAwait(false);
            tally = run.Tally;
        }

        var outcome = tally.ToOutcome();
        options.Progress?.Report(tally.ToProgress(outcome.Stopped ? null : TimeSpan.Zero));
        return outcome;
    }

    private async Task ComputeAsync(RunContext run, Checkpoint checkpoint, CancellationToken stop)
    {
        using var outOfTime = new CancellationTokenSource();
        using var countdown = stop.Register(() => outOfTime.CancelAfter(StopTime));
        var starting = Task.Run(() => StartActors(run, checkpoint), CancellationToken.None);
        try
        {
            var actors = await starting.WaitAsync(outOfTime.Token).ConfigureAwait(false);
            using (stop.Register(() => actors.Supervisor.Tell(new StopSweep())))
                await run.Ended.Task.WaitAsync(outOfTime.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (outOfTime.IsCancellationRequested)
        {
            options.Logger.Warning("The journal did not answer in time; points that it has not stored are left for the next run");
        }
        finally
        {
            bool wasStarted = starting.IsCompleted;
            var ending = EndActorsAsync(starting, run.Tally.ToProgress(null).Pending == 0, stop);
            if (wasStarted)
                await ending.ConfigureAwait(false);
        }
    }

    private RunningActors StartActors(RunContext run, Checkpoint checkpoint)
    {
        if (journal is SqliteJournal && Environment.ProcessorCount > 1)
            _ = Task.Run(JournalPlugin.WarmUpAsync);
        var (config, setup) = (JournalPlugin.ConfigFor(journal), new JournalSetup(journal, checkpoint));
        var system = options.Listen is { } listen
            ? ClusterSystems.StartCoordinator(listen, config, setup, options.Logger, options.Workers)
            : ActorSystems.Start(config, [setup], options.Logger, options.Workers);
        var outbox = Outbox.Props(SweepAggregator.Props(journal.PersistenceId), journal, options.JournalPatience, options.Logger);
        var supervisor = system.ActorOf(SweepSupervisor.Props(run, outbox), "supervisor");
        var coordinator = options.Listen is null ? null : system.ActorOf(Coordinator.Props(supervisor, folder, options), Coordinator.Name);
        return new(system, supervisor, coordinator);
    }

    private static async Task EndActorsAsync(Task<RunningActors> starting, bool sweepEnded, CancellationToken stop)
    {
        await ((Task)starting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!starting.IsCompletedSuccessfully)
            return;
        var (system, _, coordinator) = await starting.ConfigureAwait(false);
        if (coordinator is not null)
            await Coordinator.DisbandAsync(coordinator, sweepEnded, stop).ConfigureAwait(false);

        // Only a cluster has anything left to send.
        await ActorSystems.EndAsync(system, TimeSpan.FromMilliseconds(coordinator is null ? 0 : 300)).ConfigureAwait(false);
    }

    private void LogFindings(Checkpoint checkpoint, IEnumerable<PlannedPoint> done, IEnumerable<PlannedPoint> missing)
    {
        var (log, state, revision) = (options.Logger, checkpoint.State, options.Engine.Revision);
        if (checkpoint.DamagedEvents > 0)
            log.Warning("{Events} event(s) of the journal {Journal:l} are damaged and are left out; what they held counts as not computed", checkpoint.DamagedEvents, journal.Place);
        if (state.Results.IsEmpty)
        {
            log.Debug("Starting {Total} point(s), with the journal {Journal:l}", state.Plan.Points.Length, journal.Place);
            return;
        }

        var again = state.EntriesOf(missing).Select(entry => entry.Result.Status).ToList();
        log.Information(
            "Resuming: {Done} of {Total} points are done and {Missing} are to be computed, {Failed} of them after failing",
            done.Count(), state.Plan.Points.Length, missing.Count(), again.Count(status => status == Physics.PointStatus.Failed));
        if (again.Count(status => status == Physics.PointStatus.Ok) is > 0 and var lost)
            log.Warning("{Points} point(s) have lost their fields file and are computed again", lost);
        if (state.Earlier.Length > 0)
            log.Information("{Points} stored point(s) of earlier specs are kept, and are part of an export", state.Earlier.Length);
        if (done.Count(planned => state.Results[planned.Id].Revision != revision) is > 0 and var other)
        {
            log.Warning(
                "{Points} stored point(s) come from a solver revision other than this one ({Revision}) and are reused; to compute them again, run into a new folder",
                other, revision);
        }
    }

    private sealed record RunningActors(ActorSystem System, IActorRef Supervisor, IActorRef? Coordinator);
}
