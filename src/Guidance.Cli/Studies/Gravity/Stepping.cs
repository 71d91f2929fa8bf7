using Guidance.Core.Integration.Methods;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>How to integrate. An adaptive method takes the step as its first; the others ignore the tolerance.</summary>
internal sealed record Stepping(Method Method, double StepS, double Tolerance = 1e-13);
