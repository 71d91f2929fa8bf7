using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>
/// Come home as soon as the propellant allows, from wherever the craft is: the burn of an abort. The computer chooses its
/// moment. At a given time it is a correction, as for any entry.
/// </summary>
internal sealed class QuickestReturn() : GoalDefinition(
    GoalKind.QuickestReturn, "quickest return",
    EntryInterface.Angle, EntryInterface.Altitude, GoalParameter.Flag("quickest") with { IsRequired = true })
{
    /// <summary>The corridor has the slots that it has in any entry.</summary>
    private const int AngleSlot = 0, AltitudeSlot = 1, QuickestSlot = 2;

    public static GoalValues To(in EntryTarget corridor) => new GoalValues(GoalKind.QuickestReturn)
        .With(AngleSlot, corridor.FlightPathAngle.Bits).With(AltitudeSlot, corridor.Altitude.Bits).With(QuickestSlot, 1);

    public override Phase? LeadsTo(Phase coast) => Phase.ReturnCoast;

    public override string? Objection(in GoalValues goal, in Trigger trigger, Phase coast) =>
        trigger.Kind == TriggerKind.FirstChance ? null : "needs a window that only opens, such as window = [\"2 h\"]";

    public override Quantity<Length>? ArrivalAltitude(in GoalValues goal) => EntryInterface.Corridor(goal).Altitude;

    internal override Targeter<T> NewTargeter<T>(SearchTools<T> tools) => new ReturnTargeter<T>(tools);

    private sealed class ReturnTargeter<T>(SearchTools<T> tools) : Targeter<T> where T : struct, IScalar<T>
    {
        private readonly ReturnSearch<T> search = new(tools);
        private bool isCorrection;

        public override Goal<T> Goal => isCorrection ? tools.Entry : search.Goal;

        public override Manoeuvre? Preparation => !isCorrection && search.IsClearingMoon ? Manoeuvre.OutboundCorrection : null;

        public override ISearch<T> Begin(in BurnRequest<T> request)
        {
            EntryTarget corridor = EntryInterface.Corridor(request.Goal);
            T now = request.From.State.Time;
            tools.Entry.Aim(corridor, atAnySpeed: request.Capsule is not null);
            tools.Entry.FreeTimeAndPlane(now);
            isCorrection = request.IsTimed;
            if (isCorrection)
                return tools.Correct(Goal, request.From, request.Earliest);

            // A burn once chosen is only refined. Choosing afresh each time could put it off until none was left.
            if (request.Earlier is { } earlier)
                search.Refine(request.From, earlier);
            else
                search.Begin(request, corridor);
            return search;
        }
    }
}
