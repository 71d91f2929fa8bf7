using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>An integration method, chosen by name. The default is the flight integrator.</summary>
public readonly record struct Method
{
    private const string Extrapolated = "richardson-";

    private readonly Formula formula;
    private readonly bool hasEulerStart;
    private readonly bool isExtrapolated;

    private Method(Formula formula, bool hasEulerStart = false, bool isExtrapolated = false) =>
        (this.formula, this.hasEulerStart, this.isExtrapolated) = (formula, hasEulerStart, isExtrapolated);

    private enum Formula { Flight, Euler, EulerCromer, Adams2, Adams3, Adams4, Verlet, RungeKutta4, DormandPrince }

    /// <summary>The names that <see cref="Named"/> knows, as a phrase for a user.</summary>
    public static string Choices =>
        "euler, euler-cromer, ab2, ab3, ab4 (add -euler or -rk4 to choose the start), verlet, rk4, richardson-<one of those>, "
        + "dp54 or flight";

    /// <summary>The flight computer's own Runge-Kutta-Nyström 12(10).</summary>
    public static Method Flight => default;

    /// <summary>The shortest name that gives this method.</summary>
    public string Name => (isExtrapolated ? Extrapolated : "") + formula switch
    {
        Formula.Euler => "euler",
        Formula.EulerCromer => "euler-cromer",
        Formula.Adams2 => hasEulerStart ? "ab2" : "ab2-rk4",
        Formula.Adams3 => hasEulerStart ? "ab3-euler" : "ab3",
        Formula.Adams4 => hasEulerStart ? "ab4-euler" : "ab4",
        Formula.Verlet => "verlet",
        Formula.RungeKutta4 => "rk4",
        Formula.DormandPrince => "dp54",
        _ => "flight",
    };

    /// <summary>
    /// The power of the step that a run's error goes as. Verlet's has only even powers, so extrapolation gains two.
    /// </summary>
    public int Order => PlainOrder + (!isExtrapolated ? 0 : formula == Formula.Verlet ? 2 : 1);

    /// <summary>What one step costs, once the run is under way.</summary>
    public int EvaluationsPerStep => (isExtrapolated ? 3 : 1) * formula switch
    {
        Formula.RungeKutta4 => 4,
        Formula.DormandPrince => 6,
        Formula.Flight => NystromTableau<Float64>.Stages,
        _ => 1,
    };

    /// <summary>True when it can choose its own steps.</summary>
    public bool IsAdaptive => formula is Formula.DormandPrince or Formula.Flight;

    /// <summary>True when it takes only an equation that <see cref="IEquation{T}.IsForceField"/>.</summary>
    public bool NeedsForceField => formula is Formula.Verlet or Formula.Flight;

    private int PlainOrder => hasEulerStart ? 2 : formula switch
    {
        Formula.Euler or Formula.EulerCromer => 1,
        Formula.Adams2 or Formula.Verlet => 2,
        Formula.Adams3 => 3,
        Formula.Adams4 or Formula.RungeKutta4 => 4,
        Formula.DormandPrince => 5,
        _ => 12,
    };

    /// <summary>The method of a name, or null. Unless told, Adams-Bashforth has the cheaper start that keeps its order.</summary>
    /// <param name="name">One of <see cref="Choices"/>, in either case.</param>
    public static Method? Named(string name)
    {
        name = name.Trim().ToLowerInvariant();
        if (!name.StartsWith(Extrapolated, StringComparison.Ordinal))
            return name == "richardson" ? new(Formula.RungeKutta4, isExtrapolated: true) : Plain(name);
        return Plain(name[Extrapolated.Length..]) is { IsAdaptive: false } plain
            ? new(plain.formula, plain.hasEulerStart, isExtrapolated: true)
            : null;
    }

    /// <summary>Makes an integrator. This is the only call that allocates.</summary>
    /// <typeparam name="T">The arithmetic to use.</typeparam>
    /// <param name="equation">What to integrate.</param>
    /// <param name="step">The length of every step; of the first only, when the method adapts.</param>
    /// <param name="tolerance">The error an adaptive method allows each number in a step; null holds its step.</param>
    /// <exception cref="ArgumentException">A size is not positive, or the method cannot take the equation.</exception>
    public IIntegrator<T> Create<T>(IEquation<T> equation, T step, T? tolerance = null) where T : struct, IScalar<T>
    {
        if (!(step > 0) || (tolerance is { } given && !(given >= 0)))
            throw new ArgumentException("The step must be positive, and the tolerance not negative.");
        if (equation.Order < 1 || equation.Dimension < 1)
            throw new ArgumentException("An equation's order and dimension are at least 1.", nameof(equation));
        if (NeedsForceField && !(equation.IsForceField && equation.Order == 2))
            throw new ArgumentException(Name + " takes only x'' = f(t, x).", nameof(equation));

        return isExtrapolated
            ? new Richardson<T>(CreatePlain(equation, step, null), CreatePlain(equation, Scalar.Half(step), null), PlainOrder)
            : CreatePlain(equation, step, tolerance);
    }

    /// <summary>The method's <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    private static Method? Plain(string name) => name switch
    {
        "euler" => new(Formula.Euler),
        "euler-cromer" => new(Formula.EulerCromer),
        "ab2" or "ab2-euler" => new(Formula.Adams2, hasEulerStart: true),
        "ab2-rk4" => new(Formula.Adams2),
        "ab3-euler" => new(Formula.Adams3, hasEulerStart: true),
        "ab3" or "ab3-rk4" => new(Formula.Adams3),
        "ab4-euler" => new(Formula.Adams4, hasEulerStart: true),
        "ab4" or "ab4-rk4" => new(Formula.Adams4),
        "verlet" => new(Formula.Verlet),
        "rk4" => new(Formula.RungeKutta4),
        "dp54" or "dopri5" or "dormand-prince" => new(Formula.DormandPrince),
        "flight" => Flight,
        _ => null,
    };

    private IIntegrator<T> CreatePlain<T>(IEquation<T> equation, T step, T? tolerance) where T : struct, IScalar<T>
    {
        var form = new FirstOrderForm<T>(equation);
        IStepRule<T> rule = formula switch
        {
            Formula.Euler => new Euler<T>(),
            Formula.EulerCromer => new EulerCromer<T>(form),
            Formula.Adams2 => Adams(form, 2),
            Formula.Adams3 => Adams(form, 3),
            Formula.Adams4 => Adams(form, 4),
            Formula.Verlet => new Verlet<T>(form),
            Formula.RungeKutta4 => RungeKutta<T>.Classical(form),
            Formula.DormandPrince => new DormandPrince<T>(form),
            _ => new FlightRule<T>(form),
        };
        return rule is IEmbeddedRule<T> embedded && tolerance is { } allowed
            ? new AdaptiveStep<T>(form, embedded, step, allowed)
            : new FixedStep<T>(form, rule, step);
    }

    private AdamsBashforth<T> Adams<T>(FirstOrderForm<T> form, int order) where T : struct, IScalar<T> =>
        new(form, order, hasEulerStart ? new Euler<T>() : RungeKutta<T>.Classical(form));
}
