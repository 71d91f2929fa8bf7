using System.Globalization;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Packets;

/// <summary>Words for the core's limits, flight rules and refusals.</summary>
internal static class SiText
{
    /// <summary>A value in millionths of its unit, in the unit that a person would choose.</summary>
    public static string Of(SiUnit unit, long millionths)
    {
        (decimal size, string symbol) = unit switch
        {
            SiUnit.Second when millionths != 0 && millionths % 86_400_000_000 == 0 => (86_400, "d"),
            SiUnit.Second when millionths != 0 && millionths % 3_600_000_000 == 0 => (3_600, "h"),
            SiUnit.Second when millionths != 0 && millionths % 60_000_000 == 0 => (60, "min"),
            SiUnit.Metre when millionths % 1_000_000_000 == 0 => (1_000, "km"),
            SiUnit.Radian => ((decimal)PortableMath.RadiansPerDegree, "deg"),
            SiUnit.Ratio => (0.01m, "%"),
            _ => (1m, Symbol(unit)),
        };
        decimal value = Math.Round(millionths / 1e6m / size, unit == SiUnit.Radian ? 3 : 6);
        return $"{value.ToString("0.######", CultureInfo.InvariantCulture)} {symbol}".TrimEnd();
    }

    public static string Symbol(SiUnit unit) => unit switch
    {
        SiUnit.Second => "s",
        SiUnit.Metre => "m",
        SiUnit.MetrePerSecond => "m/s",
        SiUnit.MetrePerSecondSquared => "m/s2",
        SiUnit.Kilogram => "kg",
        SiUnit.Newton => "N",
        SiUnit.Radian => "rad",
        SiUnit.SquareMetrePerKilogram => "m2/kg",
        _ => "",
    };

    public static string Describe(this Limit range) =>
        $"from {Of(range.Unit, range.LeastMillionths)} to {Of(range.Unit, range.MostMillionths)}";

    /// <summary>Why the computer did not take something, as the end of a sentence.</summary>
    public static string Explain(this Verdict verdict, Refusal? refusal = null) => verdict switch
    {
        Verdict.OutOfRange when refusal is var (name, range) =>
            $"{Text.UserText.Printable($"{name}")} must be {range.Describe()}",
        Verdict.Accepted => "it was taken",
        Verdict.WrongVersion => "it does not speak that protocol",
        Verdict.OutOfOrder => "it came out of order",
        Verdict.OutOfRange => "a value is out of range",
        Verdict.Malformed => "it does not know that message",
        Verdict.Stale => "it came too late",
        Verdict.TooLate => "it is too late: no burn that it could change is still to come",
        Verdict.EngineLit => "an engine is lit; send it again after cutoff",
        Verdict.StepNeeded => "the rest of the plan cannot be flown without that step",
        Verdict.NoAbortBranch => "the plan has no abort branch from here",
        Verdict.NotSafe => "the computer is not in Safe, so there is nothing to resume",
        Verdict.Forgotten => "it has lost its memory of the flight",
        Verdict.AwaitsReadback => "it has restarted, and waits for an engine readback",
        Verdict.Underground => "that state is inside the Earth or the Moon, or hits one before the present",
        _ => FormattableString.Invariant($"verdict {(int)verdict}"),
    };
}
