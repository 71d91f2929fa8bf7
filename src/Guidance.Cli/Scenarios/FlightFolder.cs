using Guidance.Analysis.Goldens;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Reports;
using Guidance.Device.Recordings;
using Guidance.Ground.Text;
using Guidance.Ground.Trajectories;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;

namespace Guidance.Cli.Scenarios;

/// <summary>Where the three files of a flight are.</summary>
internal sealed record FlightFiles(string Recording, string Truth, string Report)
{
    internal string Folder => Path.GetDirectoryName(Recording)!;

    internal static FlightFiles In(string folder) =>
        new(Path.Combine(folder, "flight.glog"), Path.Combine(folder, "truth.oem"), Path.Combine(folder, "report.html"));
}

/// <summary>Records a flight and saves its files. They replace an earlier flight's only when all three are whole.</summary>
/// <param name="inputs">Files that must not be overwritten.</param>
internal sealed class FlightFolder(string folder, FlightSetup setup, params string?[] inputs) : ILineTap
{
    private readonly List<(Direction Direction, byte[] Bytes)> recorded = [];
    private readonly List<(string Key, string Value)> notes =
        [("mission", setup.Mission.Name), ("seed", FormattableString.Invariant($"{setup.Seed}"))];

    /// <summary>The device's own recording, which alone has what it was told of an unplugging or a restart.</summary>
    public byte[]? DeviceRecording { get; set; }

    public static string DefaultFor(string missionPathOrName) =>
        Path.Combine("out", Path.GetFileNameWithoutExtension(missionPathOrName));

    public void Sent(ReadOnlySpan<byte> bytes) => recorded.Add((Direction.Input, bytes.ToArray()));

    public void Received(ReadOnlySpan<byte> bytes) => recorded.Add((Direction.Output, bytes.ToArray()));

    public GoldenResult HoldTo(FlightGolden golden, FlightResult flight)
    {
        using var output = new Transcript([]);
        foreach ((_, byte[] bytes) in recorded.Where(piece => piece.Direction == Direction.Output))
            output.Append(bytes);
        return golden.Apply(flight, output);
    }

    /// <summary>Tries the paths before the flight, so that a bad one does not cost it.</summary>
    public void CheckPaths()
    {
        FlightFiles files = FlightFiles.In(OutputFile.Folder(folder));
        OutputFile.Create(files.Recording, FileKind.Recording, inputs).Dispose();
        OutputFile.Create(files.Truth, FileKind.Oem, inputs).Dispose();
        OutputFile.Create(files.Report, FileKind.Report, inputs).Dispose();
    }

    /// <summary>Adds a line to the recording's header.</summary>
    public void Note(string key, string value) => notes.Add((key, value));

    /// <summary>A flight that was cut short does not replace an earlier one: it goes in a folder beneath.</summary>
    public FlightFiles Save(FlightResult flight)
    {
        FlightFiles files = FlightFiles.In(folder);
        if (flight.Outcome == FlightOutcome.Abandoned && File.Exists(files.Recording))
            files = FlightFiles.In(Path.Combine(folder, "unfinished"));

        using OutputFile recording = OutputFile.Create(files.Recording, FileKind.Recording, inputs);
        using OutputFile truth = OutputFile.Create(files.Truth, FileKind.Oem, inputs);
        using OutputFile report = OutputFile.Create(files.Report, FileKind.Report, inputs);
        var recorder = new RecordingWriter(recording.Stream, notes);
        recorded.ForEach(piece => recorder.Write(piece.Direction, piece.Bytes));
        recorder.Finish();
        string comment = FormattableString.Invariant($"The simulator's true trajectory, seed {flight.Setup.Seed}");
        OemWriter.Write(truth.Writer, flight.Setup.Mission.Name, flight.Trajectory, comment);
        report.Writer.Write(FlightReport.Html(flight));
        Array.ForEach([recording, truth, report], file => file.Commit());
        if (DeviceRecording is not null)
        {
            using OutputFile device = OutputFile.Create(Path.Combine(files.Folder, "device.glog"), FileKind.Recording, inputs);
            device.Stream.Write(DeviceRecording);
            device.Commit();
        }

        return files;
    }
}
