using Guidance.Core.Units;

namespace Guidance.Cli.Scenarios;

internal enum OrderKind
{
    Command,
    Fault,
}

/// <summary>A ground command or a fault that was added to a flight under way.</summary>
/// <param name="At">When it is due. For a fault that waits for a burn, when it was given.</param>
internal sealed record Order(OrderKind Kind, Duration At, string Text);

/// <summary>How the line to a device is doing.</summary>
internal sealed record LinkState(string Name, int Baud, int Resends);
