using Guidance.Core.Messages;

namespace Guidance.Ground.Plans;

/// <summary>The burns that the computer adds to a plan, which have no step to name them.</summary>
internal static class ExtraBurns
{
    public static string NameOf(Manoeuvre manoeuvre) => manoeuvre switch
    {
        Manoeuvre.OrbitTrim => "orbit trim",
        Manoeuvre.DepartureRaise => "departure raise",
        Manoeuvre.DepartureTurn => "departure turn",
        _ => "unplanned burn",
    };
}
