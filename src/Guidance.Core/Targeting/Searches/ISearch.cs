using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Searches;

/// <summary>A search for a burn that can be paused after any integration step.</summary>
internal interface ISearch<T> where T : struct, IScalar<T>
{
    /// <summary>The solution, once the search has converged.</summary>
    Burn<T> Burn { get; }

    /// <summary>Does a small, bounded piece of the work. Returns how the search ended, once it has.</summary>
    SolveStatus? Step();
}
