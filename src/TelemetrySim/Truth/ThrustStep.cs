using Guidance.Core.Units;
using TelemetrySim.Engines;

namespace TelemetrySim.Truth;

/// <summary>An integration step under thrust, with the state at its end.</summary>
internal sealed record ThrustStep(Firing Firing, Duration Start, double StartMassKg, Duration End, TrueState State);
