using Guidance.Device.Flying;

namespace Guidance.Device.Service;

/// <param name="WaitsForPort">A port that cannot be opened at the start is waited for, instead of being an error.</param>
internal sealed record DeviceSettings(string Port, int Baud, bool WaitsForPort, AvionicsSetup Avionics);
