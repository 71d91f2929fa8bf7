using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;

namespace Guidance.Core.Tests.Navigation;

public class RealTrackingTests
{
    [Test]
    public void One_way_Doppler_and_angles_of_any_size_are_answered_and_allocate_nothing([Values] ScalarKind scalar)
    {
        var random = new Random(3);
        long Bits() => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64);
        Upload upload = Upload.For(BuiltInMissions.Load("apollo8"), Ephemeris.BuiltIn);
        List<object> messages = [.. upload.Messages(scalar)];
        foreach (Duration time in Enumerable.Range(0, 200).Select(cycle => Duration.FromSeconds(cycle)))
        {
            messages.Add(new OneWayDoppler(time, (byte)random.Next(5), new(Bits()), new(Bits()), new(Bits())));
            messages.Add(new StationAngles(time, (byte)random.Next(5), new(new(Bits()), new(Bits()), new(Bits())), new(Bits())));
            messages.Add(new CycleFrame(time, default));
        }
        byte[] line = new FrameEncoder().EncodeAll(messages);
        var (computer, decoder) = (new GuidanceComputer(), new FrameDecoder());
        (int Statuses, int Biases) Fly()
        {
            (int statuses, int biases) = (0, 0);
            for (ReadOnlySpan<byte> input = line; computer.TryStep(ref input, out ReadOnlySpan<byte> reply);)
            {
                while (decoder.TryRead(ref reply, out Packet packet))
                {
                    statuses += packet.Kind == MessageKind.StatusReport ? 1 : 0;
                    biases += packet.Kind == MessageKind.FrequencyBiasReport ? 1 : 0;
                }
            }
            return (statuses, biases);
        }

        var first = Fly();
        long before = GC.GetAllocatedBytesForCurrentThread();
        var again = Fly();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That((first.Statuses, first.Biases > 0, again, allocated), Is.EqualTo((200, true, first, 0L)));
    }
}
