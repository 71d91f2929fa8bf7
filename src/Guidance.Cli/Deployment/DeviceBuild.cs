using System.Runtime.InteropServices;
using Guidance.Device.Lines;
using Guidance.Ground;
using static System.FormattableString;

namespace Guidance.Cli.Deployment;

/// <summary>Where the board program comes from: a clone, the tool's own copy, or a build that the user already has.</summary>
internal sealed record DeviceBuild
{
    public const string DefaultRuntime = "linux-arm64", OtherRuntime = "linux-x64";

    internal const string ProgramName = "guidance-device", LibraryName = "libSystem.IO.Ports.Native.so";

    private const string Project = "src/Guidance.Device/Guidance.Device.csproj";
    private const string OrUseABuild = "Or name a finished build with --binary.";

    public string Runtime { get; init; } = DefaultRuntime;

    /// <summary>The clone. By default the one around the working folder or the tool; with none, the tool's own copy.</summary>
    public string? Source { get; init; }

    /// <summary>A published <c>guidance-device</c>, or its folder. With one, nothing is built.</summary>
    public string? Binary { get; init; }

    /// <summary>By default native where this machine can build that.</summary>
    public BuildKind? Kind { get; init; }

    /// <summary>What will be built. None for a <see cref="Binary"/>.</summary>
    public BuildKind? ChosenKind =>
        Binary is not null ? null : Kind ?? (MissingForNative() is null ? BuildKind.Native : BuildKind.SelfContained);

    internal Func<string, bool> IsInstalled { get; init; } = Programs.IsInstalled;

    internal string ToolFolder { get; init; } = AppContext.BaseDirectory;

    /// <summary>Made for a build with no clone, and deleted after it.</summary>
    internal string Scratch { get; init; } = Path.Combine(Path.GetTempPath(), $"guidance-build-{Guid.NewGuid():N}");

    internal string ProgramPath => Binary is null ? Path.Combine(Output, ProgramName)
        : Directory.Exists(Binary) ? Path.Combine(Binary, ProgramName) : Binary;

    internal string LibraryPath => Path.Combine(Path.GetDirectoryName(ProgramPath) ?? "", LibraryName);

    /// <summary>A clone gets intermediate files of its own, since this tool may be running from its usual build.</summary>
    internal string[]? Command => Binary is not null ? null :
    [
        "dotnet", "publish",
        .. SourceRoot is { } clone
            ? [Path.Combine(clone, Project), "--artifacts-path", $"{Output}-build"]
            : (string[])[Path.Combine(Scratch, InstalledProject.FileName)],
        "-r", Runtime, .. ChosenKind == BuildKind.Native ? [] : (string[])["-p:PublishAot=false"],
        "-o", Output, "-v", "quiet", "--nologo",
    ];

    internal string KindInWords => ChosenKind == BuildKind.Native ? "native" : "self-contained";

    private string Output => SourceRoot is { } clone
        ? Path.Combine(clone, "artifacts", "deploy", ChosenKind == BuildKind.Native ? Runtime : $"{Runtime}-{KindInWords}")
        : Path.Combine(Scratch, "published");

    private string[] PlacesToLook => Source is null ? [.. Around(Environment.CurrentDirectory), .. Around(ToolFolder)] : [Source];

    private string? SourceRoot =>
        PlacesToLook.Where(folder => File.Exists(Path.Combine(folder, Project))).Select(FullPath).FirstOrDefault();

    /// <summary>What the build lacks, each with its cure.</summary>
    internal IEnumerable<string> Obstacles()
    {
        if (Binary is not null)
            yield break;
        if (SourceRoot is null && Source is not null)
            yield return $"There is no clone of Guidance in {Source}. Without --source, the tool's own copy is deployed.";
        else if (SourceRoot is null && !InstalledProject.CanBeMadeFrom(ToolFolder))
            yield return $"There is no {ProgramName} in {ToolFolder}. Name a clone of Guidance with --source. {OrUseABuild}";
        if (!IsInstalled("dotnet"))
            yield return $"The build needs the .NET 10 SDK, and dotnet is not on the PATH. {OrUseABuild}";
        if (Kind == BuildKind.Native && MissingForNative() is { } missing)
            yield return missing;
    }

    /// <summary>Builds the program, if it needs building, and reads it.</summary>
    internal (byte[] Program, byte[] Library) Make(Action<string> say, CancellationToken cancel)
    {
        if (Obstacles().FirstOrDefault() is { } obstacle)
            throw new InputException(obstacle);
        DirectoryInfo? scratch = Binary is null && SourceRoot is null ? CreatePrivate(Scratch) : null;
        try
        {
            if (scratch is not null)
                InstalledProject.Write(ToolFolder, Scratch);
            if (Command is { } publish && Programs.Run(publish, [], say, cancel) != 0)
                throw new LinkException("The build of guidance-device failed; its output is above.");
            return (ReadElf(ProgramPath), ReadElf(LibraryPath));
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }

    /// <summary>Which build this is, and what it costs.</summary>
    internal string Describe(long programBytes) => Invariant($"{programBytes / 1e6:0.0} MB: ") + ChosenKind switch
    {
        null => "the build that you named.",
        BuildKind.Native => $"the native build for {Runtime}.",
        _ => $"the self-contained build for {Runtime}. It gives the same bits as a native build, but takes several times the "
            + "disk and memory, and its first cycles are slow while it compiles itself; guidance-device --benchmark times them. "
            + (MissingForNative() ?? ""),
    };

    private static DirectoryInfo CreatePrivate(string folder) => OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(folder)
        : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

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

    private string? MissingForNative()
    {
        if (!OperatingSystem.IsLinux())
            return "A native build can be made only on Linux (WSL will do).";
        if (Runtime == (RuntimeInformation.OSArchitecture == Architecture.Arm64 ? DefaultRuntime : OtherRuntime))
            return IsInstalled("clang") || IsInstalled("gcc") ? null : "For a native build: sudo apt-get install gcc libc6-dev";
        if (Runtime != DefaultRuntime)
            return $"A native build for {Runtime} can be made only on a machine of that kind.";
        return IsInstalled("aarch64-linux-gnu-gcc") && IsInstalled("aarch64-linux-gnu-objcopy") ? null
            : "For a native build: sudo apt-get install gcc-aarch64-linux-gnu libc6-dev-arm64-cross binutils-aarch64-linux-gnu";
    }
}
