using System.Diagnostics;
using Guidance.Analysis.Goldens;
using Guidance.Device.Lines;
using Guidance.Ground;
using Guidance.Ground.Missions.Toml;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;
using Guidance.Hil.Results;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace Guidance.Cli.Scenarios;

/// <summary>Flies scenarios on one target, and holds each to its expectation and to the same flight in this process.</summary>
/// <param name="target">Names the target in the results.</param>
/// <param name="rate">Flies paced, at this many mission seconds to the second.</param>
internal sealed class Harness(string target, LineChoice line, double? rate = null)
{
    /// <summary>Each failed flight's recording and report go in a folder of its own under this. None keeps nothing.</summary>
    public string? Folder { get; init; }

    /// <summary>Those of the flights that pass are kept too.</summary>
    public bool KeepsAll { get; init; }

    /// <summary>The device runs this core, and owes its bits. Other flight code is held to the expectation alone.</summary>
    public bool HasReference { get; init; } = true;

    /// <summary>A board flies one flight at a time, and paced flights would take each other's time.</summary>
    public int AtOnce => line.Port is null && rate is null ? Environment.ProcessorCount : 1;

    /// <summary>Returns the results in order; <paramref name="finished"/> sees each as it comes, one at a time.</summary>
    public CheckResult[] Run(IReadOnlyList<Scenario> scenarios, Action<CheckResult> finished, CancellationToken cancel = default)
    {
        var results = new CheckResult[scenarios.Count];
        Parallel.For(0, scenarios.Count, new() { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancel }, index =>
        {
            results[index] = Run(scenarios[index], FolderName(scenarios, index), cancel);
            lock (results)
            {
                if (!cancel.IsCancellationRequested)
                    finished(results[index]);
            }
        });
        return results;
    }

    internal CheckResult Run(Scenario scenario, string? folderName = null, CancellationToken cancel = default)
    {
        long started = Stopwatch.GetTimestamp();
        CheckResult Result() => new(target, scenario.Name, Stopwatch.GetElapsedTime(started));
        if (WhyNotFlown(scenario) is { } reason)
            return Result() with { Skipped = reason };

        try
        {
            var faults = new List<string>();
            string folder = Path.Combine(Folder ?? "", folderName ?? scenario.Name);
            var evidence = new FlightFolder(folder, scenario.Setup, scenario.Path);
            WiredFlight flight = FlyOnTarget(scenario, faults, evidence, cancel);
            CheckResult check = flight.Failure is { } failure ? Result() with { Error = failure.Message } : Judge(flight, faults);

            // A flight that is wrong does not become the golden.
            if (scenario.Golden is { } golden && check.Error is null && !(check.IsBad && golden.Updates))
                check = WithVerdict(check, evidence.HoldTo(golden, flight.Result));
            return Keep(check with { Outcome = flight.Result.Outcome }, evidence, flight.Result);
        }
        catch (LinkException error)
        {
            return Result() with { Error = error.Message };
        }

        CheckResult Judge(WiredFlight flight, List<string> faults)
        {
            faults.AddRange(scenario.Expectation.Departures(flight));
            faults.AddRange(HasReference ? Shortfalls(scenario, flight, cancel) : []);
            return Result() with
            {
                Failure = faults.Count > 0 ? string.Join('\n', faults) : null,
                Output = $"{scenario.Description}\n{Describe(flight)}".TrimStart(),
            };
        }
    }

    /// <summary>Flies in lockstep, and adds what the line itself found wrong to <paramref name="faults"/>.</summary>
    internal static WiredFlight Fly(
        Scenario scenario, DeviceLink link, List<string> faults, ILineTap? tap = null, CancellationToken cancel = default)
    {
        var wiring = new Wiring(new FlightSession(scenario.Setup), link, tap, cancel);
        var faulty = new FaultyLine(wiring, scenario.LineFaults);
        WiredFlight flight = WiredFlight.Fly(wiring, faulty.Step, cancel);
        faults.AddRange(faulty.NeverStruck.Select(fault => $"the fault {Setting.WordFor(fault.Kind)} never struck"));
        if (faulty.BurnedUnattendedAt is { } time)
            faults.Add($"an engine was burning at {time} with its computer out of reach");
        return flight;
    }

    private static CheckResult WithVerdict(CheckResult check, GoldenResult verdict) => verdict.Passed
        ? check with { Output = verdict.Message }
        : check with { Failure = $"{check.Failure}\n{verdict.Message}".TrimStart() };

    private static string Describe(WiredFlight flight) => string.Join("; ", ((string?[])
    [
        Invariant($"{flight.Result.Outcome}, {flight.Result.Cycles} cycles, digest {flight.Result.Digest:x16}"),
        flight.Alarms.Count > 0 ? $"alarms {string.Join(", ", flight.Alarms)}" : null,
        flight.Result.PeriluneErrorKm is { } km ? Invariant($"perilune off by {km:0.000} km") : null,
        flight.Result.EntryAngleErrorDeg is { } deg ? Invariant($"entry off by {deg:0.000} deg") : null,
        Invariant($"busiest cycle {100 * flight.Line.BusiestCycleShare:0}% of the line"),
        flight.Pace is { } pace ? $"latency {pace.Latencies}; deadlines {pace.Deadlines}; link use {pace.Use}" : null,
    ]).OfType<string>());

    /// <summary>Safe on any file system, and shared with no other scenario of the run.</summary>
    private static string FolderName(IReadOnlyList<Scenario> scenarios, int index)
    {
        static string Plain(Scenario scenario) => string.Join('-', string.Concat(scenario.Name.Select(
            letter => char.IsLetterOrDigit(letter) ? letter : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        string name = Plain(scenarios[index]);
        int earlier = scenarios.Take(index).Count(other => Plain(other).Equals(name, StringComparison.OrdinalIgnoreCase));
        return earlier == 0 && name.Length > 0 ? name : Invariant($"{name}_{earlier + 1}");
    }

    private CheckResult Keep(CheckResult check, FlightFolder evidence, FlightResult flight)
    {
        if (Folder is null || !(KeepsAll || check.IsBad))
            return check;
        try
        {
            return check with { Folder = evidence.Save(flight).Folder };
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            // The other flights' results are still worth having.
            return check with { Failure = $"{check.Failure}\nits files could not be kept: {error.Message}".TrimStart() };
        }
    }

    private string? WhyNotFlown(Scenario scenario) =>
        rate is not null && scenario.LineFaults.Count > 0 ? "faults of the line are flown in lockstep only"
        : line.Port is not null && scenario.BreaksTheDevice ? "the harness cannot unplug or kill a board"
        : null;

    private WiredFlight FlyOnTarget(Scenario scenario, List<string> faults, FlightFolder evidence, CancellationToken cancel)
    {
        Restarts restarts = !scenario.BreaksTheDevice ? Restarts.None
            : HasReference || line.Command is null ? Restarts.Recorded
            : Restarts.Bare;
        using DeviceLink link = line.Open(restarts);
        WiredFlight flight = rate is null
            ? Fly(scenario, link, faults, evidence, cancel)
            : WiredFlight.Fly(new FlightSession(scenario.Setup), link, rate, evidence, cancel);
        if (link is ProgramLink { RecordingPath: var own } && File.Exists(own))
            evidence.DeviceRecording = File.ReadAllBytes(own);
        return flight;
    }

    /// <summary>What every flight of this core owes, whatever its scenario says.</summary>
    private IEnumerable<string> Shortfalls(Scenario scenario, WiredFlight flight, CancellationToken cancel)
    {
        if (flight.Line.BusiestCycleShare > 1)
            yield return Invariant($"a cycle needs {100 * flight.Line.BusiestCycleShare:0}% of the line at {line.Baud} baud");
        if (flight.Result.AllocatedBytes is > 0 and var bytes && !scenario.BreaksTheDevice)
            yield return Invariant($"the device allocated {bytes} bytes");
        if (flight.Pace is { MissedDeadlines: > 0 } pace)
        {
            // A late answer changes the flight, so there is nothing to compare.
            yield return $"deadlines: {pace.Deadlines}";
            yield break;
        }

        using var desktop = new InProcessLink(line.Baud) { Recalls = new(flight.Recalls) };
        ulong reference = Fly(scenario, desktop, [], cancel: cancel).Result.Digest;
        if (flight.Result.Digest != reference)
            yield return Invariant($"the digest is {flight.Result.Digest:x16}; the desktop reference run gives {reference:x16}");
    }
}
