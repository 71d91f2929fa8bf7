using System.Reflection;
using System.Text.RegularExpressions;
using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Numerics;

/// <summary>Reads the IL of all that can run between a frame arriving and the reply leaving.</summary>
public partial class NoFloatingPointTests
{
    private static readonly MethodInfo Step = typeof(GuidanceComputer).GetMethod(nameof(GuidanceComputer.TryStep));

    [Test]
    public void A_fixed_point_cycle_reaches_no_floating_point()
    {
        var graph = new CallGraph(Step, typeof(Fixed64));
        TestContext.Out.WriteLine($"{graph.Methods.Count()} methods");
        Assert.That(Offenders(graph), Is.Empty);

        // Only the ground, to list a message's fields, gives a wire a sink.
        Assert.That(graph.Unfollowed.Where(call => !call.StartsWith(nameof(IFieldSink), StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void The_walk_reaches_the_arithmetic_and_the_base_library() => Assert.That(
        new CallGraph(Step, typeof(Fixed64)).Methods.Select(method => method.DeclaringType.Name),
        Is.SupersetOf(new[] { "Fixed64", "Quad`1", "Elementary", "Wide", "UInt128", "Crc32", "XxHash64" }));

    [Test]
    public void The_same_walk_finds_floating_point_in_a_double_cycle() =>
        Assert.That(Offenders(new CallGraph(Step, typeof(Float64))), Has.Some.StartsWith("Math.Sqrt"));

    [Test]
    public void One_conversion_hidden_behind_an_interface_is_found()
    {
        Func<Fixed64, long> root = Truncate;
        Assert.That(Offenders(new CallGraph(root.Method, typeof(Fixed64))), Has.Some.StartsWith("Fixed64.ToDouble"));

        static long Truncate<T>(T value) where T : struct, IScalar<T> => (long)value.ToDouble();
    }

    private static IEnumerable<string> Offenders(CallGraph graph) => graph.Methods.Where(UsesFloatingPoint).Select(graph.PathTo);

    // IL's add and mul take their type from their operands. A float can reach the stack only through an opcode that says
    // so, or from a parameter, local, field, element or result of that type.
    private static bool UsesFloatingPoint(MethodBase method) =>
        method.GetParameters().Any(parameter => IsFloat(parameter.ParameterType))
        || IsFloat((method as MethodInfo)?.ReturnType)
        || (!CallGraph.IsIntrinsic(method)
            && method.GetMethodBody()?.LocalVariables.Any(local => IsFloat(local.LocalType)) == true)
        || CallGraph.Body(method).Any(instruction =>
            FloatOpcode().IsMatch(instruction.Code.Name)
            || IsFloat(instruction.Operand as Type ?? (instruction.Operand as FieldInfo)?.FieldType));

    private static bool IsFloat(Type type) =>
        type is not null && (type == typeof(double) || type == typeof(float) || type == typeof(Half)
            || IsFloat(type.GetElementType()) || type.GetGenericArguments().Any(IsFloat));

    [GeneratedRegex(@"\.r[48.]|ckfinite")]
    private static partial Regex FloatOpcode();
}
