using Guidance.Analysis.Goldens;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Packets;

namespace Guidance.Analysis.Tests.Goldens;

/// <summary>Flight code that sends no event and no solution, and says the same of itself whatever it commands.</summary>
public sealed class CommandTests : IDisposable
{
    private static readonly Code Sound = new();

    private readonly ScratchFolder scratch = new();

    private static IEnumerable<TestCaseData> Sabotage() => new (string Name, Code Code, string Verdict)[]
    {
        ("reversed", Sound with { TurnRad = s => s > 99 ? Math.PI : 0 }, "the thrust turned by up to 180 deg, from 120 s to 160"),
        ("lit askew", Sound with { TurnRad = s => s == 120 ? 0.01 : 0 }, "up to 0.573 deg, from 120 s to 121 s"),
        ("unlit", Sound with { Burns = [] }, "injection burn commanded in cycle 121 (main, 40 s from 120 s): it is missing"),
        ("shorter", Sound with { Burns = [(120, 159.9)] }, "it is 0.1 s shorter"),
        ("longer", Sound with { Burns = [(120, 163)] }, "it is 3 s longer"),
        ("later", Sound with { Burns = [(121, 161)] }, "it lights 1 s later"),
        ("lit late", Sound with { Burns = [(120.2, 160)] }, "it is 0.2 s shorter"),
        ("broken", Sound with { Burns = [(120, 140), (141, 160)] }, "it is 20 s shorter"),
        ("other engine", Sound with { Engine = EngineKind.Thrusters }, "the engine is now thrusters"),
        ("extra before", Sound with { Burns = [(50, 50.2), (120, 160)] }, "(main, 0.2 s from 50 s): it is extra"),
        ("extra after", Sound with { Burns = [(120, 160), (170, 171)] }, "(main, 1 s from 170 s): it is extra"),
        ("swerving", Sound with { TurnRad = s => s is 130 or 131 ? 0.02 : 0 }, "up to 1.15 deg, from 130 s to 132 s"),
        ("early staging", Sound with { DropAt = 165 }, "staging in cycle 181: it comes in cycle 166"),
        ("no staging", Sound with { DropAt = 999 }, "staging in cycle 181: it is missing"),
        ("tilted climb", Sound with { TurnRad = s => s == 7 ? 0.01 : 0 }, "ascent command in cycle 8: the thrust turned"),
        ("early cutoff", Sound with { ClimbEndS = 9.45 }, "ascent command in cycle 10: cutoff_at was 9.5, and is 9.45"),
        ("wrong stage", Sound with { Stage = 1 }, "ascent command in cycle 1: stage was 0, and is 1"),
        ("wrong bank", Sound with { TurnRad = s => s == 193 ? 0.02 : 0 }, "entry command in cycle 194: the bank turned"),
    }.Select(each => new TestCaseData(each.Code, each.Verdict).SetArgDisplayNames(each.Name));

    public void Dispose() => scratch.Dispose();

    [TestCaseSource(nameof(Sabotage))]
    public void A_changed_command_fails_by_name_and_is_never_called_rounding(Code changed, string verdict)
    {
        GoldenResult outcome = Check(changed, Sound, outcomeOnly: true), plain = Check(changed, Sound, outcomeOnly: false);

        Assert.That(outcome.Passed, Is.False);
        Assert.That(outcome.Mismatch.Behaviour, Does.Contain(verdict));
        Assert.That(plain.Message, Does.Contain(verdict).And.Not.Contain("rounding").And.Not.Contain("did not move"));
    }

    [Test]
    public void Rounding_of_every_command_passes()
    {
        Code rounded = Sound with { Burns = [(119.95, 160.001)], TurnRad = _ => 0.0015, ClimbEndS = 9.501 };

        Assert.That(Check(rounded, Sound, outcomeOnly: true).Message, Does.StartWith("has the outcome"));
        Assert.That(Check(rounded, Sound, outcomeOnly: false).Message, Does.Contain("This is rounding"));
    }

    [Test]
    public void Commands_that_neither_the_golden_nor_the_recording_holds_are_not_taken_on_trust()
    {
        Code unlit = Sound with { Burns = [] };

        Assert.That(
            Check(unlit, recorded: unlit, outcomeOnly: true).Message,
            Does.Contain("what the golden commanded in cycle 121 is not known").And.Not.Contain("rounding"));
        Assert.That(Check(unlit, recorded: unlit, outcomeOnly: true, full: true).Message, Does.EndWith("it is missing."));
    }

    private static Replay Replay(Code today, Code recorded) => new(
        new("own.glog", [.. Flown.Flyby.FirstCycles(0).Requests.SelectMany(bytes => bytes)], recorded.Output()),
        default, new Transcript(today.Output()));

    private GoldenResult Check(Code today, Code recorded, bool outcomeOnly, bool full = false)
    {
        var golden = new GoldenFile(scratch.PathOf("own.golden")) { OutcomeOnly = outcomeOnly };
        golden.Update(Replay(Sound, Sound), full);
        return golden.Check(Replay(today, recorded));
    }

    /// <summary>A cycle each second: a climb, a burn in cycles that a small golden only marks, a staging and an entry.</summary>
    public sealed record Code
    {
        public (double From, double Until)[] Burns { get; init; } = [(120, 160)];

        public EngineKind Engine { get; init; } = EngineKind.Main;

        public Func<int, double> TurnRad { get; init; } = _ => 0;

        public double ClimbEndS { get; init; } = 9.5;

        public byte Stage { get; init; }

        public int DropAt { get; init; } = 180;

        public byte[] Output() => new FrameEncoder().EncodeAll(Enumerable.Range(0, 199).SelectMany(Cycle));

        private static Duration At(double seconds) => Duration.FromSeconds(seconds);

        private IEnumerable<object> Cycle(int second)
        {
            double angle = 0.001 * second + TurnRad(second);
            Quantity3<Unitless> along = new Vector3d(Math.Cos(angle), Math.Sin(angle), 0).SiAs<Unitless>();
            if (second < 10)
                yield return new AscentCommand(At(second), Stage, 0, null, At(ClimbEndS), along, false);
            if (second > 190)
                yield return default(EntryReport) with
                {
                    Time = At(second),
                    Bank = Quantity<Angle>.FromSi(angle),
                    HoldUntil = At(second + 1),
                };
            yield return default(PlanReport) with { LastDrop = second < DropAt ? PlanStep.None : (byte)1 };
            yield return default(StatusReport) with
            {
                Time = At(second),
                Manoeuvre = Manoeuvre.Injection,
                Command = Burns.Where(burn => burn.From < second + 1 && second < burn.Until)
                    .Select(burn => (EngineCommand?)new(Engine, At(burn.From), At(Math.Min(second + 2, burn.Until)), along))
                    .FirstOrDefault(),
            };
        }
    }
}
