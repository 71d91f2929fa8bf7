using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;

namespace Guidance.Hil.Flights;

/// <summary>Where the three files of a flight are.</summary>
public sealed record FlightFiles(string Recording, string Truth, string Report)
{
    internal static FlightFiles In(string folder) =>
        new(Path.Combine(folder, "flight.glog"), Path.Combine(folder, "truth.oem"), Path.Combine(folder, "report.html"));
}

/// <summary>Records a flight and saves its files. They replace an earlier flight's only when all three are whole.</summary>
public sealed class FlightFolder : ILineTap, IDisposable
{
    private readonly MemoryStream recorded = new();
    private readonly RecordingWriter recorder;
    private readonly string folder;
    private readonly string?[] inputs;

    /// <summary>Tries the paths at once, so that a bad one does not cost a flight.</summary>
    /// <param name="inputs">Files that must not be overwritten.</param>
    public FlightFolder(string folder, FlightSetup setup, params string?[] inputs)
    {
        if (folder.Length == 0 || File.Exists(folder))
            throw new InputException($"--out needs a folder, and {UserText.Quoted(folder)} is not one");
        (this.folder, this.inputs) = (folder, inputs);
        FlightFiles files = FlightFiles.In(folder);
        foreach (string path in (string[])[files.Recording, files.Truth, files.Report])
            OutputFile.Create(path, inputs).Dispose();
        recorder = new(recorded, ("mission", setup.Mission.Name), ("seed", FormattableString.Invariant($"{setup.Seed}")));
    }

    public static string DefaultFor(string missionPathOrName) =>
        Path.Combine("out", Path.GetFileNameWithoutExtension(missionPathOrName));

    public void Sent(ReadOnlySpan<byte> bytes) => recorder.Write(Direction.Input, bytes);

    public void Received(ReadOnlySpan<byte> bytes) => recorder.Write(Direction.Output, bytes);

    /// <summary>A flight that was cut short does not replace an earlier one: it goes in a folder beneath.</summary>
    public FlightFiles Save(FlightResult flight, string reportHtml)
    {
        FlightFiles files = FlightFiles.In(folder);
        if (flight.Outcome == FlightOutcome.Abandoned && File.Exists(files.Recording))
            files = FlightFiles.In(Path.Combine(folder, "unfinished"));

        using OutputFile recording = OutputFile.Create(files.Recording, inputs);
        using OutputFile truth = OutputFile.Create(files.Truth, inputs);
        using OutputFile report = OutputFile.Create(files.Report, inputs);
        recorder.Dispose();
        recording.Stream.Write(recorded.ToArray());
        string comment = FormattableString.Invariant($"The simulator's true trajectory, seed {flight.Setup.Seed}");
        OemWriter.Write(truth.Writer, flight.Setup.Mission.Name, flight.Trajectory, comment);
        report.Writer.Write(reportHtml);
        Array.ForEach([recording, truth, report], file => file.Commit());
        return files;
    }

    public void Dispose() => recorder.Dispose();
}
