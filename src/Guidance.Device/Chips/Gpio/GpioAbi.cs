using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Chips.Gpio;

/// <summary>Version 2 of the kernel's GPIO character device (linux/gpio.h, since 5.10), as far as plain pins need it.</summary>
internal static partial class GpioAbi
{
    // An ioctl's number holds its direction, its structure's size, GPIO's 0xB4 and an index.
    public const uint GetChipInfo = 0x8044_B401, GetLineInfo = 0xC100_B405, GetLine = 0xC250_B407;
    public const uint GetValues = 0xC010_B40E, SetValues = 0xC010_B40F;

    [Flags]
    public enum LineFlags : ulong
    {
        Used = 1 << 0,
        Input = 1 << 2,
        Output = 1 << 3,
        PullUp = 1 << 8,
    }

    /// <exception cref="IOException">The kernel refused.</exception>
    public static void Call<T>(SafeFileHandle file, uint request, ref T argument) where T : unmanaged
    {
        if (Ioctl((int)file.DangerousGetHandle(), request, ref Unsafe.As<T, byte>(ref argument)) < 0)
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    // Compiled once: the JIT allocates each time that it binds a native function.
    [LibraryImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static partial int Ioctl(int descriptor, nuint request, ref byte argument);

    [InlineArray(32)]
    public struct Name
    {
        private byte first;

        public override readonly string ToString() => Encoding.UTF8.GetString(this).Split('\0')[0];
    }

    [StructLayout(LayoutKind.Explicit, Size = 68)]
    public struct ChipInfo
    {
        [FieldOffset(32)] public Name Label;
    }

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct LineInfo
    {
        [FieldOffset(32)] public Name Consumer;
        [FieldOffset(64)] public int Offset;
        [FieldOffset(72)] public LineFlags Flags;
    }

    /// <summary>For one line. An output starts low.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 592)]
    public struct LineRequest
    {
        [FieldOffset(0)] public int Offset;
        [FieldOffset(256)] public Name Consumer;
        [FieldOffset(288)] public LineFlags Flags;
        [FieldOffset(560)] public int LineCount;
        [FieldOffset(588)] public int Descriptor;
    }

    public record struct LineValues(ulong Bits, ulong Mask);
}
