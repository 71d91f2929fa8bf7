using System.Runtime.InteropServices;
using Guidance.Device.Chips.Gpio;
using Guidance.Device.Lines;

namespace Guidance.Device.Checks;

/// <summary>A board's file system, as far as the checks look at it. They claim nothing, since the service may hold it.</summary>
/// <param name="root">The folder that stands for <c>/</c>.</param>
internal partial class BoardFiles(string root = "/")
{
    private const int ReadAndWrite = 0x4 | 0x2;

    public bool Exists(string path) => Path.Exists(Inside(path));

    /// <summary>Where a path leads past any links; null when there is nothing there.</summary>
    public string? Resolve(string path) => PortTrouble.Resolve(Inside(path)) is { } target
        ? "/" + Path.GetRelativePath(root, target).Replace(Path.DirectorySeparatorChar, '/')
        : null;

    /// <summary>Empty when the file is missing or unreadable.</summary>
    public string Text(string path)
    {
        try
        {
            return File.ReadAllText(Inside(path)).Trim('\0', '\n', ' ');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    public virtual bool MayReadAndWrite(string path) => OperatingSystem.IsWindows() || Access(Inside(path), ReadAndWrite) == 0;

    public virtual HeaderChip OpenGpio() => HeaderChip.Open(Inside("/dev"));

    private string Inside(string path) => path.StartsWith('/') ? Path.Join(root, path[1..]) : path;

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);
}
