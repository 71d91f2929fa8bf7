namespace TelemetrySim.Flights;

/// <summary>The simulator and a flight computer in one thread, joined by the bytes that a line would carry.</summary>
public static class InProcessFlight
{
    public static FlightResult Fly(FlightSetup setup) => Fly(new FlightSession(setup));

    /// <param name="sent">Sees the bytes that go to the computer.</param>
    /// <param name="received">Sees the bytes that come from it.</param>
    public static FlightResult Fly(
        FlightSession session, Action<ReadOnlySpan<byte>>? sent = null, Action<ReadOnlySpan<byte>>? received = null)
    {
        var computer = new MeteredComputer();
        while (!session.IsOver)
        {
            ReadOnlySpan<byte> request = session.NextRequest();
            sent?.Invoke(request);
            while (!request.IsEmpty)
            {
                ReadOnlySpan<byte> reply = computer.Step(ref request);
                received?.Invoke(reply);
                session.Receive(reply);
            }

            if (session.AwaitsReply)
                session.Abandon("the computer did not answer");
        }

        return session.Finish() with { AllocatedBytes = computer.AllocatedBytes };
    }
}
