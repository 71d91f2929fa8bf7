using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;

namespace Guidance.Hil.Flights;

/// <summary>
/// The files of one flight. They are opened before it, so that a bad path costs no flight, and replace those of an earlier
/// flight only when all three are whole.
/// </summary>
public sealed class FlightFolder : ILineTap, IDisposable
{
    private readonly List<OutputFile> files = [];
    private readonly MemoryStream recorded = new();
    private readonly RecordingWriter recorder;

    /// <param name="inputs">Files that must not be overwritten.</param>
    public FlightFolder(string folder, FlightSetup setup, params string?[] inputs)
    {
        if (folder.Length == 0 || File.Exists(folder))
            throw new InputException($"--out needs a folder, and {UserText.Quoted(folder)} is not one");
        RecordingPath = Path.Combine(folder, "flight.glog");
        TruthPath = Path.Combine(folder, "truth.oem");
        ReportPath = Path.Combine(folder, "report.html");
        recorder = new(recorded, ("mission", setup.Mission.Name), ("seed", FormattableString.Invariant($"{setup.Seed}")));
        foreach (string path in (string[])[RecordingPath, TruthPath, ReportPath])
            files.Add(OutputFile.Create(path, inputs));
    }

    public string RecordingPath { get; }

    public string TruthPath { get; }

    public string ReportPath { get; }

    public static string DefaultFor(string missionPathOrName) => Path.Combine("out", Path.GetFileNameWithoutExtension(missionPathOrName));

    public void Sent(ReadOnlySpan<byte> bytes) => recorder.Write(Direction.Input, bytes);

    public void Received(ReadOnlySpan<byte> bytes) => recorder.Write(Direction.Output, bytes);

    public void Save(FlightResult flight, string reportHtml)
    {
        recorder.Dispose();
        files[0].Stream.Write(recorded.ToArray());
        string comment = FormattableString.Invariant($"The simulator's true trajectory, seed {flight.Setup.Seed}");
        OemWriter.Write(files[1].Writer, flight.Setup.Mission.Name, flight.Trajectory, comment);
        files[2].Writer.Write(reportHtml);
        files.ForEach(file => file.Commit());
    }

    public void Dispose()
    {
        recorder.Dispose();
        files.ForEach(file => file.Dispose());
    }
}
