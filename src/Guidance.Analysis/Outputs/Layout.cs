using Guidance.Core.Messages;
using Guidance.Core.Units;
using Ack = Guidance.Analysis.Outputs.Fields<Guidance.Core.Messages.Acknowledgement>;
using Board = Guidance.Analysis.Outputs.Fields<Guidance.Core.Messages.BoardInput>;
using Event = Guidance.Analysis.Outputs.Fields<Guidance.Core.Messages.EventReport>;
using Sensors = Guidance.Analysis.Outputs.Fields<Guidance.Core.Messages.SensorFrame>;
using Solution = Guidance.Analysis.Outputs.Fields<Guidance.Core.Messages.SolutionReport>;
using Status = Guidance.Analysis.Outputs.Fields<Guidance.Core.Messages.StatusReport>;
using Trial = Guidance.Analysis.Outputs.Fields<Guidance.Core.Messages.TrialReport>;

namespace Guidance.Analysis.Outputs;

/// <summary>The named fields of one kind of message, in the order of the wire.</summary>
internal sealed record Layout(string Name, Type Message, Field[] Fields)
{
    /// <summary>Everything that the computer sends.</summary>
    public static Layout[] Outputs { get; } =
    [
        new("status", typeof(StatusReport),
        [
            Status.Time("time", m => m.Time),
            Status.Time("next_frame", m => m.NextFrameAt),
            Status.Code("phase", m => m.Phase),
            Status.Code("alarm", m => m.Alarm),
            .. Status.Vector<Length>("position", "km", m => m.Position),
            .. Status.Vector<Speed>("velocity", "km/s", m => m.Velocity),
            .. Status.Vector<Length>("position_sigma", "m", m => m.PositionError),
            .. Status.Vector<Speed>("velocity_sigma", "m/s", m => m.VelocityError),
            Status.Quantity<Mass>("mass", "kg", m => m.Mass),
            Status.Count("accepted", m => m.Filter.Accepted),
            Status.Count("rejected", m => m.Filter.Rejected),
            Status.Flag("widened", m => m.Filter.Widened),
            Status.Quantity<Length>("position_residual", "m", m => m.Filter.PositionResidual),
            Status.Quantity<Speed>("velocity_residual", "m/s", m => m.Filter.VelocityResidual),
            Status.Quantity<Speed>("velocity_update", "m/s", m => m.Filter.VelocityUpdate),
            Status.Count("evaluations", m => m.Evaluations),
            Status.Code("manoeuvre", m => m.Manoeuvre),
            Status.Time("next_ignition", m => m.NextIgnitionAt),
            Status.Code("engine", m => m.Command?.Engine),
            Status.Time("ignite_at", m => m.Command?.IgniteAt),
            Status.Time("cutoff_at", m => m.Command?.CutoffAt),
            .. Status.Vector("direction", "", m => m.Command?.Direction),
        ]),
        new("event", typeof(EventReport),
            [Event.Time("time", m => m.Time), Event.Code("code", m => m.Code), Event.Count("detail", m => m.Detail)]),
        new("trial", typeof(TrialReport),
        [
            Trial.Code("manoeuvre", m => m.Manoeuvre),
            Trial.Code("stage", m => m.Stage),
            Trial.Code("outcome", m => m.Outcome),
            Trial.Time("ignition", m => m.Ignition),
            Trial.Time("burn_time", m => m.BurnTime),
            Trial.Quantity<Angle>("yaw", "rad", m => m.Yaw),
            Trial.Quantity<Length>("miss_t", "km", m => m.MissT),
            Trial.Quantity<Length>("miss_r", "km", m => m.MissR),
            Trial.Time("lateness", m => m.Lateness),
        ]),
        new("solution", typeof(SolutionReport),
        [
            Solution.Code("manoeuvre", m => m.Manoeuvre),
            Solution.Code("result", m => m.Status),
            Solution.Count("trials", m => m.Trials),
            Solution.Code("engine", m => m.Engine),
            Solution.Time("ignition", m => m.Ignition),
            Solution.Time("burn_time", m => m.BurnTime),
            Solution.Quantity<Speed>("delta_v", "m/s", m => m.DeltaV),
            Solution.Quantity<Angle>("yaw", "rad", m => m.Yaw),
            Solution.Quantity<Angle>("pitch", "rad", m => m.Pitch),
            .. Solution.Vector<Length>("cutoff_position", "km", m => m.CutoffPosition),
            .. Solution.Vector<Speed>("cutoff_velocity", "km/s", m => m.CutoffVelocity),
            Solution.Time("arrival", m => m.Arrival),
            Solution.Quantity<Length>("arrival_altitude", "km", m => m.ArrivalAltitude),
        ]),
        new("ack", typeof(Acknowledgement),
            [Ack.Code("subject", m => m.Subject), Ack.Count("index", m => m.Index), Ack.Code("verdict", m => m.Verdict)]),
    ];

    /// <summary>What it hears in flight.</summary>
    public static Layout[] Inputs { get; } =
    [
        new("sensors", typeof(SensorFrame),
        [
            Sensors.Time("time", m => m.Time),
            Sensors.Count("counts", m => m.Accelerometer.X) with { Axis = "x" },
            Sensors.Count("counts", m => m.Accelerometer.Y) with { Axis = "y" },
            Sensors.Count("counts", m => m.Accelerometer.Z) with { Axis = "z" },
            .. Sensors.Vector("position_fix", "km", m => m.PositionFix),
            .. Sensors.Vector("velocity_fix", "km/s", m => m.VelocityFix),
            .. Enumerable.Range(0, SensorSuite.StationCount).SelectMany(station => new[]
            {
                Sensors.Quantity($"range{station}", "km", m => m.Station(station)?.Range),
                Sensors.Quantity($"range_rate{station}", "km/s", m => m.Station(station)?.RangeRate),
            }),
            .. Sensors.Vector("earth_sighting", "", m => m.EarthSighting),
            .. Sensors.Vector("moon_sighting", "", m => m.MoonSighting),
        ]),
        new("board", typeof(BoardInput),
        [
            Board.Flag("safed", m => m.Safed),
            Board.Code("faults", m => m.Faults),
            .. Board.Vector("specific_force", "m/s2", m => m.SpecificForceBoardAxes),
        ]),
    ];

    public static Layout[] All { get; } = [.. Outputs, .. Inputs];

    /// <summary>None for the hello and the load.</summary>
    public static Layout? Of(object message) => Array.Find(All, layout => layout.Message == message.GetType());
}

/// <summary>A message as text: one cell for each field of its layout.</summary>
internal sealed record Row(Layout Layout, string[] Cells)
{
    public string this[string name] => Cells[Array.FindIndex(Layout.Fields, field => field.Name == name)];

    public static Row? Of(object message) =>
        Layout.Of(message) is { } layout ? new(layout, Array.ConvertAll(layout.Fields, field => field.Read(message))) : null;

    public override string ToString() => $"{Layout.Name} {string.Join(' ', Cells)}";
}
