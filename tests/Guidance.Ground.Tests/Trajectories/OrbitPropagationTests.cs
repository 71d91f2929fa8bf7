using Guidance.Core.Integration.Methods;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Propagation;
using static Guidance.Ground.Tests.Trajectories.Examples;

namespace Guidance.Ground.Tests.Trajectories;

[TestFixture(ScalarKind.Float64)]
[TestFixture(ScalarKind.Fixed64)]
public class OrbitPropagationTests(ScalarKind scalar)
{
    private const double Day = 86_400;

    private static readonly StateVector High = InterpolationTests.Kepler(0, 0.2, 60_000);
    private static readonly StateVector Low = InterpolationTests.Kepler(0, 0, 6800);

    private PropagationOptions Options => new() { Scalar = scalar };

    [Test]
    public void It_goes_out_and_back_across_several_skies()
    {
        StateVector there = Fly(High, 200 * Day, Options).State;

        Assert.That(there.Epoch, Is.EqualTo(High.Epoch.AddSeconds(200 * Day)));
        AssertNear(OrbitPropagation.Run(there, High.Epoch, Options).State, High, 0.05, 1e-5);
    }

    [TestCase("euler", 1), TestCase("verlet", 2), TestCase("ab3", 3), TestCase("rk4", 4)]
    public void A_fixed_step_converges_on_the_flight_integrator_at_its_order(string method, int order)
    {
        Vector3d exact = Fly(Low, 1200, Options).State.PositionKm;
        double Miss(double step) => (Fly(Low, 1200, With(method, step)).State.PositionKm - exact).Length;

        Assert.That(Math.Log2(Miss(20) / Miss(10)), Is.EqualTo(order).Within(0.15));
    }

    [Test]
    public void Keeping_the_path_does_not_move_a_multistep_run()
    {
        PropagationOptions options = With("ab4", 7);

        AssertNear(Fly(Low, -3000, options with { KeepsPath = true }).State, Fly(Low, -3000, options).State, 1e-9);
    }

    [TestCase(1), TestCase(-1)]
    public void The_kept_path_can_be_interpolated_to_a_metre(int direction)
    {
        StateVector start = InterpolationTests.Kepler(0, 0.9, 70_000);
        Trajectory path = Fly(start, direction * Day, Options with { KeepsPath = true }).AsTrajectory("");

        foreach (double seconds in new[] { 33, 1234, 9999, 80_000 })
            AssertNear(
                path.At(start.Epoch.AddSeconds(direction * seconds)), Fly(start, direction * seconds, Options).State, 1e-3, 1e-6);
    }

    [TestCase(null), TestCase("dp54"), TestCase("rk4")]
    public void A_fall_ends_at_the_surface_at_the_closed_form_time(string method)
    {
        // Straight down from rest; at this latitude J2 does not change the pull.
        const double height = 8000, ground = 6378.137, share = ground / height;
        var dropped = new StateVector(First.Epoch, new Vector3d(1, 1, 1).Unit * height, default);
        double seconds = Math.Sqrt(height * height * height / (2 * 398_600.44))
            * (Math.Sqrt(share * (1 - share)) + Math.Acos(Math.Sqrt(share)));

        Propagated result = Fly(dropped, Day, method is null ? Options : With(method, method == "rk4" ? 10 : null));

        Assert.That(result.End, Is.EqualTo(PropagationEnd.EarthImpact));
        Assert.That(result.State.PositionKm.Length, Is.EqualTo(ground).Within(1e-3));
        Assert.That(result.State.Epoch.SecondsSince(First.Epoch), Is.EqualTo(seconds).Within(0.05));
    }

    [Test]
    public void The_Moon_and_the_edge_of_the_model_stop_it_too()
    {
        StateVector moon = Ephemeris.BuiltIn.MoonState(First.Epoch);
        PropagationEnd far = scalar == ScalarKind.Fixed64 ? PropagationEnd.ArithmeticFault : PropagationEnd.Escaped;

        Assert.That(Fly(moon with { PositionKm = moon.PositionKm + new Vector3d(3000, 0, 0) }, Day, Options).End,
            Is.EqualTo(PropagationEnd.MoonImpact));
        Assert.That(Fly(Low with { VelocityKmS = Low.VelocityKmS * 2 }, 30 * Day, Options).End, Is.EqualTo(far));
        Assert.That(() => Fly(moon, Day, Options), Throws.Exception.Message.Contains("inside the Moon"));
    }

    [TestCase(ManoeuvreFrame.Icrf, 0, 1, 0), TestCase(ManoeuvreFrame.Rtn, 0, 1, 0), TestCase(ManoeuvreFrame.Tnw, 1, 0, 0)]
    public void An_impulse_is_a_change_of_velocity_in_its_frame(ManoeuvreFrame frame, double first, double second, double third)
    {
        var burn = new PlannedBurn("", Low.Epoch, 0, 0, new(first, second, third), frame);
        StateVector kicked = Low with { VelocityKmS = Low.VelocityKmS + new Vector3d(0, 1, 0) };

        AssertNear(Fly(Low, 3000, Options with { Manoeuvres = [burn] }).State, Fly(kicked, 3000, Options).State, 1e-6);
    }

    [Test]
    public void A_long_burn_follows_the_rocket_equation()
    {
        const double seconds = 100, exhaustKmS = 3;
        var burn = new PlannedBurn("", High.Epoch, seconds, -500, new(0, 0, exhaustKmS * Math.Log(2)));

        Propagated result = Fly(High, seconds, Options with { Manoeuvres = [burn], MassKg = 1000 });

        Vector3d gainedKm = result.State.PositionKm - Fly(High, seconds, Options).State.PositionKm;
        Assert.That(gainedKm.Z, Is.EqualTo(exhaustKmS * seconds * (1 - Math.Log(2))).Within(3e-3));
        Assert.That((result.MassKg, result.Flown.Count, result.Unfinished.Count), Is.EqualTo((500, 1, 0)));
    }

    [Test]
    public void Burns_are_undone_going_backwards_and_divide_the_path()
    {
        PlannedBurn[] burns =
        [
            new("", Low.Epoch.AddSeconds(100), 300, -600, new(2, 0, 0.3), ManoeuvreFrame.Tnw),
            new("", Low.Epoch.AddSeconds(900), 0, -10, new(0.1, 0.2, 0.3), ManoeuvreFrame.Rtn),
        ];
        PropagationOptions options = Options with { Manoeuvres = burns, MassKg = 1000, KeepsPath = true };

        Propagated there = Fly(Low, 2000, options);
        Propagated back = OrbitPropagation.Run(there.State, Low.Epoch, options with { MassKg = there.MassKg });

        AssertNear(back.State, Low, 1e-4, 1e-7);
        Assert.That((there.Path.Count, back.Path.Count), Is.EqualTo((4, 4)));
    }

    [Test]
    public void Work_past_a_limit_is_refused_before_it_starts()
    {
        Assert.That(() => Fly(Low, 100 * Day, With("rk4", 0.001)), Throws.Exception.Message.Contains("force evaluations"));
        Assert.That(() => Fly(Low, Day, With("rk4", null)), Throws.Exception.Message.Contains("needs a step"));
        Assert.That(() => Fly(Low, 20_000 * Day, Options), Throws.Exception.Message.Contains("outside the ephemeris"));
    }

    private static Propagated Fly(StateVector from, double seconds, PropagationOptions options) =>
        OrbitPropagation.Run(from, from.Epoch.AddSeconds(seconds), options);

    private PropagationOptions With(string method, double? stepSeconds) =>
        Options with { Method = Method.Named(method).Value, Step = stepSeconds is { } step ? Duration.FromSeconds(step) : null };
}
