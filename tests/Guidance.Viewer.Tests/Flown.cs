using Guidance.Cli.Scenarios;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;

namespace Guidance.Viewer.Tests;

/// <summary>Flights and their files, for the whole run.</summary>
[SetUpFixture]
internal sealed class Flown
{
    private static readonly ScratchFolder Scratch = new();
    private static readonly Lazy<(FlightResult Result, FlightFiles Files)> Nominal = new(() => Fly("nominal", Setup()));

    /// <summary>Apollo 8, as far as its first perilune.</summary>
    public static FlightResult Result => Nominal.Value.Result;

    public static string Recording => Nominal.Value.Files.Recording;

    public static FlightSetup Setup(string mission = "apollo8") =>
        new(BuiltInMissions.Load(mission).UntilPerilune(), Ephemeris.BuiltIn);

    public static (FlightResult Result, FlightFiles Files) Fly(string name, FlightSetup setup)
    {
        var folder = new FlightFolder(Scratch.PathOf(name), setup);
        FlightResult result = InProcessFlight.Fly(new FlightSession(setup), folder.Sent, folder.Received);
        return (result, folder.Save(result));
    }

    public static Subject WithTruth()
    {
        var subject = Subject.Open(Recording);
        Assert.That(subject.Flights[0].TryAddTruth(TrajectoryFile.Read(Nominal.Value.Files.Truth)));
        return subject;
    }

    public static string PathOf(string name) => Scratch.PathOf(name);

    [OneTimeTearDown]
    public void RemoveFiles() => Scratch.Dispose();
}
