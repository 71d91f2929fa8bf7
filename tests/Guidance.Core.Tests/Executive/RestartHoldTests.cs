using Guidance.Core.Executive;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Tests.Executive;

internal sealed class RestartHoldTests
{
    [TestCase(RestartSource.None, false, 0, Verdict.Accepted)]
    [TestCase(RestartSource.Recording, true, 1, Verdict.Accepted)]
    [TestCase(RestartSource.Recording, false, 4.9, Verdict.AwaitsReadback)]
    [TestCase(RestartSource.Recording, false, 5, Verdict.Forgotten)]
    [TestCase(RestartSource.Checkpoint, false, 0, Verdict.AwaitsReadback)]
    [TestCase(RestartSource.Checkpoint, false, 5, Verdict.Accepted)]
    public void A_restart_waits_five_seconds_for_a_readback(RestartSource source, bool isReadBack, double laterS, Verdict verdict)
    {
        RestartHold hold = default;
        hold.Admit(Duration.FromSeconds(1_000), source, isReadBack: false);

        Assert.That(hold.Admit(Duration.FromSeconds(1_000 + laterS), source, isReadBack), Is.EqualTo(verdict));
    }
}
