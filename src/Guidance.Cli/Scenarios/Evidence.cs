using Guidance.Analysis.Reports;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;

namespace Guidance.Cli.Scenarios;

/// <summary>What a scenario's flight leaves behind. Nothing is written until it is known to be wanted.</summary>
internal sealed class Evidence(Scenario scenario) : ILineTap
{
    private readonly List<(bool IsSent, byte[] Bytes)> line = [];

    /// <summary>The device's own, which alone has what it was told of an unplugging or a restart.</summary>
    public byte[]? DeviceRecording { get; set; }

    public void Sent(ReadOnlySpan<byte> bytes) => line.Add((true, bytes.ToArray()));

    public void Received(ReadOnlySpan<byte> bytes) => line.Add((false, bytes.ToArray()));

    /// <summary>Returns the folder that holds the files.</summary>
    public string Save(FlightResult flight, string folder)
    {
        using var files = new FlightFolder(folder, scenario.Setup, scenario.Path);
        foreach ((bool isSent, byte[] bytes) in line)
        {
            if (isSent)
                files.Sent(bytes);
            else
                files.Received(bytes);
        }

        string saved = Path.GetDirectoryName(files.Save(flight, FlightReport.Html(flight)).Recording)!;
        if (DeviceRecording is not null)
            File.WriteAllBytes(Path.Combine(saved, "device.glog"), DeviceRecording);
        return saved;
    }
}
