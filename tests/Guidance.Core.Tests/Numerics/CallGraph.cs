using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Numerics;

/// <summary>
/// Every method that a root can reach when the core's generic classes are closed over one scalar, base library included.
/// The walk stops only at methods that throw and at what the compiler replaces: vector instructions, typeof and constant tables.
/// </summary>
internal sealed class CallGraph
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private readonly Dictionary<MethodBase, MethodBase> callers = [];
    private readonly Type[] classes;

    /// <summary>A call of a delegate may reach any of the core's that takes the same parameters.</summary>
    private readonly MethodInfo[] lambdas;

    public CallGraph(MethodBase root, Type scalar)
    {
        Type[] own = [.. typeof(Fixed64).Assembly.GetTypes().Select(type => CloseOver(type, scalar)).OfType<Type>()];
        classes = [.. own.Concat(own.SelectMany(type => type.GetFields(Declared)).Select(field => field.FieldType))
            .Where(type => type is { IsClass: true, IsAbstract: false, IsArray: false, IsByRef: false }).Distinct()];
        lambdas = [.. own.SelectMany(type => type.GetMethods(Declared)).Where(method => method.Name.Contains(">b__"))];

        callers[root] = null;
        var waiting = new Queue<MethodBase>([root]);
        while (waiting.TryDequeue(out MethodBase caller))
        {
            foreach (MethodBase callee in Callees(caller).Where(callee => !Throws(callee) && callers.TryAdd(callee, caller)))
                waiting.Enqueue(callee);
        }
    }

    public IEnumerable<MethodBase> Methods => callers.Keys;

    /// <summary>
    /// Calls whose target is not known from the code, which would be holes in any proof that rests on this graph.
    /// </summary>
    public List<string> Unfollowed { get; } = [];

    public static IEnumerable<Instruction> Body(MethodBase method) => IsIntrinsic(method) ? [] : Instruction.Of(method);

    public static bool IsIntrinsic(MethodBase method) =>
        method.DeclaringType.Namespace?.StartsWith("System.Runtime.Intrinsics", StringComparison.Ordinal) == true
        || method.DeclaringType == typeof(Type) || method.Name == nameof(RuntimeHelpers.CreateSpan);

    public string PathTo(MethodBase method) =>
        $"{method.DeclaringType.Name}.{method.Name}" + (callers[method] is { } caller ? " < " + PathTo(caller) : "");

    private IEnumerable<MethodBase> Callees(MethodBase caller)
    {
        Type constraint = null;
        foreach (var (code, operand) in Body(caller))
        {
            MethodBase[] targets = operand switch
            {
                MethodInfo method when typeof(Delegate).IsAssignableFrom(method.DeclaringType) => [.. lambdas.Where(
                    lambda => lambda.GetParameters().Select(each => each.ParameterType)
                        .SequenceEqual(method.GetParameters().Select(each => each.ParameterType)))],
                MethodInfo { IsVirtual: true } method when constraint is not null => [Implementation(method, constraint)],
                MethodInfo { IsVirtual: true, IsFinal: false } method when code == OpCodes.Callvirt =>
                    [.. classes.Where(method.DeclaringType.IsAssignableFrom).Select(type => Implementation(method, type))],
                MethodBase method => [method],
                _ => [],
            };
            if (code == OpCodes.Calli || (operand is MethodBase && targets.Length == 0))
                Unfollowed.Add($"{(operand as MemberInfo)?.DeclaringType.Name} {operand} < {PathTo(caller)}");
            constraint = code == OpCodes.Constrained ? (Type)operand : null;
            foreach (MethodBase target in targets)
                yield return target;
        }
    }

    private static MethodInfo Implementation(MethodInfo method, Type type)
    {
        MethodInfo found;
        if (method.DeclaringType.IsInterface)
        {
            InterfaceMapping map = type.GetInterfaceMap(method.DeclaringType);
            found = map.TargetMethods[Array.FindIndex(map.InterfaceMethods, method.HasSameMetadataDefinitionAs)];
        }
        else
        {
            found = type.GetMethods(Declared).FirstOrDefault(
                candidate => candidate.GetBaseDefinition().HasSameMetadataDefinitionAs(method.GetBaseDefinition()));
        }

        if (found is null)
            return Implementation(method, type.BaseType);
        return found.IsGenericMethodDefinition ? found.MakeGenericMethod(method.GetGenericArguments()) : found;
    }

    private static bool Throws(MethodBase method) =>
        method.IsDefined(typeof(DoesNotReturnAttribute)) || typeof(Exception).IsAssignableFrom(method.DeclaringType)
        || method.DeclaringType.Name is "ThrowHelper" or "SR";

    private static Type CloseOver(Type type, Type scalar) => type.GetGenericArguments() switch
    {
        [] => type,
        [var only] when only.GetGenericParameterConstraints().Any(c => c.Namespace == typeof(Fixed64).Namespace) =>
            type.MakeGenericType(scalar),
        _ => null,
    };
}
