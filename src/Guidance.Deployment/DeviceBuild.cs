using System.Runtime.InteropServices;
using Guidance.Ground;

namespace Guidance.Hil.Deployment;

/// <summary>Where the board program comes from: a clone's source, or a build that the user already has.</summary>
public sealed record DeviceBuild
{
    public const string DefaultRuntime = "linux-arm64", OtherRuntime = "linux-x64";

    internal const string ProgramName = "guidance-device", LibraryName = "libSystem.IO.Ports.Native.so";

    private const string Project = "src/Guidance.Device/Guidance.Device.csproj";
    private const string OrUseABuild = "Or name a finished build with --binary.";

    public string Runtime { get; init; } = DefaultRuntime;

    /// <summary>The clone. By default it is looked for around the working folder, and then around the tool.</summary>
    public string? Source { get; init; }

    /// <summary>A published <c>guidance-device</c>, or its folder. With one, nothing is built.</summary>
    public string? Binary { get; init; }

    internal Func<string, bool> IsInstalled { get; init; } = Programs.IsInstalled;

    internal string ProgramPath => Binary is null ? Path.Combine(Artifacts, Runtime, ProgramName)
        : Directory.Exists(Binary) ? Path.Combine(Binary, ProgramName) : Binary;

    internal string LibraryPath => Path.Combine(Path.GetDirectoryName(ProgramPath) ?? "", LibraryName);

    /// <summary>With intermediate files of its own, to leave alone the build that this tool may be running from.</summary>
    internal string[]? Command => Binary is not null ? null :
    [
        "dotnet", "publish", Path.Combine(SourceRoot ?? ".", Project), "-r", Runtime, "-o", Path.Combine(Artifacts, Runtime),
        "--artifacts-path", Path.Combine(Artifacts, "build"), "-v", "quiet", "--nologo",
    ];

    private string Artifacts => Path.Combine(SourceRoot ?? ".", "artifacts", "deploy");

    private string[] PlacesToLook =>
        Source is null ? [.. Around(Environment.CurrentDirectory), .. Around(AppContext.BaseDirectory)] : [Source];

    private string? SourceRoot =>
        PlacesToLook.Where(folder => File.Exists(Path.Combine(folder, Project))).Select(FullPath).FirstOrDefault();

    /// <summary>What the build lacks, each with its cure.</summary>
    internal IEnumerable<string> Obstacles()
    {
        if (Binary is not null)
            return [];
        string? source = SourceRoot is not null ? null
            : $"The board program is built from source, and there is no clone {(Source is null ? "here" : $"in {Source}")}. "
            + $"Run this in a clone of Guidance, or name one with --source. {OrUseABuild}";
        return new[] { source, MissingTool() }.OfType<string>();
    }

    internal (byte[] Program, byte[] Library) Read() => (ReadElf(ProgramPath), ReadElf(LibraryPath));

    private static string FullPath(string folder) => Path.GetFullPath(Path.Combine(folder, "."));

    private static IEnumerable<string> Around(string folder) =>
        Path.GetDirectoryName(folder) is { } parent ? [folder, .. Around(parent)] : [folder];

    private static byte[] ReadElf(string path)
    {
        const string Hint = "give the folder that `dotnet publish src/Guidance.Device -r linux-arm64` writes";
        const int MaxBytes = 200 << 20;
        if (!File.Exists(path))
            throw new InputException($"there is no such file; {Hint}", path);

        // The launcher of an ordinary build is an ELF file too, but is nothing without its assembly and a runtime.
        using FileStream file = File.OpenRead(path);
        byte[] bytes = new byte[file.CanSeek && file.Length <= MaxBytes ? file.Length : 0];
        file.ReadExactly(bytes);
        return bytes.AsSpan().StartsWith("\u007fELF"u8) && !File.Exists(path + ".dll")
            ? bytes
            : throw new InputException($"this is not a native Linux build; {Hint}", path);
    }

    private string? MissingTool()
    {
        if (!OperatingSystem.IsLinux())
            return $"A native Linux program can be built only on Linux (WSL will do). {OrUseABuild}";
        if (!IsInstalled("dotnet"))
            return $"The build needs the .NET 10 SDK, and dotnet is not on the PATH. {OrUseABuild}";
        if (Runtime == (RuntimeInformation.OSArchitecture == Architecture.Arm64 ? DefaultRuntime : OtherRuntime))
        {
            return IsInstalled("clang") || IsInstalled("gcc") ? null
                : $"The build needs a linker: sudo apt-get install gcc libc6-dev. {OrUseABuild}";
        }

        if (Runtime != DefaultRuntime)
            return $"{Runtime} can be built only on a machine of that kind. {OrUseABuild}";
        return IsInstalled("aarch64-linux-gnu-gcc") && IsInstalled("aarch64-linux-gnu-objcopy") ? null
            : "The build needs the arm64 cross tool chain. On Debian or Ubuntu:\n"
            + $"  sudo apt-get install gcc-aarch64-linux-gnu libc6-dev-arm64-cross binutils-aarch64-linux-gnu\n{OrUseABuild}";
    }
}
