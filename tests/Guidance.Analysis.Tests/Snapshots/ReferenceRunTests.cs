using System.Globalization;
using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Outputs;
using Guidance.Core.Messages;
using TelemetrySim.Flights;

namespace Guidance.Analysis.Tests.Snapshots;

public class ReferenceRunTests
{
    /// <summary>
    /// Closed loop from parking orbit to entry, so this pins the ground and the simulator as well as the core.
    /// </summary>
    [Test]
    public Task Apollo_8_flies_as_it_did([Values] ScalarKind scalar)
    {
        Flown flown = scalar == ScalarKind.Float64 ? Flown.Apollo8 : Flown.Fly("apollo8", scalar);
        FlightResult flight = flown.Result;
        Assert.That(flight.Outcome, Is.EqualTo(FlightOutcome.Complete), flight.Reason);

        var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        foreach (Burn burn in flight.Burns)
            text.WriteLine("# true {0}: {1} for {2:F3} s, {3:F4} m/s", burn.Name, burn.Ignition, burn.DurationS, burn.DeltaVMS);
        text.WriteLine("# true perilune: {0:F4} km at {1}", flight.Perilune.AltitudeKm, flight.Perilune.Epoch);
        text.WriteLine("# true entry: {0:F5} deg at {1}", flight.Entry.FlightPathAngleDeg, flight.Entry.Epoch);
        Transcript said = flown.Recording.Recorded;
        GoldenWriter.Write(Golden.Of(scalar, said, said), text);
        return Snapshot.Match($"apollo8-{Wording.Name(scalar)}", text.ToString().TrimEnd(), said);
    }

    [Test]
    public void A_failure_gives_the_first_difference_the_move_of_the_outcome_and_the_cure()
    {
        string verified = TestPaths.InRepository("tests/Guidance.Analysis.Tests/Snapshots/apollo8-fixed.verified.txt");

        Assert.That(Snapshot.Explain(verified, "# true entry: elsewhere", Flown.Apollo8.Recording.Recorded),
            Does.Match(@"first difference in cycle \d+.*\n  \S+: expected").And.Contain("how far the outcome moved:")
                .And.Contain("+ # true entry: elsewhere").And.EndWith("run tests/regenerate.sh and read the diff."));
    }
}
