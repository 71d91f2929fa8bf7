namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Notices states that make sense only in other units than their format's, as those of an OEM in metres do.</summary>
internal static class UnitCheck
{
    private const double FastestKmS = 100;
    private const double DeepestKm = 6000;

    /// <summary>Far beyond what a burn or a change of orbit solution does, and far short of a thousand.</summary>
    private const double OutrunFactor = 30;

    /// <returns>A warning, or null.</returns>
    public static string? Warning(IReadOnlyList<StateVector> states)
    {
        (StateVector first, StateVector last) = (states[0], states[^1]);
        double fastestKmS = states.Max(state => state.VelocityKmS.Length);
        double spanSeconds = last.Epoch.SecondsSince(first.Epoch);
        if (first.VelocityKmS.Length > FastestKmS && last.VelocityKmS.Length > FastestKmS)
            return FormattableString.Invariant(
                $"the craft moves at {first.VelocityKmS.Length:0} km/s: check the units, which may be metres in place of km");
        if (first.PositionKm.Length < DeepestKm)
            return FormattableString.Invariant(
                $"the craft starts {first.PositionKm.Length:0.#} km from the Earth's centre: check the units and the centre");
        return spanSeconds >= 1 && (last.PositionKm - first.PositionKm).Length > OutrunFactor * fastestKmS * spanSeconds
            ? "the positions move far faster than the velocities say: check the units of each"
            : null;
    }
}
