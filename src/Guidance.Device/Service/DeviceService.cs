using System.Diagnostics;
using System.Runtime.InteropServices;
using Guidance.Device.Chips;
using Guidance.Device.Flying;
using Guidance.Device.Lines;
using Guidance.Shared;

namespace Guidance.Device.Service;

/// <summary>The program's life, from opening the port to the signal that ends it.</summary>
internal static class DeviceService
{
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    /// <summary>Returns the run's figures as one line of JSON.</summary>
    public static string Run(DeviceSettings settings)
    {
        using var stop = new CancellationTokenSource();
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var quota = OperatingSystem.IsLinux()
            ? PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true)
            : null;
        return Run(settings, stop.Token);

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }
    }

    private static string Run(DeviceSettings settings, CancellationToken stop)
    {
        (TimeProvider clock, Action<string> log) = (settings.Avionics.Clock, settings.Avionics.Log);

        // A mistyped port is refused before anything is recorded.
        var port = new PortOpener(settings.Port, settings.Baud, Panel.EngineTimeout, log);
        using SerialLine? first = settings.WaitsForPort ? port.TryOpen() : port.Open();
        using var avionics = new Avionics(settings.Avionics);
        using var loop = new DeviceLoop(avionics, first, port.TryOpen, clock, log);
        using var manager = new ServiceManager(Environment.GetEnvironmentVariable, clock, log);
        JitRuntime.GrowCastCache();
        manager.Ready();

        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        while (!stop.IsCancellationRequested)
        {
            loop.Turn(stop);
            manager.Alive();
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        using var process = Process.GetCurrentProcess();
        return $"{{\"allocated_bytes\":{allocated},\"collections\":{GC.CollectionCount(0)},\"cycles\":{avionics.Cycles},"
            + $"\"digest\":\"{avionics.Digest:x16}\",\"peak_resident_bytes\":{process.PeakWorkingSet64},"
            + $"\"worst_cycle_us\":{(long)loop.WorstCycle.TotalMicroseconds}}}";
    }
}
