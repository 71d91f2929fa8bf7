namespace Guidance.Device.Flying;

/// <param name="WaitsForPort">A port that cannot be opened at the start is waited for, instead of being an error.</param>
internal sealed record DeviceSettings(string Port, int Baud, bool WaitsForPort, AvionicsSetup Avionics);
