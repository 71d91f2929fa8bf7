using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Tests;

/// <summary>What a module is wired to, with a table that a test writes by hand. Everything here is in everyday units.</summary>
internal sealed class Rig<T> where T : struct, IScalar<T>
{
    public const double EarthGm = 398_600.44, EarthRadiusKm = 6_378.137, MoonGm = 4_902.8, MoonRadiusKm = 1_737.4;

    public PlanState<T> Plan;
    public VehicleState<T> Vehicle;
    public StateVector<T> Craft;

    private static readonly OnboardEphemeris<T> Shared = Plain.Apollo8Sky<T>();

    public Rig(params PlanStep[] steps)
    {
        Downlink = new(Tables.Rules);
        Craft = EarthOrbit(0, 300, 300);
        Tables.Load = new(
            default, (ushort)Ephemeris.Count, 2, 3, (byte)steps.Length,
            new(Quantity3<Length>.Of(Craft.Position), Quantity3<Speed>.Of(Craft.Velocity), Si<Length>(300), Si<Speed>(0.3)),
            new(Si<Speed>(0.01), Si<Acceleration>(1e-5), Si<Unitless>(1e-4), Si<Acceleration>(1e-6), Si<Acceleration>(1e-7)));
        Tables.Vehicles[0] = VehicleOf(massKg: 10_000, dryKg: 4_000, thrustN: 50_000);
        Tables.Vehicles[1] = VehicleOf(massKg: 2_000, dryKg: 1_000, thrustN: 5_000);
        steps.CopyTo(Tables.Steps, 0);
        Vehicle = new(Tables.Vehicles[0]);
    }

    public FlightTables Tables { get; } = new();

    public OnboardEphemeris<T> Ephemeris { get; } = Shared;

    public NystromTableau<T> Tableau { get; } = new();

    public Downlink Downlink { get; }

    public PlanView<T> View => new(in Plan, Tables, Ephemeris);

    public double DueS => Plan.DueAt.Value.ToDouble() * 1_000;

    public IEnumerable<EventCode> Raised => Sent<EventReport>().Select(report => report.Code);

    public static Quantity<TDimension> Si<TDimension>(double value) where TDimension : struct, IDimension =>
        Quantity<TDimension>.FromSi(value);

    public static T Seconds(double seconds) => T.FromDouble(seconds / 1e3);

    public static T Km(double km) => T.FromDouble(km / 1e4);

    public static T MetresPerSecond(double speed) => T.FromDouble(speed / 1e4);

    /// <summary>At the first of two apsides, on the x axis and going along y.</summary>
    public static StateVector<T> EarthOrbit(double timeS, double hereKm, double oppositeKm) =>
        AtApsis(timeS, EarthGm, EarthRadiusKm + hereKm, EarthRadiusKm + oppositeKm);

    public StateVector<T> LunarOrbit(double timeS, double hereKm, double oppositeKm) =>
        FromMoon(AtApsis(timeS, MoonGm, MoonRadiusKm + hereKm, MoonRadiusKm + oppositeKm));

    public StateVector<T> FromMoon(StateVector<T> relative)
    {
        StateVector<T> moon = Ephemeris.Moon(relative.Time);
        return new(relative.Time, moon.Position + relative.Position, moon.Velocity + relative.Velocity);
    }

    public Rig<T> Started()
    {
        Apply(PlanEventKind.Started);
        Downlink.BeginReply();
        return this;
    }

    public Rig<T> At(double timeS)
    {
        Craft = Craft with { Time = Seconds(timeS) };
        Downlink.Now = Duration.FromSeconds(timeS);
        return this;
    }

    public bool Apply(PlanEvent<T> happened) =>
        new Sequencer<T>(ref Plan, ref Vehicle, in Craft, Tables, Ephemeris, Downlink).Apply(happened);

    public void EndBurn(PlanAction response)
    {
        Apply(PlanEventKind.BurnEnded);
        Apply(PlanEvent<T>.Response(response));
    }

    public ModeInput<T> Input(in NavState<T> navigation, bool isInhibited = false) =>
        new(Downlink.Now, in navigation, View, isInhibited);

    /// <summary>Since the reply was last begun.</summary>
    public List<TMessage> Sent<TMessage>() where TMessage : struct, IMessage<TMessage>
    {
        var (decoder, messages) = (new FrameDecoder(), new List<TMessage>());
        for (ReadOnlySpan<byte> reply = Downlink.Reply; decoder.TryRead(ref reply, out Packet packet);)
        {
            if (packet.TryRead(out TMessage message))
                messages.Add(message);
        }

        return messages;
    }

    public static Packet PacketOf<TMessage>(TMessage message) where TMessage : struct, IMessage<TMessage>
    {
        ReadOnlySpan<byte> frame = new FrameEncoder().Encode(message);
        new FrameDecoder().TryRead(ref frame, out Packet packet);
        return packet;
    }

    /// <summary>Its main engine has an exhaust speed of 3 km/s and no tail-off.</summary>
    private static Vehicle VehicleOf(double massKg, double dryKg, double thrustN) => new(
        Si<Mass>(massKg), Si<Mass>(dryKg), new(Si<Force>(thrustN), Si<Speed>(3_000), default),
        new(Si<Force>(thrustN / 100), Si<Speed>(2_500), default), default);

    private static StateVector<T> AtApsis(double timeS, double gm, double hereKm, double oppositeKm) => new(
        Seconds(timeS), new(Km(hereKm), 0, 0),
        new(0, MetresPerSecond(1e3 * Math.Sqrt(2 * gm * oppositeKm / (hereKm * (hereKm + oppositeKm)))), 0));
}
