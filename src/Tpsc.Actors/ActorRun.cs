using Akka.Actor;
using Tpsc.Actors.Aggregator;
using Tpsc.Actors.Clustering;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Runtime;
using Tpsc.Actors.Storage;
using Tpsc.Actors.Supervision;

namespace Tpsc.Actors;

/// <summary>One run in a locked folder: finds what is missing, and has the actors store the plan and compute that.</summary>
internal sealed class ActorRun(SweepFolder folder, JournalDatabase journal, SweepOptions options)
{
    /// <summary>How long a stop waits for Akka to start and store the plan, so that any run can be resumed.</summary>
    private static readonly TimeSpan PlanTime = TimeSpan.FromSeconds(30);

    public async Task<SweepOutcome> RunAsync(Checkpoint checkpoint, Plan plan, Func<string, bool> hasFieldsFile, CancellationToken stop)
    {
        // An address or a key that will not do is refused before the plan changes.
        options.Listen?.Check();
        options.Listen?.FindListeningAddress();

        var newPlan = plan.Equals(checkpoint.State.Plan) ? null : plan;
        var state = newPlan is null ? checkpoint.State : checkpoint.State.Apply(new SweepPlanned(newPlan));
        var done = plan.Points.ToLookup(planned => state.IsDone(planned, options.Engine.Revision, hasFieldsFile));
        LogStart(checkpoint with { State = state }, done[true], done[false]);

        var tally = Tally.Start(state, done[true].Count());
        options.Progress?.Report(tally.ToProgress(null));

        // A coordinator listens even with nothing to compute, since workers of a killed one may be waiting to hear so.
        if (newPlan is not null || ((done[false].Any() || options.Listen is not null) && !stop.IsCancellationRequested))
        {
            using var run = new RunContext(folder, options, tally, newPlan, done[false]);
            if (run.LostTries.Points is > 0 and var charged)
                options.Logger.Information("{Points} point(s) were being computed when a run was killed, which costs each a try", charged);

            // A stopped process may end before its solvers do, and they are not to blame.
            using (stop.Register(run.LostTries.Dispose))
                await ComputeAsync(run, checkpoint, stop).ConfigureAwait(false);
            tally = run.Tally;
        }

        JoinedArrays.Complete(folder, tally.State, options.Logger, stop);
        var outcome = tally.ToOutcome();
        options.Progress?.Report(tally.ToProgress(outcome.Stopped ? null : TimeSpan.Zero));
        return outcome;
    }

    private async Task ComputeAsync(RunContext run, Checkpoint checkpoint, CancellationToken stop)
    {
        var actors = await Task.Run(() => StartActors(run, checkpoint), CancellationToken.None).ConfigureAwait(false);
        try
        {
            var stopped = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            using (stop.Register(stopped.SetResult))
                await Task.WhenAny(run.Ended.Task, stopped.Task).ConfigureAwait(false);
            if (run.Ended.Task.IsCompleted || await StopAsync(run, actors.Supervisor).ConfigureAwait(false))
                await run.Ended.Task.ConfigureAwait(false);
        }
        finally
        {
            bool isComplete = run.Tally.ToProgress(null).Pending == 0;
            if (actors.Coordinator is { } coordinator)
                await Coordinator.DisbandAsync(coordinator, isComplete, stop).ConfigureAwait(false);

            // Only a cluster has anything left to send.
            var wait = TimeSpan.FromMilliseconds(actors.Coordinator is null ? 0 : 300);
            await ActorSystems.EndAsync(actors.System, wait).ConfigureAwait(false);
        }
    }

    /// <summary>Stops the supervisor, and tells whether it has ended in time.</summary>
    private async Task<bool> StopAsync(RunContext run, IActorRef supervisor)
    {
        supervisor.Tell(new StopSweep());
        var stopTime = Task.Delay(options.StopTime());
        await Task.WhenAny(run.Ended.Task, run.Planned.Task, Task.Delay(PlanTime)).ConfigureAwait(false);
        if (await Task.WhenAny(run.Ended.Task, stopTime).ConfigureAwait(false) == run.Ended.Task)
            return true;
        if (!run.Planned.Task.IsCompleted)
            options.Logger.Warning("The journal did not answer in time, and does not have this run's list of points");
        else if (run.Unstored is > 0 and var points)
            options.Logger.Warning("The journal did not answer in time; {Points} point(s) are left for the next run", points);
        return false;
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

    private void LogStart(Checkpoint checkpoint, IEnumerable<PlannedPoint> done, IEnumerable<PlannedPoint> missing)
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
            log.Warning("{Points} point(s) have lost their fields file, or have a damaged one, and are computed again", lost);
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
