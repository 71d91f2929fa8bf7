using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Benchmarks.Races;

/// <summary>
/// One period of Arenstorf's orbit. The flight integrator takes no force that depends on velocity, so it flies in the
/// inertial frame; the peers fly in both frames. Closure is the distance between the first and last rotating states.
/// </summary>
internal static class Arenstorf
{
    private const double MoonShare = 0.012277471, EarthShare = 1 - MoonShare;
    private const double StartX = 0.994, StartSpeed = -2.00158510637908252240537862224;
    private const double Period = 17.0652165601579625588917206249, FirstStep = 1e-3;

    public static Race Race => new(
        "arenstorf",
        AllowedError: 1e-9,
        [new(Race.Ours, Ours), .. Peers(PeerProblem.ArenstorfRotating), .. Peers(PeerProblem.ArenstorfInertial)]);

    private static Entry Ours(double tolerance)
    {
        var integrator = new FlightIntegrator<Float64, Float64, Field>(new());
        var control = new StepControl<Float64>(new(tolerance), new(FirstStep));
        return new(Fly, Closure);

        long Fly()
        {
            long before = integrator.Evaluations;
            integrator.Start(default, 0, new(new(StartX), 0, 0), new(0, new(StartSpeed + StartX), 0), control);
            bool stepped = true;
            while (stepped && !integrator.HasReached(new(Period)))
                stepped = integrator.Step(new(Period));
            return integrator.Evaluations - before;
        }

        double Closure()
        {
            var (_, position, velocity, _) = integrator.Current;
            return InertialClosure([position.X.Value, position.Y.Value, velocity.X.Value, velocity.Y.Value]);
        }
    }

    private static IEnumerable<Contender> Peers(PeerProblem frame) =>
        Peer.All(frame, FirstStep).Select(peer => new Contender(peer.Name, tolerance => Enter(peer.At(tolerance), frame)));

    private static Entry Enter(Peer peer, PeerProblem frame)
    {
        bool inertial = frame == PeerProblem.ArenstorfInertial;
        double[] start = [StartX, 0, 0, inertial ? StartSpeed + StartX : StartSpeed], state = new double[4];
        return new(
            () =>
            {
                start.CopyTo(state);
                return peer.Fly(state, Period);
            },
            () => inertial ? InertialClosure(state) : RotatingClosure(state));
    }

    private static double InertialClosure(double[] state)
    {
        var (sin, cos) = Math.SinCos(Period);
        double x = state[0] * cos + state[1] * sin, y = state[1] * cos - state[0] * sin;
        return RotatingClosure([x, y, state[2] * cos + state[3] * sin + y, state[3] * cos - state[2] * sin - x]);
    }

    private static double RotatingClosure(double[] state) =>
        double.Hypot(double.Hypot(state[0] - StartX, state[1]), double.Hypot(state[2], state[3] - StartSpeed));

    private struct Field : IField<Float64, Float64>
    {
        private InlineArray4<Quad<Float64>> sines, cosines;

        public readonly Vec3<Float64> Acceleration(Float64 time, in Vec3<Float64> position)
        {
            var (sin, cos) = Math.SinCos(time.Value);
            return Pull(sin, cos, position);
        }

        // The default would box the field at every stage.
        public readonly bool FeelsVelocity(in Vec3<Float64> position) => false;

        public void Foresee(ReadOnlySpan<Quad<Float64>> times)
        {
            for (int quad = 0; quad < times.Length; quad++)
            {
                var (sin, cos) = Vector256.SinCos(Unsafe.BitCast<Quad<Float64>, Vector256<double>>(times[quad]));
                sines[quad] = Unsafe.BitCast<Vector256<double>, Quad<Float64>>(sin);
                cosines[quad] = Unsafe.BitCast<Vector256<double>, Quad<Float64>>(cos);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Foreseen(int index, Float64 time, in Vec3<Float64> position, out Vec3<Float64> acceleration) =>
            acceleration = Pull(sines[index >> 2][index].Value, cosines[index >> 2][index].Value, position);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vec3<Float64> Pull(double sin, double cos, in Vec3<Float64> position)
        {
            double earthX = position.X.Value + MoonShare * cos, earthY = position.Y.Value + MoonShare * sin;
            double moonX = position.X.Value - EarthShare * cos, moonY = position.Y.Value - EarthShare * sin;
            double earth = EarthShare * InverseCube(earthX, earthY), moon = MoonShare * InverseCube(moonX, moonY);
            return new(new(-earth * earthX - moon * moonX), new(-earth * earthY - moon * moonY), 0);
        }

        private static double InverseCube(double x, double y)
        {
            double square = x * x + y * y;
            return 1 / (square * Math.Sqrt(square));
        }
    }
}
