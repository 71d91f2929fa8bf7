using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>
/// Come home at an angle. From lunar orbit that is trans-Earth injection (TEI), which chooses its moment and takes a given
/// time; anywhere else it is a correction, which may also move the time of entry. With a place to splash down, both
/// choose the time and the plane that suit it.
/// </summary>
internal sealed class EntryInterface() : GoalDefinition(
    GoalKind.Entry, "entry", Angle, Altitude, new GoalParameter("transfer", Limit.Whole(SiUnit.Second, 86_400, 12 * 86_400)),
    new GoalParameter("arrival", Limit.MissionTime, ParameterForm.Instant),
    new GoalParameter("splashdown_latitude", new(SiUnit.Radian, -1_570_797, 1_570_797)) { Needs = Longitude },
    new GoalParameter("splashdown_longitude", new(SiUnit.Radian, -6_283_186, 6_283_186)) { Needs = Latitude })
{
    private const int AngleSlot = 0, AltitudeSlot = 1, Transfer = 2, Arrival = 3, Latitude = 4, Longitude = 5;

    public static GoalParameter Angle => new("flight_path_angle", new(SiUnit.Radian, -1_500_000, 0));

    public static GoalParameter Altitude => new("altitude", Limit.Whole(SiUnit.Metre, 0, 10_000_000));

    /// <summary>Apollo's corridor, -6.5 degrees at 400,000 ft, in place of whatever is not given.</summary>
    public static EntryTarget Corridor(long? angle, long? altitude) => new(
        new(altitude ?? Fixed64.Ratio(121_920, 10_000_000).Bits), new(angle ?? Fixed64.Ratio(-113_446_401, 1_000_000_000).Bits));

    public static EntryTarget Corridor(in GoalValues goal) => Corridor(goal[AngleSlot], goal[AltitudeSlot]);

    public static Duration TransferTime(in GoalValues goal) => new(goal[Transfer] ?? 60 * 3_600 * Limit.Million);

    public static GoalValues To(in EntryTarget corridor, Duration? transfer = null) => new GoalValues(GoalKind.Entry)
        .With(AngleSlot, corridor.FlightPathAngle.Bits).With(AltitudeSlot, corridor.Altitude.Bits)
        .With(Transfer, transfer?.Microseconds);

    /// <summary>Where a goal of any kind is to splash down, if it says. The latitude is geodetic.</summary>
    public static (Quantity<Angle> Latitude, Quantity<Angle> Longitude)? Site(in GoalValues goal) =>
        goal.Kind == GoalKind.Entry && goal[Latitude] is { } north && goal[Longitude] is { } east
            ? (new(north), new(east))
            : null;

    /// <summary>The same, Earth-fixed.</summary>
    public static Vec3<T>? Site<T>(in GoalValues goal) where T : struct, IScalar<T> =>
        Site(goal) is var (north, east) ? Ellipsoid<T>.Place(north.As<T>(), east.As<T>()) : null;

    public static GoalValues WithSite(in GoalValues goal, Quantity<Angle> latitude, Quantity<Angle> longitude) =>
        goal.With(Latitude, latitude.Bits).With(Longitude, longitude.Bits);

    public override Phase? LeadsTo(Phase coast) => Phase.ReturnCoast;

    public override string? Objection(in GoalValues goal, in Trigger trigger, Phase coast) =>
        (InOrbit: coast == Phase.LunarOrbit, trigger.IsTimed) switch
        {
            (true, true) => "needs a window from lunar orbit, so that the computer can choose its moment",
            (false, false) => "needs a time, such as at = \"2 h\", anywhere but in lunar orbit",
            (false, true) when goal[Transfer] is not null => "takes a transfer time only from lunar orbit",
            (true, false) when goal[Arrival] is not null => "takes a transfer time from lunar orbit, and no arrival",
            _ => null,
        };

    public override Duration? ArrivalTime(in GoalValues goal) => goal[Arrival] is { } microseconds ? new(microseconds) : null;

    public override Quantity<Length>? ArrivalAltitude(in GoalValues goal) => Corridor(goal).Altitude;

    internal override Targeter<T> NewTargeter<T>(SearchTools<T> tools) => new EntryTargeter<T>(tools);

    private sealed class EntryTargeter<T> : Targeter<T> where T : struct, IScalar<T>
    {
        private readonly SearchTools<T> tools;
        private readonly TeiSearch<T> tei;
        private readonly SplashdownSearch<T> splashdown;
        private bool isDeparture;

        public EntryTargeter(SearchTools<T> tools)
        {
            (this.tools, tei) = (tools, new(tools));
            splashdown = new(tools, tei);
        }

        private static T CheapestTransfer => Scaled<T>.Hours(110);

        public override Goal<T> Goal => isDeparture ? tei.Goal : tools.Entry;

        public override Manoeuvre? Preparation => Goal == tools.Entry ? null : tei.Manoeuvre;

        public override ISearch<T> Begin(in BurnRequest<T> request)
        {
            tools.Entry.Aim(Corridor(request.Goal));
            isDeparture = !request.IsTimed;
            T? arrival = request.Goal[Arrival] is { } microseconds ? new Duration(microseconds).As<T>() : null;
            if (Site<T>(request.Goal) is not { } site)
                return ToCorridor(request, arrival);

            ToCorridor(request, arrival: null);
            splashdown.Begin(site, request, arrival);
            return splashdown;
        }

        private ISearch<T> ToCorridor(in BurnRequest<T> request, T? arrival)
        {
            if (isDeparture)
            {
                T transfer = request.SavesDeltaV ? CheapestTransfer : TransferTime(request.Goal).As<T>();
                tei.Begin(request, transfer);
                return tei;
            }

            if (arrival is { } time)
                tools.Entry.FixTime(time, request.From.State.Time);
            else
                tools.Entry.FreeTimeAndPlane(request.From.State.Time);
            return tools.Correct(Goal, request.From, request.Earliest);
        }
    }
}
