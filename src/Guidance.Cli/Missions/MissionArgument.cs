using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Ground.Missions;

namespace Guidance.Cli.Missions;

/// <summary>The MISSION of any command that also lists <see cref="SharedOptions.Ephemeris"/>.</summary>
internal static class MissionArgument
{
    public static Argument<string> Argument { get; } =
        new("MISSION") { Description = "A mission file, or the name of a built-in mission (see 'guidance missions')." };

    public static Mission LoadMission(this Invocation invocation)
    {
        Mission mission = MissionFile.Load(invocation.Get(Argument), invocation.Ephemeris);
        invocation.Warn(mission.Warnings);
        return mission;
    }

    /// <summary>The files that the mission was read from, which no output may replace.</summary>
    public static string?[] InputsOf(this Invocation invocation, Mission mission) =>
        [invocation.Get(Argument), mission.StartFile, .. mission.PathFiles, invocation.Get(SharedOptions.Ephemeris)];
}
