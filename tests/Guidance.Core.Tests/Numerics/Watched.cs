using System.Diagnostics;
using System.Runtime.InteropServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Numerics;

/// <summary>Fixed point, one plain operation at a time, noting the largest result of each kind and where it arose.</summary>
internal readonly record struct Watched(Fixed64 Inner) : IScalar<Watched>
{
    private static readonly Peak Sums = new("sum"), Products = new("product"), Quotients = new("quotient"), Roots = new("root");
    private static readonly Peak InverseRoots = new("inverse root"), Scalings = new("scaling"), Constants = new("ratio");

    public static Peak[] Peaks => [Sums, Products, Quotients, Roots, InverseRoots, Scalings, Constants];

    public bool IsValid => Inner.IsValid;

    public int Exponent => Inner.Exponent;

    public static implicit operator Watched(int value) => Constants.Note(value);

    public static Watched operator +(Watched left, Watched right) => Sums.Note(left.Inner + right.Inner);

    public static Watched operator -(Watched left, Watched right) => Sums.Note(left.Inner - right.Inner);

    public static Watched operator -(Watched value) => new(-value.Inner);

    public static Watched operator *(Watched left, Watched right) => Products.Note(left.Inner * right.Inner);

    public static Watched operator /(Watched left, Watched right) => Quotients.Note(left.Inner / right.Inner);

    public static bool operator <(Watched left, Watched right) => left.Inner < right.Inner;

    public static bool operator >(Watched left, Watched right) => left.Inner > right.Inner;

    public static bool operator <=(Watched left, Watched right) => left.Inner <= right.Inner;

    public static bool operator >=(Watched left, Watched right) => left.Inner >= right.Inner;

    public static Watched Ratio(long numerator, long denominator) => Constants.Note(Fixed64.Ratio(numerator, denominator));

    public static Watched Sqrt(Watched value) => Roots.Note(Fixed64.Sqrt(value.Inner));

    public static Watched InverseSqrt(Watched value) => InverseRoots.Note(Fixed64.InverseSqrt(value.Inner));

    public static Watched Abs(Watched value) => new(Fixed64.Abs(value.Inner));

    public static Watched Hypot(Watched x, Watched y) => Roots.Note(Fixed64.Hypot(x.Inner, y.Inner));

    public static Watched Hypot(Watched x, Watched y, Watched z) => Roots.Note(Fixed64.Hypot(x.Inner, y.Inner, z.Inner));

    static Watched IScalar<Watched>.Norm(ReadOnlySpan<Watched> values, int stride) =>
        Roots.Note(Norm(MemoryMarshal.Cast<Watched, Fixed64>(values), stride));

    public static Watched ScaleByPowerOfTwo(Watched value, int exponent) =>
        Scalings.Note(Fixed64.ScaleByPowerOfTwo(value.Inner, exponent));

    public static Watched Parse(string text) => new(Fixed64.Parse(text));

    public static Watched FromWire(long bits) => new(Fixed64.FromWire(bits));

    public static Watched FromDouble(double value) => new(Fixed64.FromDouble(value));

    public long ToWire() => Inner.ToWire();

    public double ToDouble() => Inner.ToDouble();

    private static T Norm<T>(ReadOnlySpan<T> values, int stride) where T : struct, IScalar<T> => T.Norm(values, stride);

    internal sealed class Peak(string kind)
    {
        private long largest;

        public string Kind => kind;

        public double Largest => new Fixed64(largest).ToDouble();

        public string Place { get; private set; }

        public HashSet<string> InvalidAt { get; } = [];

        public Watched Note(Fixed64 result)
        {
            if (!result.IsValid)
                InvalidAt.Add(Caller());
            else if (Math.Abs(result.Bits) > largest)
                (largest, Place) = (Math.Abs(result.Bits), Caller());
            return new(result);
        }

        private static string Caller() => new StackTrace().GetFrames().Select(frame => frame.GetMethod())
            .Where(method => method.DeclaringType.Namespace?.EndsWith(".Numerics", StringComparison.Ordinal) == false)
            .Select(method => $"{method.DeclaringType.Name.Split('`')[0]}.{method.Name}").First();
    }
}
