namespace TelemetrySim.Truth;

internal delegate TrueState Rate(double seconds, in TrueState state);

/// <summary>Butcher's method of order six in seven stages. It shares no code with the computer's integrators.</summary>
internal static class RungeKutta
{
    private static readonly double[] Nodes = [0, 1 / 3.0, 2 / 3.0, 1 / 3.0, 1 / 2.0, 1 / 2.0, 1];

    private static readonly double[][] Stages =
    [
        [],
        [1 / 3.0],
        [0, 2 / 3.0],
        [1 / 12.0, 1 / 3.0, -1 / 12.0],
        [-1 / 16.0, 9 / 8.0, -3 / 16.0, -3 / 8.0],
        [0, 9 / 8.0, -3 / 8.0, -3 / 4.0, 1 / 2.0],
        [9 / 44.0, -9 / 11.0, 63 / 44.0, 18 / 11.0, 0, -16 / 11.0],
    ];

    private static readonly double[] Weights = [11 / 120.0, 0, 27 / 40.0, 27 / 40.0, -4 / 15.0, -4 / 15.0, 11 / 120.0];

    /// <param name="firstRate">At the start, if it is known already.</param>
    public static TrueState Step(Rate rate, double seconds, in TrueState state, double stepS, TrueState? firstRate = null)
    {
        Span<TrueState> rates = stackalloc TrueState[Nodes.Length];
        rates[0] = firstRate ?? rate(seconds, state);
        for (int stage = 1; stage < rates.Length; stage++)
            rates[stage] = rate(seconds + Nodes[stage] * stepS, state.Plus(Blend(rates, Stages[stage]), stepS));
        return state.Plus(Blend(rates, Weights), stepS);
    }

    private static TrueState Blend(ReadOnlySpan<TrueState> rates, double[] weights)
    {
        TrueState sum = default;
        for (int stage = 0; stage < weights.Length; stage++)
            sum = sum.Plus(rates[stage], weights[stage]);
        return sum;
    }
}
