using System.Text;

namespace Guidance.Ground.Text;

/// <summary>
/// A file that is written beside its destination and renamed over it by <see cref="Commit"/>, so that a failure or an
/// interruption leaves what was there. It replaces only a file of its own kind. Text is UTF-8 with LF on every system.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string path, destination;
    private readonly string? temporary;
    private readonly FileStream stream;
    private StreamWriter? writer;

    private OutputFile(string path, FileKind kind)
    {
        (this.path, Kind, destination) = (path, kind, RealPath(path));
        FileStream? inPlace = OpenDeviceOrPipe();
        if (inPlace is null)
        {
            RefuseAnotherKind();
            string folder = Directory.CreateDirectory(Path.GetDirectoryName(destination)!).FullName;
            temporary = Path.Combine(folder, $".guidance-{Path.GetRandomFileName()}.part");
        }
        stream = inPlace ?? new FileStream(temporary!, FileMode.CreateNew, FileAccess.Write);
        AppDomain.CurrentDomain.ProcessExit += Discard;
    }

    public FileKind Kind { get; set; }

    public Stream Stream => stream;

    public TextWriter Writer => writer ??= new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };

    /// <summary>Starts the file, and any missing folder above it.</summary>
    /// <exception cref="InputException">The path leads to one of the inputs, or to a file of another kind.</exception>
    public static OutputFile Create(string path, FileKind kind, params ReadOnlySpan<string?> inputs)
    {
        if (path.Length == 0)
            throw new InputException("the name of the file to write is empty");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new InputException("this is a folder; name a file to write", path);
        RefuseInputs(path, inputs);
        try
        {
            return new OutputFile(path, kind);
        }
        catch (Exception e) when (e is UnauthorizedAccessException or IOException)
        {
            throw new InputException($"cannot write here: {(e is IOException ? e.Message : "no permission")}", path);
        }
    }

    /// <summary>The value of an --out that must be a folder, or a name for a new one.</summary>
    public static string Folder(string path) => path.Length == 0 || File.Exists(path)
        ? throw new InputException($"--out needs a folder, and {UserText.Quoted(path)} is not one")
        : path;

    public static void Write(string path, FileKind kind, Action<TextWriter> write, params ReadOnlySpan<string?> inputs)
    {
        using OutputFile file = Create(path, kind, inputs);
        write(file.Writer);
        file.Commit();
    }

    public void Commit()
    {
        writer?.Flush();
        stream.Flush(flushToDisk: temporary is not null);
        stream.Dispose();
        if (temporary is null)
            return;

        // The file may have come since, as another output of the same command.
        RefuseAnotherKind();
        if (!OperatingSystem.IsWindows() && File.Exists(destination))
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(destination));
        File.Move(temporary, destination, overwrite: true);
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Discard;
        try
        {
            stream.Dispose();
        }
        finally
        {
            Discard(this, EventArgs.Empty);
        }
    }

    private static void RefuseInputs(string path, params ReadOnlySpan<string?> inputs)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        foreach (string? input in inputs)
        {
            if (File.Exists(input) && File.Exists(path) && RealPath(input).Equals(RealPath(path), comparison))
                throw new InputException("this is an input of the command and will not be overwritten", path);
        }
    }

    private static bool IsDevice(string fullPath) => Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd";

    /// <summary>The path with every symbolic link in it followed.</summary>
    private static string RealPath(string path, int linksLeft = 40)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        parent = RealPath(parent, linksLeft);
        path = Path.Combine(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target && linksLeft > 0
            ? RealPath(Path.Combine(parent, target), linksLeft - 1)
            : path;
    }

    /// <summary>None for an ordinary file. Renaming over /dev/null or a named pipe would replace it.</summary>
    private FileStream? OpenDeviceOrPipe()
    {
        bool isDevice = IsDevice(Path.GetFullPath(path)) || IsDevice(destination);
        if (!isDevice && new FileInfo(destination) is not { Exists: true, Length: 0 })
            return null;

        // A pipe looks like an empty file until it is open.
        var opened = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (isDevice || !opened.CanSeek)
            return opened;
        opened.Dispose();
        return null;
    }

    private void RefuseAnotherKind()
    {
        if (!Kind.MayReplace(destination))
            throw new InputException(Kind.Refusal, path);
    }

    private void Discard(object? sender, EventArgs e)
    {
        if (File.Exists(temporary))
            File.Delete(temporary);
    }
}
