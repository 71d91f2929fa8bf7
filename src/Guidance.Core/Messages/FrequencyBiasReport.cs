using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What the filter makes of the craft's oscillator. It is sent only once one-way Doppler has been heard.</summary>
/// <param name="Time">Mission time.</param>
/// <param name="Bias">The range rate that it adds to one-way Doppler: positive if the carrier is low.</param>
/// <param name="Error">One sigma.</param>
public readonly record struct FrequencyBiasReport(Duration Time, Quantity<Speed> Bias, Quantity<Speed> Error)
    : IMessage<FrequencyBiasReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.FrequencyBiasReport;

    FrequencyBiasReport IWireValue<FrequencyBiasReport>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Quantity(Bias), wire.Quantity(Error));
}
