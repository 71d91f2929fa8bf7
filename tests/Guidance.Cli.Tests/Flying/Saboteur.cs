using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;

namespace Guidance.Cli.Tests.Flying;

/// <summary>Flight code that takes the load that it is sent, flies another plan, and reports that all is well.</summary>
internal sealed class Saboteur(FlightPlan own) : IFlyer
{
    private readonly GuidanceComputer computer = new();
    private readonly FrameDecoder decoder = new();
    private readonly FrameEncoder encoder = new();

    public bool IsBoard => false;

    public FlightResult Fly(FlightSetup setup, CancellationToken cancel = default)
    {
        var session = new FlightSession(setup);
        while (!session.IsOver)
            session.Receive(Answer(session.NextRequest()));
        return session.Finish();
    }

    /// <summary>Answers on the port that is written to a file, until the other end hangs up.</summary>
    public void Serve(string portFile)
    {
        Assert.That(SpinWait.SpinUntil(() => File.Exists(portFile), TimeSpan.FromMinutes(2)));
        using var line = new FileStream(File.ReadAllText(portFile), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, 0);
        byte[] buffer = new byte[4096];
        try
        {
            for (int length; (length = line.Read(buffer)) > 0;)
                line.Write(Answer(buffer.AsSpan(0, length)));
        }
        catch (IOException)
        {
            // A pseudo-terminal reports a hang-up as an error.
        }
    }

    private byte[] Answer(ReadOnlySpan<byte> bytes)
    {
        List<byte> replies = [];
        while (decoder.TryRead(ref bytes, out Packet packet))
        {
            ReadOnlySpan<byte> input = encoder.EncodeAll(MessageCatalogue.Read(packet) switch
            {
                PlanStep step => own.Steps[step.Index],
                LaunchLoad row => own.LaunchRows[row.Index],
                var other => other,
            });
            while (computer.TryStep(ref input, out ReadOnlySpan<byte> reply))
                replies.AddRange(reply);
        }

        return [.. replies];
    }
}
