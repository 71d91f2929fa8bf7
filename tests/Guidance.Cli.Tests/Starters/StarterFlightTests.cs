using Guidance.Cli.Tests.Languages;
using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Hil.Lines;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace Guidance.Cli.Tests.Starters;

/// <summary>Each starter, as the tool writes it, on a pseudo-terminal. The simulator's judge says how it did.</summary>
[TestFixture("c"), TestFixture("python")]
public sealed class StarterFlightTests(string language) : IDisposable
{
    private readonly ScratchFolder folder = new();
    private DeviceCommand device;
    private Mission mission;

    public void Dispose() => folder.Dispose();

    [OneTimeSetUp]
    public void Build()
    {
        if (!PseudoTerminal.IsAvailable)
            Assert.Ignore("Needs Linux pseudo-terminals.");
        Toolchain.Require(language);
        InProcess.Run("starter", language, folder.Root).Expect(0);
        device = new([.. Toolchain.Build(Directory.GetFiles(folder.Root, "computer.*").Single()), "{port}"]);
        mission = MissionFile.Load(folder.PathOf("mission.toml"));
    }

    [Test]
    public void It_completes_its_mission_on_a_bad_line_with_a_weak_engine()
    {
        var random = new Random(1);

        FlightResult flight = Fly(Setup(mission, seed: 1, new WeakEngine(0.9)), (request, exchange) =>
        {
            if (random.Next(10) == 0)
            {
                request[random.Next(request.Length)] ^= 0x10;
                return exchange(request);
            }

            byte[] reply = exchange(request);
            Assert.That(exchange(request), Is.EqualTo(reply), "the reply to a repeat");
            return reply;
        });

        AssertComplete(flight);
        Assert.That(flight.Events.Select(each => each.Code), Is.Not.Empty.And.All.EqualTo(EventCode.FrameDamaged));
    }

    [Test]
    public void It_goes_safe_when_the_engine_does_not_light()
    {
        FlightResult flight = Fly(Setup(mission, seed: 1, new NoIgnition(Manoeuvre.OrbitChange)));

        Assert.That((flight.Outcome, flight.EngineLeftOn), Is.EqualTo((FlightOutcome.Safe, false)));
    }

    [Test, Explicit("Long."), Category("OwnCode")]
    public void It_goes_safe_at_once_in_a_mission_that_is_beyond_it()
    {
        foreach (string name in BuiltInMissions.Names)
            Assert.That(Fly(Setup(BuiltInMissions.Load(name), seed: 1)).Outcome, Is.EqualTo(FlightOutcome.Safe), name);
    }

    [Test, Explicit("Long."), Category("OwnCode")]
    public void It_completes_its_mission_on_any_seed() => Sweep(_ => mission);

    [Test, Explicit("Long."), Category("OwnCode")]
    public void It_completes_drawn_missions() => Sweep(Drawn);

    /// <summary>Up and round, or down and round, in the ranges that docs/your-flight-code.md gives.</summary>
    private static Mission Drawn(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        (double lowKm, double massKg) = (Between(50, 500), Between(100, 30_000));
        double highKm = lowKm + Between(20, 2_500);
        (double fromKm, double toKm, string apsis) =
            random.Next(2) == 0 ? (lowKm, highKm, "apolune") : (highKm, lowKm, "perilune");
        return MissionFile.Parse(Invariant($$"""
            [start]
            epoch = "{{random.Next(1970, 2050)}}-{{random.Next(1, 13):00}}-{{random.Next(1, 29):00}}T00:00:00Z"
            perilune_altitude = "{{fromKm}} km"
            inclination = "{{random.Next(181)}} deg"
            node = "{{random.Next(360)}} deg"

            [vehicle]
            mass = "{{massKg}} kg"
            thrust = "{{massKg * Between(0.5, 10)}} N"
            isp = "{{Between(220, 450)}} s"

            [[step]]
            at = "{{Between(5, 1_500)}} min"
            goal = { {{apsis}}_altitude = "{{toKm}} km" }

            [[step]]
            at = "{{apsis}}"
            goal = "circular"
            """), "drawn.toml");
    }

    private static FlightSetup Setup(Mission flown, int seed, params Fault[] faults) =>
        new(flown, Ephemeris.BuiltIn) { Seed = (ulong)seed, Faults = faults };

    private static void AssertComplete(FlightResult flight) =>
        Assert.That(flight.Outcome, Is.EqualTo(FlightOutcome.Complete), $"seed {flight.Setup.Seed}: {flight.Reason}");

    /// <summary>Python takes ten times as long over a flight.</summary>
    private void Sweep(Func<int, Mission> missionOf)
    {
        using IDisposable all = Assert.EnterMultipleScope();
        for (int seed = 1; seed <= (language == "c" ? 300 : 30); seed++)
            AssertComplete(Fly(Setup(missionOf(seed), seed)));
    }

    /// <param name="carry">Takes a cycle's bytes to the computer, by the function that it is given, and brings the reply.</param>
    private FlightResult Fly(FlightSetup setup, Func<byte[], Func<byte[], byte[]>, byte[]> carry = null)
    {
        using var link = new ProgramLink(device);
        (var lockstep, var session) = (new Lockstep(link), new FlightSession(setup));
        byte[] Exchange(byte[] request) => lockstep.Exchange(request);
        while (!session.IsOver)
        {
            byte[] request = session.NextRequest();
            session.Receive(session.IsLoaded && carry is not null ? carry(request, Exchange) : Exchange(request));
        }

        return session.Finish();
    }
}
