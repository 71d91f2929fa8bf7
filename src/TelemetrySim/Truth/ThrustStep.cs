using Guidance.Core.Units;
using TelemetrySim.Engines;

namespace TelemetrySim.Truth;

/// <summary>An integration step under thrust, with the states at its ends.</summary>
internal sealed record ThrustStep(Firing Firing, Duration Start, TrueState First, Duration End, TrueState Last);
