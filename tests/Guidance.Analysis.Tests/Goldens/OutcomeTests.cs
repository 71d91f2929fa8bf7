using System.Globalization;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Core.Messages;

namespace Guidance.Analysis.Tests.Goldens;

public sealed class OutcomeTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private Replay replay;
    private string[] golden;

    private string Path => scratch.PathOf("flight.golden");

    public void Dispose() => scratch.Dispose();

    [OneTimeSetUp]
    public void MakeTheGolden()
    {
        replay = new(Flown.Apollo8.Recording, default, Flown.Apollo8.Recording.Recorded);
        new GoldenFile(Path).Update(replay);
        golden = File.ReadAllLines(Path);
    }

    [Test]
    public void The_other_scalar_is_rounding_and_has_the_same_outcome()
    {
        File.WriteAllLines(Path, golden);
        Replay other = Flown.Apollo8.Replay(ScalarKind.Fixed64);

        Assert.That(new GoldenFile(Path).Check(other).Message, Does.StartWith("differs").And.Contain("This is rounding"));
        Assert.That(new GoldenFile(Path) { OutcomeOnly = true }.Check(other).Message, Does.StartWith("has the outcome"));
    }

    /// <summary>
    /// In fixed point the one wants to begin a draft of its injection 9 s later, and the other a last solve 0.1 s later.
    /// By its last corrections the first has been three weeks in open loop, and rounding has grown to their size.
    /// </summary>
    [TestCase("chandrayaan3", "^has the outcome|behaviour: outbound_correction")]
    [TestCase("small-launcher", "^has the outcome")]
    public void Rounding_that_moves_a_solve_off_its_recorded_frame_keeps_the_outcome(string mission, string verdict)
    {
        Flown flown = Flown.Fly(mission, ScalarKind.Float64);
        var file = new GoldenFile(scratch.PathOf($"{mission}.golden")) { OutcomeOnly = true };
        file.Update(new(flown.Recording, default, flown.Recording.Recorded));

        Assert.That(file.Check(flown.Replay(ScalarKind.Fixed64)).Message, Does.Match(verdict));
    }

    [Test]
    public void The_solution_that_is_flown_may_not_be_missing()
    {
        string last = golden.Last(line => line.Split(' ') is [not "#", "solution", "injection", ..]);

        Assert.That(Check([.. golden.Where(line => line != last)]).Mismatch.Behaviour, Does.Contain("it comes in cycle"));
    }

    /// <summary>The recorded engine heard the recorded cutoff, which may come before the one that rounding asks for.</summary>
    [Test]
    public void An_engine_readback_does_not_turn_rounding_into_a_lost_command()
    {
        Flown flown = Flown.Apollo8;
        new GoldenFile(Path).Update(new(flown.Recording, default, flown.Recording.Recorded));

        Assert.That(
            new GoldenFile(Path) { OutcomeOnly = true }.Check(flown.Replay(ScalarKind.Fixed64)).Message,
            Does.StartWith("has the outcome"));
    }

    [TestCase("solution", " converged ", "delta_v", 0.2, "injection solution", "delta_v moved by -0.2 m/s")]
    [TestCase("solution", " converged ", "pitch", 0.01, "injection solution", "the thrust turned")]
    [TestCase("status", " injection ", "direction.z", 0.1, "injection burn commanded in cycle", "the thrust turned")]
    [TestCase("event", " perilune ", "time", 1, "event perilune", "time moved by -1 s, beyond times=")]
    [TestCase("event", " ignition ", "detail", 1, "event ignition", "its detail was")]
    [TestCase("event", " cutoff ", "detail", 200, "event cutoff", "its detail was")]
    [TestCase("status", " complete ", "position.y", 1, "the final state", "position.y moved by -1 km")]
    public void A_real_change_fails_and_is_named(string kind, string mark, string name, double by, string what, string how)
    {
        Field[] fields = Layout.Outputs.Single(layout => layout.Name == kind).Fields;
        int column = 2 + Array.FindIndex(fields, field => field.Name == name);
        string[] lines = [.. golden];
        int[] places = [.. Enumerable.Range(0, lines.Length).Where(at => lines[at].Split(' ') is [not "#", var first, ..] words
            && first == kind && lines[at].Contains(mark, StringComparison.Ordinal) && words[column] != Field.Absent)];

        // The first command of a burn is replaced before the engine lights.
        int at = places[name == "direction.z" ? 1 : 0];
        string[] cells = lines[at].Split(' ');
        cells[column] = (Field.Number(cells[column]).Value + (decimal)by).ToString(CultureInfo.InvariantCulture);
        lines[at] = string.Join(' ', cells);

        Assert.That(Check(lines).Mismatch.Behaviour, Does.StartWith(what).And.Contain(how));
    }

    [Test]
    public void An_event_too_many_fails() => Assert.That(
        Check([.. golden.Where(line => line.Split(' ') is not [_, "event", _, "perilune", _])]).Message,
        Does.Contain("This is a change of behaviour: expected ").And.Contain(", got event perilune in cycle"));

    private GoldenResult Check(string[] lines)
    {
        File.WriteAllLines(Path, lines);
        return new GoldenFile(Path) { OutcomeOnly = true }.Check(replay);
    }
}
