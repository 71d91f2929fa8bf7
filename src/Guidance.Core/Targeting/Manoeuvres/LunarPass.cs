using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>
/// Pass the Moon at a height, on a side, and at a time or on a free return. Where the computer chooses the moment that is
/// trans-lunar injection (TLI); at a given time it is a correction.
/// </summary>
internal sealed class LunarPass() : GoalDefinition(
    GoalKind.LunarPass, "lunar pass",
    new GoalParameter("perilune_altitude", Limit.Whole(SiUnit.Metre, 0, 50_000_000)) { IsRequired = true },
    new GoalParameter("arrival", Limit.MissionTime, ParameterForm.Instant) { IsRequired = true, Alternative = FreeReturn },
    GoalParameter.Flag("free_return") with { Alternative = Arrival },
    new GoalParameter("latitude", new(SiUnit.Radian, -1_570_797, 1_570_797)) { Alternative = Inclination },
    new GoalParameter("inclination", new(SiUnit.Radian, 0, 3_141_593)) { Alternative = Latitude },
    GoalParameter.Choice("side", "north", "south") with { Needs = Inclination },
    GoalParameter.Choice("pitch", "level", "cheapest"),
    EntryInterface.Angle with { Needs = FreeReturn },
    EntryInterface.Altitude with { Needs = FreeReturn })
{
    private const int Altitude = 0, Arrival = 1, FreeReturn = 2, Latitude = 3, Inclination = 4, Side = 5, Pitch = 6;
    private const int EntryAngle = 7, EntryAltitude = 8;

    public static GoalValues To(in PeriluneTarget pass, bool freePitch, in EntryTarget corridor)
    {
        bool free = pass.Arrival is null, inclined = pass.Aim >= AimKind.InclinationNorth;
        return new GoalValues(GoalKind.LunarPass)
            .With(Altitude, pass.Altitude.Bits).With(Arrival, pass.Arrival?.Microseconds).With(FreeReturn, free ? 1 : null)
            .With(Latitude, pass.Aim == AimKind.Latitude ? pass.AimAngle.Bits : null)
            .With(Inclination, inclined ? pass.AimAngle.Bits : null)
            .With(Side, inclined ? pass.Aim - AimKind.InclinationNorth : null).With(Pitch, freePitch ? 1 : null)
            .With(EntryAngle, free ? corridor.FlightPathAngle.Bits : null)
            .With(EntryAltitude, free ? corridor.Altitude.Bits : null);
    }

    public static PeriluneTarget Target(in GoalValues goal) => new(
        new(goal[Altitude].GetValueOrDefault()),
        goal[Arrival] is { } microseconds ? new Duration(microseconds) : null,
        goal[Inclination] is not null ? AimKind.InclinationNorth + (byte)goal[Side].GetValueOrDefault()
            : goal[Latitude] is not null ? AimKind.Latitude : AimKind.OrbitPlane,
        new(goal[Inclination] ?? goal[Latitude] ?? 0));

    public static bool MayPitch(in GoalValues goal) => goal[Pitch] == 1;

    /// <summary>Where a free return is to come home.</summary>
    public static EntryTarget Corridor(in GoalValues goal) => EntryInterface.Corridor(goal[EntryAngle], goal[EntryAltitude]);

    public override Phase? LeadsTo(Phase coast) =>
        coast.IsEarthOrbit || coast is Phase.TranslunarCoast or Phase.Cruise ? Phase.TranslunarCoast : null;

    public override string? Objection(in GoalValues goal, in Trigger trigger, Phase coast) => trigger.IsTimed switch
    {
        true when goal[Arrival] is null => "needs a window to find a free return in; at a given time, give an arrival",
        false when !coast.IsEarthOrbit => "needs a time, such as at = \"8 h\", once the craft is on its way",
        _ => null,
    };

    public override Duration? ArrivalTime(in GoalValues goal) => Target(goal).Arrival;

    public override Quantity<Length>? ArrivalAltitude(in GoalValues goal) => Target(goal).Altitude;

    internal override Targeter<T> NewTargeter<T>(SearchTools<T> tools) => new PassTargeter<T>(tools);

    /// <summary>If the pass ends in orbit, that burn is rehearsed first, to learn how high to aim.</summary>
    private sealed class PassTargeter<T>(SearchTools<T> tools) : Targeter<T>, ISearch<T> where T : struct, IScalar<T>
    {
        private readonly TliSearch<T> tli = new(tools);
        private readonly LoiRehearsal<T> rehearsal = new(tools);
        private BurnRequest<T> request;
        private ISearch<T>? search;

        public override Goal<T> Goal => tools.Perilune;

        public Burn<T> Burn => (search ?? rehearsal).Burn;

        public override ISearch<T> Begin(in BurnRequest<T> request)
        {
            (this.request, search) = (request, null);
            tools.Perilune.Aim(Target(request.Goal), request.ImpactSite);
            tools.Entry.Aim(Corridor(request.Goal));
            if (request.Following is not ({ Kind: GoalKind.Capture } capture, var rocket) || tools.ExpectedPass is not { } pass)
                return BeginSearch();

            rehearsal.Begin(pass with { Rocket = rocket }, Capture.ApoluneRadius(capture, tools.Perilune));
            return this;
        }

        public SolveStatus? Step()
        {
            if (search is not null)
                return search.Step();
            if (rehearsal.Step() is not null)
                search = BeginSearch();
            return null;
        }

        private ISearch<T> BeginSearch()
        {
            Conic<T> orbit = tools.Ephemeris.OrbitAbout(Body.Earth, request.From.State);
            if (request.IsTimed)
                return tools.Correct(Goal, request.From, request.Earliest, Shortfall(orbit, request.From.State));

            T latest = request.Latest ?? request.Earliest + (orbit.IsClosed ? orbit.Period : 0);
            var window = new IgnitionWindow<T>(request.Earliest, latest, request.Goal[Arrival] is null, MayPitch(request.Goal));
            tli.Begin(request.From, window with { Correction = request.Correction }, request.Earlier);
            return tli;
        }

        /// <summary>
        /// The delta-v that an injection which was cut short still lacks, by two-body motion. Zero if the orbit reaches the
        /// Moon's distance, since the search can then start from no burn.
        /// </summary>
        private Vec3<T> Shortfall(in Conic<T> orbit, in StateVector<T> craft)
        {
            T arrival = tools.Perilune.Arrival;
            T distance = tools.Ephemeris.MoonPosition(Scalar.Min(arrival, tools.Ephemeris.End)).Length();
            var transfer = new TransferConic<T>(orbit.PeriapsisRadius, 0, distance);
            if (!(orbit.Energy < -Bodies<T>.EarthGm / (distance * T.Ratio(9, 10))) || !(craft.Position.Length() * 2 < distance)
                || transfer.RadialSpeedFor(arrival - craft.Time + orbit.TimeSincePeriapsis) is not { } closing)
                return default;

            T low = transfer.LowSpeed(closing), energy = Scalar.Half(low * low) - Bodies<T>.EarthGm / orbit.PeriapsisRadius;
            T speed = craft.Velocity.Length();
            return craft.Velocity * (Scalar.SqrtOrZero(speed * speed + 2 * (energy - orbit.Energy)) / speed - 1);
        }
    }
}
