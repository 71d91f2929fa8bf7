using System.Runtime.CompilerServices;

namespace Guidance.Shared;

internal static class JitRuntime
{
    private const int MaxArrayRank = 32;

    /// <summary>
    /// As it compiles a method on first use, the runtime fills its cache of casts, and doubles it on the heap whenever it is
    /// full. Asking more questions than the largest cache holds gets that done before bytes are counted. A native build
    /// has no need.
    /// </summary>
    public static void GrowCastCache()
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
            return;

        var types = new List<Type>();
        foreach (Type element in (Type[])[typeof(int), typeof(string), typeof(object)])
        {
            for (int rank = 1; rank <= MaxArrayRank; rank++)
                types.Add(element.MakeArrayType(rank));
        }

        foreach (Type target in types)
            types.ForEach(source => _ = target.IsAssignableFrom(source));
    }
}
