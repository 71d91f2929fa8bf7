using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Integration.Methods;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
internal sealed class MethodTests<T> where T : struct, IScalar<T>
{
    private static readonly string[] FixedSteps =
    [
        "euler", "euler-cromer", "ab2", "ab2-rk4", "ab3", "ab3-euler", "ab4", "ab4-euler", "verlet", "rk4",
        "richardson-euler", "richardson-euler-cromer", "richardson-ab2", "richardson-ab3", "richardson-verlet", "richardson-rk4",
    ];

    private static readonly string[] Adaptive = ["dp54", "flight"];
    private static readonly string[] Names = [.. FixedSteps, .. Adaptive];

    [Test]
    public void The_error_goes_as_the_stated_power_of_the_step([ValueSource(nameof(Names))] string name)
    {
        int order = Named(name).Order, steps = order switch { < 4 => 512, 4 => 128, 5 => 64, _ => 3 };
        double observed = Math.Log2(ErrorAtSix(Started(name, T.Ratio(6, steps))) / ErrorAtSix(Started(name, T.Ratio(3, steps))));

        // At order 12 rounding comes before the error has settled. The studies' tests measure it in wider arithmetic.
        Assert.That(observed, order < 12 ? Is.EqualTo(order).Within(0.2) : Is.GreaterThan(11));
    }

    [Test]
    public void Nothing_allocates_after_construction([ValueSource(nameof(Names))] string name)
    {
        IIntegrator<T> run = Started(name, T.Ratio(1, 64), T.Ratio(1, 1_000_000_000));
        T[] start = [1, 1];
        run.RunTo(1);

        long before = GC.GetAllocatedBytesForCurrentThread();
        run.Start(0, start);
        bool finished = run.RunTo(T.Ratio(10, 3)) && run.RunTo(-1);
        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before, finished), Is.EqualTo((0, true)));
    }

    [Test]
    public void A_step_costs_what_is_stated([ValueSource(nameof(Names))] string name)
    {
        IIntegrator<T> run = Started(name, T.Ratio(1, 8));
        run.RunTo(1);
        long before = run.Evaluations;
        run.RunTo(2);
        Assert.That(run.Evaluations - before, Is.EqualTo(8 * Named(name).EvaluationsPerStep));
    }

    [Test]
    public void Stopping_between_steps_does_not_change_a_run([ValueSource(nameof(FixedSteps))] string name)
    {
        IIntegrator<T> straight = Started(name, T.Ratio(1, 16)), watched = Started(name, T.Ratio(1, 16));
        straight.RunTo(2);
        for (int stop = 1; stop <= 74; stop++)
            watched.RunTo(T.Ratio(stop, 37));
        Assert.That(watched.State.ToArray(), Is.EqualTo(straight.State.ToArray()));
    }

    [TestCase("ab3", 2e-6)]
    [TestCase("ab4", 2e-8)]
    public void A_multistep_method_is_as_accurate_between_its_steps(string name, double allowed)
    {
        IIntegrator<T> run = Started(name, T.Ratio(1, 100));
        run.RunTo(T.Ratio(10_037, 10_000));
        Assert.That(Error(run), Is.LessThan(allowed));
    }

    [Test]
    public void A_run_can_turn_back([ValueSource(nameof(Names))] string name)
    {
        IIntegrator<T> run = Started(name, T.Ratio(1, 1000), T.Ratio(1, 1_000_000_000));
        Assert.That(run.RunTo(T.Ratio(7, 9)) && run.RunTo(T.Ratio(-1, 3)));
        Assert.That(Error(run), Is.LessThan(Named(name).Order == 1 ? 2e-3 : 1e-5));
    }

    [Test]
    public void The_caller_sees_every_step_and_none_passes_the_end()
    {
        IIntegrator<T> run = Started("rk4", T.Ratio(3, 4));
        List<double> times = [];
        while (!run.HasReached(2) && run.Step(2))
            times.Add(run.Time.ToDouble());
        Assert.That(times, Is.EqualTo(new[] { 0.75, 1.5, 2 }));
    }

    [Test]
    public void The_caller_can_stop_a_pendulum_as_it_passes_the_bottom()
    {
        var pendulum = new TestEquation<T>(2, true, (_, state) => -Elementary.SinCos(state[0]).Sin);
        IIntegrator<T> run = Named("rk4").Create(pendulum, step: T.Ratio(1, 100));
        run.Start(0, [1, 0]);
        while (run.State[0] > 0 && !run.HasReached(10))
            run.Step(until: 10);

        // A quarter swing from one radian takes the elliptic integral K(sin ½) = 1.67499.
        Assert.That(run.Time.ToDouble(), Is.EqualTo(1.68).Within(1e-9));
    }

    [Test]
    public void An_adaptive_method_meets_its_tolerance_from_a_hopeless_first_step(
        [ValueSource(nameof(Adaptive))] string name, [Values(1e-5, 1e-11)] double tolerance)
    {
        Assert.That(ErrorAtSix(Started(name, 50, T.FromDouble(tolerance))), Is.LessThan(30 * tolerance));
    }

    [Test]
    public void Equations_of_first_and_third_order_are_solved([Values("ab4", "rk4", "richardson-rk4", "dp54")] string name)
    {
        // x' = -x² from 1 is 1/(1 + t), and x''' = x'' - x' + x from (1, 1, 1) is exp t.
        IIntegrator<T> first = Named(name).Create(new TestEquation<T>(1, false, (_, x) => -x[0] * x[0]), T.Ratio(1, 512));
        IIntegrator<T> third = Named(name).Create(new TestEquation<T>(3, false, (_, x) => x[2] - x[1] + x[0]), T.Ratio(1, 512));
        first.Start(0, [1]);
        third.Start(0, [1, 1, 1]);
        Assert.That(first.RunTo(1) && third.RunTo(1));
        Assert.That(first.State[0].ToDouble(), Is.EqualTo(0.5).Within(1e-9));
        Assert.That(third.State[0].ToDouble(), Is.EqualTo(Math.E).Within(1e-9));
    }

    [Test]
    public void A_solution_that_blows_up_ends_the_run([ValueSource(nameof(Names))] string name)
    {
        var cubic = new TestEquation<T>(2, true, (_, x) => 2 * x[0] * x[0] * x[0]);
        IIntegrator<T> run = Named(name).Create(cubic, T.Ratio(1, 100), T.Ratio(1, 1_000_000));
        run.Start(0, [1, 1]);
        Assert.That(run.RunTo(3), Is.False, "1/(1 - t) has no value past 1");
    }

    [Test]
    public void Misuse_is_refused_before_a_run()
    {
        var damped = new TestEquation<T>(2, false, (_, x) => -x[1]);
        Assert.Throws<ArgumentException>(() => Named("verlet").Create(damped, (T)1));
        Assert.Throws<ArgumentException>(() => Method.Flight.Create(damped, (T)1));
        Assert.Throws<ArgumentException>(() => Named("rk4").Create(damped, (T)0));
        Assert.Throws<ArgumentException>(() => Named("rk4").Create(damped, (T)1).Start(0, [1]));
    }

    [Test]
    public void Names_give_themselves_back()
    {
        Assert.That(Names.Select(name => Named(name.ToUpperInvariant()).Name), Is.EqualTo(Names));
        Assert.That(new[] { "", "rk5", "richardson-", "richardson-flight" }.Select(Method.Named), Is.All.Null);
    }

    private static Method Named(string name) => Method.Named(name).Value;

    private static IIntegrator<T> Started(string name, T step, T? tolerance = null)
    {
        IIntegrator<T> run = Named(name).Create(TestEquation<T>.DrivenSpring, step, tolerance);
        run.Start(0, [1, 1]);
        return run;
    }

    private static double ErrorAtSix(IIntegrator<T> run) => run.RunTo(6) ? Error(run) : double.NaN;

    private static double Error(IIntegrator<T> run)
    {
        double time = run.Time.ToDouble();
        return double.Hypot(run.State[0].ToDouble() - time - Math.Cos(time), run.State[1].ToDouble() - 1 + Math.Sin(time));
    }
}
