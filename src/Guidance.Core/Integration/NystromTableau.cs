using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>
/// The RKN12(10) pair of Dormand, El-Mikkawy and Prince (IMA Journal of Numerical Analysis 7, 1987), for x'' = f(t, x).
/// It reaches order 12 in 17 evaluations because the force may not depend on velocity. A weak one, such as drag, can make do
/// with <see cref="VelocityRows"/>.
/// </summary>
internal sealed class NystromTableau<T> where T : struct, IScalar<T>
{
    public const int Stages = 17;

    private const string NodeText = """
        0 0.02 0.04 0.1 0.133333333333333333333 0.16 0.05 0.2 0.25 0.333333333333333333333 0.5 0.555555555555555555556 0.75
          0.857142857142857142857 0.945216222272014340130 1 1
        """;

    // Row by row, each one longer than the last.
    private const string CouplingText = """
        2.0e-4
        2.66666666666666666667e-4 5.33333333333333333333e-4
        2.91666666666666666667e-3 -4.16666666666666666667e-3 6.25e-3
        1.64609053497942386831e-3 0 5.48696844993141289438e-3 1.75582990397805212620e-3
        1.9456e-3 0 7.15174603174603174603e-3 2.91271111111111111111e-3 7.89942857142857142857e-4
        5.6640625e-4 0 8.80973048941798941799e-4 -4.36921296296296296296e-4 3.39006696428571428571e-4
          -9.94646990740740740741e-5
        3.08333333333333333333e-3 0 0 1.77777777777777777778e-3 2.7e-3 1.57828282828282828283e-3 1.08606060606060606061e-2
        3.65183937480112971375e-3 0 3.96517171407234306618e-3 3.19725826293062822350e-3 8.22146730685543536969e-3
          -1.31309269595723798362e-3 9.77158696806486781563e-3 3.75576906923283379488e-3
        3.70724106871850081020e-3 0 5.08204585455528598076e-3 1.17470800217541204474e-3 -2.11476299151269914996e-2
          6.01046369810788081223e-2 2.01057347685061881847e-2 -2.83507501229335808430e-2 1.48795689185819327556e-2
        3.51253765607334415311e-2 0 -8.61574919513847910341e-3 -5.79144805100791652168e-3 1.94555482378261584239
          -3.43512386745651359637 -1.09307011074752217584e-1 2.34963831189951663943 -7.56009408687022978027e-1
          1.09528972221569264247e-1
        2.05277925374824966510e-2 0 -7.28644676448017991778e-3 -2.11535560796184024069e-3 9.27580796872352224257e-1
          -1.65228248442573667907 -2.10795630056865698192e-2 1.20653643262078715448 -4.13714477001066141325e-1
          9.07987398280965375957e-2 5.35555260053398504917e-3
        -1.43240788755455150459e-1 0 1.25287037730918172778e-2 6.82601916396982712868e-3 -4.79955539557438726550
          5.69862504395194143379 7.55343036952364522249e-1 -1.27554878582810837175e-1 -1.96059260511173843289
          9.18560905663526240976e-1 -2.38800855052844310535e-1 1.59110813572342155139e-1
        8.04501920552048948697e-1 0 -1.66585270670112451779e-2 -2.14158340426297348117e-2 1.68272359289624658702e1
          -1.11728353571760979268e1 -3.37715929722632374149 -1.52433266553608456462e1 1.71798357382154165620e1
          -5.43771923982399464535 1.38786716183646557551 -5.92582773265281165348e-1 2.96038731712973527962e-2
        -9.13296766697358082096e-1 0 2.41127257578051783924e-3 1.76581226938617419821e-2 -1.48516497797203838246e1
          2.15897086700457560031 3.99791558311787990115 2.84341518002322318985e1 -2.52593643549415984379e1
          7.73387854236223736553 -1.89130289484786746104 1.00148450702247178037 4.64119959910905190511e-3
          1.12187550221489570340e-2
        -2.75196297205593938206e-1 0 3.66118887791549201342e-2 9.78951968823156262465e-3 -1.22930623458862103042e1
          1.42072264539379026943e1 1.58664769067895368322 2.45777353275959454390 -8.93519369440327190552
          4.37367273161340694839 -1.83471817654494916304 1.15920852890614912078 -1.72902531653839221518e-2
          1.93259779044607666728e-2 5.20444293755499311185e-3
        1.30763918474040575880 0 1.73641091897458418671e-2 -1.85444564542657950244e-2 1.48115220328677268968e1
          9.38317630848247090788 -5.22842619994454225415 -4.89512805258476508040e1 3.82970960343379225626e1
          -1.05873813369759797092e1 2.43323043762262763585 -1.04534060425754442849 7.17732095086725945198e-2
          2.16221097080827826906e-3 7.00959575960251423699e-3 0
        """;

    private const string TwelfthOrderText = """
        1.21278685171854149769e-2 0 0 0 0 0 9.08394342270407836172e-2 3.15683697648393399290e-1 -2.63224906576909737811e-1
          3.04780378618458886214e-1 -4.15516161554298332244e-2 2.46775609676295306563e-1 1.52260530105866022938e-1
          8.14384816302696075086e-2 8.50257119389081128008e-2 -9.15518963007796287314e-3 2.5e-2
        """;

    private const string TenthOrderText = """
        1.70087019070069917528e-2 0 0 0 0 0 7.60624588745593757356e-2 4.65032721658441306735e-1 -5.35761526679071361919e-1
          5.03182602452027500045e-1 -2.62613002150663616861e-1 4.26221789886109468626e-1 1.07363208160116191621e-1
          1.14139659241425467255e-1 6.93633866500486770091e-2 2.0e-2 0
        """;

    public NystromTableau()
    {
        T[] tenthOrder = Parse(TenthOrderText);
        for (int stage = 0; stage < Stages; stage++)
        {
            VelocityErrorWeights[stage] = VelocityWeights[stage] - tenthOrder[stage];
            PositionWeights[stage] = VelocityWeights[stage] * (1 - Nodes[stage]);
            PositionErrorWeights[stage] = VelocityErrorWeights[stage] * (1 - Nodes[stage]);
        }

        for (int row = 0; row < Stages - 1; row++)
            VelocityRows[row] = Extrapolation(row + 1);
    }

    public T[] Nodes { get; } = Parse(NodeText);

    /// <summary>The strictly lower triangle: stage i's row starts at i(i - 1)/2.</summary>
    public T[] Coupling { get; } = Parse(CouplingText);

    public T[] VelocityWeights { get; } = Parse(TwelfthOrderText);

    public T[] PositionWeights { get; } = new T[Stages];

    public T[] VelocityErrorWeights { get; } = new T[Stages];

    public T[] PositionErrorWeights { get; } = new T[Stages];

    /// <summary>The weights that give the velocity at the stage after each, to about a part in a million.</summary>
    public Term<T>[][] VelocityRows { get; } = new Term<T>[Stages - 1][];

    /// <summary>The weights that place the stage after this one.</summary>
    public ReadOnlySpan<T> Row(int stage) => Coupling.AsSpan(stage * (stage + 1) / 2, stage + 1);

    /// <summary>
    /// Integrates the polynomial through the accelerations at the start and at the latest stages, as Adams's method would. The
    /// first five stages are of low order, and are left out as soon as there are enough others.
    /// </summary>
    private Term<T>[] Extrapolation(int stage)
    {
        int first = Math.Clamp(stage - 5, 1, 6);
        var terms = new Term<T>[1 + stage - first];
        int StageOf(int term) => term == 0 ? 0 : first + term - 1;
        for (int term = 0; term < terms.Length; term++)
        {
            // The method's own quadrature is exact for a polynomial of this degree.
            T weight = 0, node = Nodes[StageOf(term)];
            for (int point = 0; point < Stages; point++)
            {
                T basis = VelocityWeights[point];
                for (int other = 0; other < terms.Length; other++)
                {
                    if (other != term)
                        basis *= (Nodes[stage] * Nodes[point] - Nodes[StageOf(other)]) / (node - Nodes[StageOf(other)]);
                }

                weight += basis;
            }

            terms[term] = new(StageOf(term), weight * Nodes[stage]);
        }

        return terms;
    }

    private static T[] Parse(string text) =>
        Array.ConvertAll(text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries), T.Parse);
}
