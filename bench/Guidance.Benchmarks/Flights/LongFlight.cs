using System.Diagnostics;
using System.Globalization;
using Guidance.Benchmarks.Timing;
using Guidance.Core.Flight;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Flights;

namespace Guidance.Benchmarks.Flights;

/// <summary>Navigates in a high Earth orbit for some days, in a process of its own so that its memory shows.</summary>
/// <param name="CoreBytes">Allocated by the core in flight.</param>
/// <param name="PeakBytes">The resident peak of the core and the simulator together.</param>
internal sealed record LongFlight(double Cycles, double CoreSeconds, double TotalSeconds, double CoreBytes, double PeakBytes)
{
    public const string ChildFlag = "--long-flight";

    public static LongFlight Measure(int days)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, [ChildFlag, $"{days}"]) { RedirectStandardOutput = true };
        using Process child = Process.Start(start)!;
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        if (child.ExitCode != 0)
            throw new InvalidOperationException($"The flight of {days} days failed.");
        double[] f = Array.ConvertAll(output.Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
        return new(f[0], f[1], f[2], f[3], f[4]);
    }

    /// <summary>The child's part: flies, and prints the figures in order.</summary>
    public static void Fly(int days)
    {
        double began = CpuClock.Seconds, coreSeconds = 0, coreBytes = 0;
        var (session, computer) = (new FlightSession(Setup(days)), new GuidanceComputer());
        while (session.Time.Seconds < days * Epoch.SecondsPerDay)
        {
            if (session.IsOver)
                throw new InvalidOperationException($"The flight ended after {session.Time}: {session.Finish().Reason}");

            ReadOnlySpan<byte> request = session.NextRequest();
            var (seconds, bytes) = (CpuClock.Seconds, GC.GetAllocatedBytesForCurrentThread());
            computer.TryStep(ref request, out ReadOnlySpan<byte> reply);
            coreBytes += GC.GetAllocatedBytesForCurrentThread() - bytes;
            coreSeconds += CpuClock.Seconds - seconds;
            session.Receive(reply);
        }

        using Process self = Process.GetCurrentProcess();
        Console.Write($"{computer.Cycles} {coreSeconds} {CpuClock.Seconds - began} {coreBytes} {self.PeakWorkingSet64}");
    }

    private static FlightSetup Setup(int days)
    {
        Mission mission = MissionFile.Parse(
            """
            name = "long"

            [start]
            epoch = "2028-03-01T00:00:00Z"
            position = ["12000 km", "0 km", "0 km"]
            velocity = ["0 km/s", "6.6 km/s", "3.5 km/s"]

            [injection]
            mass = "26000 kg"
            thrust = "26700 N"
            isp = "316 s"
            earliest = "2 h"
            latest = "3 h"

            [target]
            perilune_altitude = "100 km"
            free_return = true

            [navigation]
            sensors = ["tracking", "sightings"]
            """,
            "long");
        mission = mission with { Steps = [] };
        Duration span = Duration.FromSeconds((days + 1) * Epoch.SecondsPerDay);
        return new(mission, Upload.Covering(mission.Compile(), span, Ephemeris.BuiltIn), Ephemeris.BuiltIn);
    }
}
