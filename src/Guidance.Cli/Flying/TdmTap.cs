using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Ground.Text;
using Guidance.Ground.Tracking;
using Guidance.Hil.Flights;

namespace Guidance.Cli.Flying;

/// <summary>Keeps a flight's tracking for a TDM. The file is opened at once, so that a bad path does not cost a flight.</summary>
internal sealed class TdmTap(OutputFile file, string craft) : ILineTap, IDisposable
{
    private readonly SimulatedTracking tracking = new(craft);

    public static Option<string?> Option { get; } =
        Options.Text("--tdm", "FILE", "Write the stations' range and Doppler as a CCSDS TDM.");

    public static TdmTap? Open(Invocation run, string craft, string?[] inputs) =>
        run.Get(Option) is { } path ? new(OutputFile.Create(path, FileKind.Tdm, inputs), craft) : null;

    public void Sent(ReadOnlySpan<byte> bytes) => tracking.Ingest(bytes);

    public void Received(ReadOnlySpan<byte> bytes)
    {
    }

    public void Save(Invocation run)
    {
        TrackingData data = tracking.ToData();
        if (data.Segments.Count == 0)
        {
            run.Warn($"no station tracked this flight, so {run.Get(Option)} was not written");
            return;
        }
        TdmWriter.Write(file.Writer, data, "Simulated tracking");
        file.Commit();
        run.Note($"Wrote {data.Segments.Sum(segment => segment.Records.Count)} tracking records to {run.Get(Option)}.");
    }

    public void Dispose() => file.Dispose();
}
