using Guidance.Ground.Text;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace TelemetrySim.Flights.Judging;

/// <summary>Something that a mission states or implies, beside what the truth did. Figures are text, with their units.</summary>
/// <param name="Reached">None if the flight never came to it.</param>
public sealed record Requirement(string Name, string Asked, string? Reached, bool Met)
{
    /// <summary>None where what is asked is a bound, or simply holds or not.</summary>
    public string? Tolerance { get; init; }

    /// <summary>The name of the step that asks it. None if it is asked of the whole flight.</summary>
    public string? Step { get; init; }

    internal int? StepIndex { get; init; }

    /// <summary>
    /// Whether it describes how the flight ends, and not only the way there. With none, it does if no later goal replaces it.
    /// </summary>
    internal bool? Lasts { get; init; }

    /// <summary>If it is to keep above the air or the mountains: by how much it did.</summary>
    internal double? ClearanceKm { get; init; }

    /// <summary>The error in tolerances, by which the nearer of two misses is told.</summary>
    internal double Excess { get; private init; } = Met ? 0 : double.PositiveInfinity;

    /// <summary>What was reached and what was asked, as a sentence.</summary>
    internal string Shortfall => Reached is null
        ? $"the {Name} of {Asked} was not reached"
        : $"the {Name} was {Reached}, not {Asked}{(Tolerance is null ? "" : $" to within {Tolerance}")}";

    /// <inheritdoc/>
    public override string ToString() => Step is null ? Shortfall : $"step {UserText.Quoted(Step)}: {Shortfall}";

    internal static string Km(double km) => Invariant($"{km:0.0} km");

    internal static string Deg(double deg) => Invariant($"{deg:0.00} deg");

    internal static string Date(Epoch epoch) => epoch.Format(TimeScale.Utc, 0) + "Z";

    internal static Requirement Near(string name, double asked, double? reached, double tolerance, Func<double, string> text) =>
        Within(name, text(asked), reached is { } figure ? text(figure) : null, reached - asked, tolerance, text(tolerance));

    internal static Requirement OnTime(string name, Epoch asked, Epoch? reached, double toleranceS) => Within(
        name, Date(asked), reached is { } epoch ? Date(epoch) : null, reached?.SecondsSince(asked), toleranceS,
        Invariant($"{toleranceS} s"));

    /// <param name="error">None if nothing was reached.</param>
    internal static Requirement Within(
        string name, string asked, string? reached, double? error, double tolerance, string toleranceText) =>
        new(name, asked, reached, error is { } size && Math.Abs(size) <= tolerance)
        {
            Tolerance = toleranceText,
            Excess = error is { } off && !double.IsNaN(off) ? Math.Abs(off) / tolerance : double.PositiveInfinity,
        };
}
