using System.Diagnostics;
using System.Runtime.InteropServices;
using Guidance.Device.Chips;

namespace Guidance.Device.Tests.Chips.Gpio;

/// <summary>Compiles <c>kernel.c</c>, and sends the board program's ioctls to it.</summary>
internal static class StandInKernel
{
    private const string Name = "stand-in-kernel";

    private static readonly Lazy<nint> Library = new(Load);

    public static void Install()
    {
        if (!File.Exists("/usr/bin/gcc") || !File.Exists("/usr/include/linux/gpio.h"))
            Assert.Ignore("Needs gcc and the kernel's headers (libc6-dev).");
        _ = Library.Value;
    }

    [DllImport(Name, EntryPoint = "reset")]
    public static extern void Reset(bool hasVersion2);

    [DllImport(Name, EntryPoint = "ground")]
    public static extern void Ground(int pin, bool isGrounded);

    [DllImport(Name, EntryPoint = "hold_for_1_wire")]
    public static extern void HoldFor1Wire(int pin);

    [DllImport(Name, EntryPoint = "level")]
    public static extern bool IsHigh(int pin);

    [DllImport(Name, EntryPoint = "is_open")]
    public static extern bool IsClaimed(int pin);

    private static nint Load()
    {
        using var scratch = new ScratchFolder();
        string source = TestPaths.InRepository("tests/Guidance.Device.Tests/Chips/Gpio/kernel.c");
        using var gcc =
            Process.Start("/usr/bin/gcc", ["-Wall", "-Werror", "-shared", "-fPIC", "-o", scratch.PathOf(Name), source]);
        gcc.WaitForExit();
        nint library = NativeLibrary.Load(scratch.PathOf(Name));

        // The library links to the real C library, where every other function is still found.
        NativeLibrary.SetDllImportResolver(typeof(ChipBus).Assembly, (name, _, _) => name == "libc" ? library : 0);
        NativeLibrary.SetDllImportResolver(typeof(StandInKernel).Assembly, (name, _, _) => name == Name ? library : 0);
        return library;
    }
}
