using System.Globalization;
using System.Text;
using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>Writes a mission as steps. Every number reads back to the same bits, so the file flies to the same digest.</summary>
internal sealed class StepsWriter
{
    private readonly StringBuilder text = new();
    private readonly Mission mission;

    private StepsWriter(Mission mission) => this.mission = mission;

    /// <param name="mission">One that was read from a file, or is built in.</param>
    public static string Toml(Mission mission)
    {
        var writer = new StepsWriter(mission);
        writer.Write(
            mission.Source ?? throw new ArgumentException("The mission was not read from a file.", nameof(mission)));
        return writer.text.ToString();
    }

    /// <summary>A goal as a file gives it.</summary>
    public static string Goal(GoalValues goal, Epoch start)
    {
        GoalDefinition definition = GoalCatalogue.Of(goal.Kind);
        string[] pairs =
        [
            .. from entry in definition.Parameters.ToArray().Index()
               where goal[entry.Index] is not null && entry.Item.Form != ParameterForm.MoonMeridian
               group Value(entry.Item, goal[entry.Index]!.Value, start) by entry.Item.Key into values
               select $"{values.Key} = {(values.Count() == 1 ? values.Single() : $"[{string.Join(", ", values)}]")}",
        ];
        return pairs.Length == 0 ? Quoted(definition.Name) : $"{{ {string.Join(", ", pairs)} }}";
    }

    private static string Value(GoalParameter parameter, long onWire, Epoch start) => parameter.Form switch
    {
        ParameterForm.Flag => "true",
        ParameterForm.Choice => Quoted(parameter.Words[(int)onWire]),
        ParameterForm.Instant when $"{start + new Duration(onWire)}" is var date
            && Epoch.TryParse(date, TimeScale.Utc, out Epoch read, out _) && (read - start).Microseconds == onWire =>
                Quoted(date),
        _ => Number(parameter.Range.Unit, onWire),
    };

    private static string Number(SiUnit unit, long onWire)
    {
        string[] symbols = unit switch
        {
            SiUnit.Second => ["h", "min", "s"],
            SiUnit.Metre => ["km", "m"],
            SiUnit.Radian => ["deg", "rad"],
            _ => [SiText.Symbol(unit)],
        };
        double si = unit == SiUnit.Second ? onWire / 1e6 : onWire / (double)(1L << 48) * (Limit.MillionthsPerScaled(unit) / 1e6);
        return Shortest(si, symbols, value => GoalTable.OnWire(unit, value) == onWire);
    }

    /// <summary>Of the texts in these units that read back as wanted, the one with the fewest digits.</summary>
    private static string Shortest(double si, string[] symbols, Func<double, bool> readsBack) => Quoted((
        from digits in Enumerable.Range(1, 17)
        from symbol in symbols
        let size = Measure.Of(symbol)!.SiOf(symbol)!.Value
        from nearby in (double[])[si / size, Math.BitIncrement(si / size), Math.BitDecrement(si / size)]
        let number = double.Parse(nearby.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        where readsBack(number * size)
        select FormattableString.Invariant($"{number} {symbol}")).First());

    private static string Isp(Quantity<Speed> exhaust) => Shortest(
        exhaust.Si / Measure.StandardGravity, ["s"], isp => Quantity<Speed>.FromSi(isp * Measure.StandardGravity) == exhaust);

    private static string Span(Duration span) => Number(SiUnit.Second, span.Microseconds);

    private static string Quoted(string words) =>
        $"\"{words.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    internal static string AsWritten(Setting setting) => setting.Value switch
    {
        string words => Quoted(string.Concat(words.Select(letter => char.IsControl(letter) ? ' ' : letter))),
        Bare bare => bare.Text,
        bool flag => flag ? "true" : "false",
        Section table => $"{{ {string.Join(", ", table.Settings.Select(pair => $"{pair.Key} = {AsWritten(pair.Value)}"))} }}",
        _ when setting.AsList() is [{ Value: Section }, ..] tables =>
            $"[\n{string.Concat(tables.Select(table => $"  {AsWritten(table)},\n"))}]",
        _ => $"[{string.Join(", ", setting.AsList().Select(AsWritten))}]",
    };

    private static string[] Keys(Engine engine) =>
    [
        $"thrust = {Number(SiUnit.Newton, engine.Thrust.Bits)}",
        $"isp = {Isp(engine.ExhaustSpeed)}",
        $"tail_off = {Span(engine.TailOff)}",
    ];

    private void Write(Section source)
    {
        Line($"name = {AsWritten(new("name", mission.Name))}");
        if (mission.Description.Length > 0)
            Line($"description = {Quoted(mission.Description)}");
        if (source["flown"] is { } flown)
            Line($"flown = {AsWritten(flown)}");
        Copy(source, "start");
        Copy(source, "launch");
        if (mission.Steps.Count > 0)
            Write("vehicle", mission.FirstVehicle);
        foreach (var (index, step) in mission.Steps.Index())
        {
            if (step.Action is not (StepAction.Wait or StepAction.Ascend))
                Write(step, index);
        }

        if (source.Find("return", "flight_path_angle") is not null || source.Find("return", "altitude") is not null)
            WriteAbortCorridor();
        Copy(source, "entry");
        Copy(source, "navigation");
        Copy(source, "dispersions");
        if (mission.Compile().Rules is [_, ..] rules)
        {
            Line("\n[rules]");
            foreach (RuleLoad rule in rules)
            {
                RuleDefinition definition = FlightRules.Table[(int)rule.Rule];
                Line($"{definition.Key} = {source.Find("rules", definition.Key) switch
                {
                    { } written => AsWritten(written),
                    null => Quoted(SiText.Of(definition.Range.Unit, rule.Millionths)),
                }}");
            }
        }
    }

    private void WriteAbortCorridor()
    {
        if (mission.Steps.Any(step => step.Goal?.Kind == GoalKind.Entry))
            return;

        Line("\n[return]                            # where an abort comes home");
        Line($"flight_path_angle = {Number(SiUnit.Radian, mission.Abort.Corridor.FlightPathAngle.Bits)}");
        Line($"altitude = {Number(SiUnit.Metre, mission.Abort.Corridor.Altitude.Bits)}");
    }

    private void Copy(Section source, string name)
    {
        if (source[name]?.Value is not Section table)
            return;

        // A start file is named in full, so that the steps can be saved anywhere.
        Line($"\n[{name}]");
        foreach (var (key, setting) in table.Settings)
            Line($"{key} = {(key == "file" ? Quoted(Path.GetFullPath(mission.StartFile!)) : AsWritten(setting))}");
    }

    private void Write(string name, Vehicle vehicle)
    {
        Line($"\n[{name}]");
        Line($"mass = {Number(SiUnit.Kilogram, vehicle.Mass.Bits)}");
        if (mission.GivesDryMass(vehicle))
            Line($"dry_mass = {Number(SiUnit.Kilogram, vehicle.DryMass.Bits)}");
        Array.ForEach(Keys(vehicle.Main), Line);
        Line($"sunlight_area = {Number(SiUnit.SquareMetrePerKilogram, vehicle.SunlightArea.Bits)}");
        Line(vehicle.HasThrusters ? $"thrusters = {{ {string.Join(", ", Keys(vehicle.Thrusters))} }}" : "thrusters = false");
    }

    private void Write(MissionStep step, int index)
    {
        Line($"\n[[step]]\nname = {Quoted(step.Name)}");
        Write(step.Trigger, index);
        Line(step.Action switch
        {
            StepAction.Burn => $"goal = {(step.Goal is { } goal ? Goal(goal, mission.Epoch) : "\"same\"")}",
            StepAction.DropMass => $"drop = {Number(SiUnit.Kilogram, step.DroppedMass.Bits)}",
            StepAction.DropStage => "drop = \"stage\"",
            _ => "end = true",
        });
        if (step.Engine is { } engine)
            Line($"engine = {Quoted(Setting.WordFor(engine))}");
        if (step.OnFailure is { } fallback)
            Line($"on_failure = {Quoted(Setting.WordFor(fallback))}");
        if (step.NextVehicle is { } vehicle)
            Write("step.vehicle", vehicle);
    }

    private void Write(Trigger trigger, int index)
    {
        Line(trigger.Kind switch
        {
            TriggerKind.Time => $"at = {Span(trigger.Offset)}",
            TriggerKind.BeforeArrival => $"at = {Span(trigger.Offset)}\nbefore = \"arrival\"",
            TriggerKind.Window => $"window = [{Span(trigger.Offset)}, {Span(trigger.Close)}]",
            TriggerKind.FirstChance => $"window = [{Span(trigger.Offset)}]",
            _ => $"at = {Quoted(Setting.WordFor(trigger.Kind))}",
        });
        if (trigger.Orbits > 0)
            Line(FormattableString.Invariant($"orbits = {trigger.Orbits}"));

        IReadOnlyList<MissionStep> steps = mission.Steps;
        byte lastBurn = unchecked((byte)steps.Take(index).ToList().FindLastIndex(step => step.Action == StepAction.Burn));
        bool hasAnchor = trigger.Kind != TriggerKind.BeforeArrival && (!trigger.IsApsis || trigger.Orbits > 0);
        if (hasAnchor && trigger.Anchor != lastBurn)
            Line($"after = {Quoted(trigger.Anchor == PlanStep.None ? "start" : steps[trigger.Anchor].Name)}");
    }

    private void Line(string line) => text.Append(line).Append('\n');
}
