using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Device.Recordings;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;

namespace Guidance.Cli.Tests.Replaying;

/// <summary>GUIDANCE_LONG_CYCLES sets the length, and the recording is then kept in artifacts/ to be measured.</summary>
internal sealed class LongRecordingTests
{
    [Test, Parallelizable]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void A_long_recording_is_replayed_checked_and_logged_in_a_small_heap()
    {
        using var scratch = new ScratchFolder();
        string asked = Environment.GetEnvironmentVariable("GUIDANCE_LONG_CYCLES");
        int cycles = int.TryParse(asked, out int count) ? count : 20_000;
        string folder = asked is null ? scratch.Root : TestPaths.InRepository($"artifacts/long-{cycles}");
        Record(Path.Combine(Directory.CreateDirectory(folder).FullName, "long.glog"), cycles);

        ToolResult Run(params string[] args) => RunWithin(32 << 20, folder, args);

        Assert.That(Run("replay", "long.glog", "--strict", "--golden", "long.golden", "--update").Output,
            Does.Contain($"{cycles} in double"));
        Assert.That(Run("verify", ".").Output, Does.Contain("bit for bit"));
        Assert.That(Run("log", "long.glog", "--jsonl", "events.jsonl", "--kind", "event").Error, Does.Contain("Wrote"));
    }

    [Test, Parallelizable]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void A_long_trajectory_is_tracked_in_little_more_than_its_states()
    {
        using var scratch = new ScratchFolder();
        (string opm, string oem) = (scratch.PathOf("start.opm"), scratch.PathOf("long.oem"));
        InProcess.Run("target", "apollo8", "--out", opm).Expect(0);
        InProcess.Run("propagate", opm, "--no-burns", "--to", "+100000s", "--every", "1s", "--out", oem).Expect(0);

        Assert.That(RunWithin(40 << 20, scratch.Root, "replay", "long.oem").Output,
            Does.Contain("100001, of which 0 were not as predicted"));
    }

    private static ToolResult RunWithin(int heapBytes, string folder, params string[] args) => Tool.Command(args)
        .WithWorkingDirectory(folder)
        .WithEnvironmentVariables(variables => variables.Set("DOTNET_GCHeapHardLimit", $"{heapBytes:x}"))
        .Start().Task.Result.Expect(0);

    /// <summary>A computer that waits in its parking orbit, and is sent that many frames in 5,000 s.</summary>
    private static void Record(string path, int cycles)
    {
        Upload upload = Upload.For(BuiltInMissions.Load("apollo8"), Ephemeris.BuiltIn);
        using var writer = new RecordingWriter(File.Create(path));
        (var computer, var encoder) = (new GuidanceComputer(), new FrameEncoder());
        void Send(object message)
        {
            ReadOnlySpan<byte> frame = encoder.EncodeAll(message);
            writer.Write(Direction.Input, frame);
            computer.TryStep(ref frame, out ReadOnlySpan<byte> reply);
            writer.Write(Direction.Output, reply);
        }

        foreach (object part in upload.Messages(ScalarKind.Float64))
            Send(part);
        for (long cycle = 0; cycle < cycles; cycle++)
            Send(new CycleFrame(new Duration(cycle * 5_000_000_000 / cycles), default));
    }
}
