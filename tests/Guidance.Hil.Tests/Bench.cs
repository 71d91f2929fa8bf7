using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Hil.Lines;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests;

internal static class Bench
{
    private static readonly Lazy<FlightResult> Reference = new(() => InProcessFlight.Fly(ToPerilune!));

    /// <summary>Apollo 8 as far as the Moon.</summary>
    public static FlightSetup ToPerilune { get; } = new(Shortened(BuiltInMissions.Load("apollo8")), Ephemeris.BuiltIn);

    public static FlightResult DesktopFlight => Reference.Value;

    public static void RequirePseudoTerminals()
    {
        if (!PseudoTerminal.IsAvailable)
            Assert.Ignore("Needs Linux pseudo-terminals.");
    }

    /// <summary>A device program that is a shell script, in which <c>$0</c> is the port.</summary>
    public static DeviceCommand Script(string text, params string[] arguments) =>
        new(["/bin/sh", "-c", text, "{port}", .. arguments]);

    private static Mission Shortened(Mission mission) =>
        mission.UntilPerilune();
}
