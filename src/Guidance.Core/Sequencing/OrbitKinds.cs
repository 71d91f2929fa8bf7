using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Sequencing;

/// <summary>What kind of path the craft is on, by the flight rules.</summary>
internal static class OrbitKinds
{
    extension<T>(in Conic<T> lunarOrbit) where T : struct, IScalar<T>
    {
        public bool IsCaptured(FlightRules rules) => lunarOrbit.IsWithin(rules.As<T>(FlightRule.CapturedWithin));

        /// <summary>The Earth will leave it much as it is for some revolutions.</summary>
        public bool IsSteady(FlightRules rules) => lunarOrbit.IsWithin(rules.As<T>(FlightRule.SteadyOrbitWithin));

        /// <summary>The craft is nowhere far enough from the Moon for a weak engine to turn it homewards.</summary>
        public bool IsDeep(FlightRules rules) => lunarOrbit.IsWithin(Scalar.Half(rules.As<T>(FlightRule.CapturedWithin)));

        private bool IsWithin(T majorAxis) => lunarOrbit.Energy < -Bodies<T>.MoonGm / majorAxis;
    }

    /// <summary>The path goes deep into the air: its perigee is under 100 km.</summary>
    public static bool IsComingDown<T>(this OnboardEphemeris<T> ephemeris, in StateVector<T> craft)
        where T : struct, IScalar<T> =>
        ephemeris.Ruling(craft) == Body.Earth
        && ephemeris.OrbitAbout(Body.Earth, craft).PeriapsisRadius < Bodies<T>.EarthRadius + Bodies<T>.EarthRadius / 64;

    /// <summary>
    /// The least height that a perilune may sink to. An orbit that is meant to be low may lose half of its clearance of the
    /// mountains. One that is meant to have none has no floor.
    /// </summary>
    public static T PeriluneFloor<T>(this FlightRules rules, T wantedRadius) where T : struct, IScalar<T>
    {
        T wanted = wantedRadius - Bodies<T>.MoonRadius, peaks = Bodies<T>.MoonPeaks;
        return wanted > peaks ? Scalar.Min(rules.As<T>(FlightRule.LowestPerilune), Scalar.Half(wanted + peaks)) : 0;
    }

    /// <summary>How far an apsis may be from the height wanted before it is trimmed.</summary>
    public static T TrimTolerance<T>(this FlightRules rules, T wantedHeight) where T : struct, IScalar<T> =>
        Scalar.Max(rules.As<T>(FlightRule.TrimTolerance), wantedHeight / 200);
}
