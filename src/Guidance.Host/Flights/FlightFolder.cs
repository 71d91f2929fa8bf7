using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;

namespace Guidance.Hil.Flights;

/// <summary>Where the three files of a flight are.</summary>
internal sealed record FlightFiles(string Recording, string Truth, string Report)
{
    internal static FlightFiles In(string folder) =>
        new(Path.Combine(folder, "flight.glog"), Path.Combine(folder, "truth.oem"), Path.Combine(folder, "report.html"));
}

/// <summary>Records a flight and saves its files. They replace an earlier flight's only when all three are whole.</summary>
internal sealed class FlightFolder : ILineTap, IDisposable
{
    private readonly List<(Direction Direction, byte[] Bytes)> recorded = [];
    private readonly List<(string Key, string Value)> notes;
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
        notes = [("mission", setup.Mission.Name), ("seed", FormattableString.Invariant($"{setup.Seed}"))];
    }

    public static string DefaultFor(string missionPathOrName) =>
        Path.Combine("out", Path.GetFileNameWithoutExtension(missionPathOrName));

    public void Sent(ReadOnlySpan<byte> bytes) => recorded.Add((Direction.Input, bytes.ToArray()));

    public void Received(ReadOnlySpan<byte> bytes) => recorded.Add((Direction.Output, bytes.ToArray()));

    /// <summary>Adds a line to the recording's header.</summary>
    public void Note(string key, string value) => notes.Add((key, value));

    /// <summary>A flight that was cut short does not replace an earlier one: it goes in a folder beneath.</summary>
    public FlightFiles Save(FlightResult flight, string reportHtml)
    {
        FlightFiles files = FlightFiles.In(folder);
        if (flight.Outcome == FlightOutcome.Abandoned && File.Exists(files.Recording))
            files = FlightFiles.In(Path.Combine(folder, "unfinished"));

        using OutputFile recording = OutputFile.Create(files.Recording, inputs);
        using OutputFile truth = OutputFile.Create(files.Truth, inputs);
        using OutputFile report = OutputFile.Create(files.Report, inputs);
        var recorder = new RecordingWriter(recording.Stream, notes);
        recorded.ForEach(piece => recorder.Write(piece.Direction, piece.Bytes));
        recorder.Finish();
        string comment = FormattableString.Invariant($"The simulator's true trajectory, seed {flight.Setup.Seed}");
        OemWriter.Write(truth.Writer, flight.Setup.Mission.Name, flight.Trajectory, comment);
        report.Writer.Write(reportHtml);
        Array.ForEach([recording, truth, report], file => file.Commit());
        return files;
    }

    public void Dispose() => recorded.Clear();
}
