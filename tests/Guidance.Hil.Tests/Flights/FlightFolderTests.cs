using Guidance.Cli.Scenarios;
using Guidance.Ground;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Flights;

public class FlightFolderTests
{
    [Test]
    public void A_flight_cut_short_does_not_replace_an_earlier_one()
    {
        using var scratch = new ScratchFolder();
        string earlier = scratch.Write("flight.glog", "an earlier flight");
        var folder = new FlightFolder(scratch.Root, Bench.ToPerilune);

        FlightFiles files = folder.Save(Bench.DesktopFlight with { Outcome = FlightOutcome.Abandoned });

        Assert.That(File.ReadAllText(earlier), Is.EqualTo("an earlier flight"));
        Assert.That(files.Recording, Does.Exist.And.Contain("unfinished"));
    }

    [Test]
    public void A_mission_that_starts_from_the_last_truth_file_may_not_overwrite_it()
    {
        using var scratch = new ScratchFolder();
        string start = scratch.Write("truth.oem", "the start");
        Assert.That(() => new FlightFolder(scratch.Root, Bench.ToPerilune, start).CheckPaths(), Throws.TypeOf<InputException>());
    }
}
