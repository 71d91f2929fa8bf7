namespace Guidance.Core.Messages;

/// <summary>The rows of the table of fault responses.</summary>
public enum FaultResponse : byte
{
    /// <summary>Nothing is wrong.</summary>
    None = 0,

    /// <summary>There is no state to guide on, so the computer goes safe.</summary>
    NavigationLost = 1,

    /// <summary>The navigated state is inside the Earth or the Moon, so the computer goes safe.</summary>
    Underground = 2,

    /// <summary>The craft has missed the air or left it for good, so the computer goes safe.</summary>
    SkippedOut = 3,

    /// <summary>The launch is too late, or was aborted on the pad, so the computer goes safe.</summary>
    LaunchScrubbed = 4,

    /// <summary>The last stage has burned out short of orbit, so the computer goes safe.</summary>
    OrbitMissed = 5,

    /// <summary>The second vehicle has to finish the ascent, so the mission goes no further than orbit.</summary>
    AbortToOrbit = 6,

    /// <summary>A burn, the ascent or venting has left an apsis wrong. An extra burn mends it.</summary>
    TrimOrbit = 7,

    /// <summary>The next perilune is forecast too low. An extra burn at apolune raises it.</summary>
    RaisePerilune = 8,

    /// <summary>The state is still uncertain after a timed burn, so a correction waits for tracking.</summary>
    AwaitTracking = 9,

    /// <summary>An extra burn has failed. The step is taken up again, and finds the burn anew if it is still needed.</summary>
    DropExtraBurn = 10,

    /// <summary>Trims cannot bring the craft to the orbit that was asked for, so the mission is given up.</summary>
    AbortWrongOrbit = 11,

    /// <summary>A burn was timed. The next correction is brought forward to when tracking has shown what it did.</summary>
    CorrectAfterTracking = 12,

    /// <summary>A burn ended a little short. The next correction is flown at once.</summary>
    MakeUpShortfall = 13,

    /// <summary>The injection stopped late enough for a correction to fly the rest, at once.</summary>
    MakeUpInjection = 14,

    /// <summary>The injection stopped too early to be made up. The craft comes home from the orbit that it is in.</summary>
    AbortCutInjection = 15,

    /// <summary>A capture stopped in an orbit that the craft can wait in. The plan goes on, and trims fly the rest.</summary>
    FinishCapture = 16,

    /// <summary>The main engine is dead among waypoints. Thrusters would spend on them what the way home needs.</summary>
    AbortCruise = 18,

    /// <summary>The main engine is dead, and is needed at the Moon. A way home is cheap until the Moon turns the path.</summary>
    AbortBeforeMoon = 19,

    /// <summary>The burn gave no thrust, and there is an engine to try with, so it is solved again at once.</summary>
    RetryUnlit = 20,

    /// <summary>
    /// The line lost the commands, or one engine did not light and there is another. It is tried again at once.
    /// </summary>
    RetryAtOnce = 21,

    /// <summary>The burn is tried again once tracking has shown what the failure did.</summary>
    RetryAfterDelay = 22,

    /// <summary>The burn is tried again at its next chance, half a revolution or more later.</summary>
    RetryNextOrbit = 23,

    /// <summary>A correction has no solution, so the course is lost and the mission is given up.</summary>
    AbortOffCourse = 24,

    /// <summary>The burn is given up, and the plan can do without it.</summary>
    SkipBurn = 25,

    /// <summary>The burn is given up, and the mission with it.</summary>
    AbortMission = 26,

    /// <summary>The burn is given up, but the craft is coming down as it is, so the plan goes on to its entry.</summary>
    EnterAsIs = 27,

    /// <summary>The burn is given up, and nothing else can be done, so the computer goes safe.</summary>
    Unrecoverable = 28,
}
