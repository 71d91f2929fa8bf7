using System.Globalization;

namespace Guidance.Device.Recordings;

/// <summary>The current recording, say <c>flight.glog</c>, and earlier ones from <c>flight.0001.glog</c> up.</summary>
/// <param name="keep">How many earlier ones to keep; none given keeps them all.</param>
internal sealed class RecordingShelf(string path, int? keep)
{
    public string CurrentPath => path;

    public string Folder => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    /// <summary>Opens or creates the current file, unbuffered, and changes nothing in it.</summary>
    /// <exception cref="RecordingException">The path is wrong, as opposed to the disk.</exception>
    public FileStream OpenCurrent()
    {
        FileStream file;
        try
        {
            file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        }
        catch (Exception error) when (error is DirectoryNotFoundException or UnauthorizedAccessException or ArgumentException)
        {
            throw new RecordingException(path, Directory.Exists(path) ? "this is a folder. Name a file in it."
                : error is UnauthorizedAccessException ? "permission denied." : "there is no such folder.");
        }

        if (Objection(file) is not { } objection)
            return file;
        file.Dispose();
        throw new RecordingException(path, objection);
    }

    /// <summary>Gives the current file the next number, and returns its new path.</summary>
    public string Shelve()
    {
        int[] numbers = [.. Directory.EnumerateFiles(Folder).Select(NumberOf).OfType<int>().Order()];
        string shelved = PathOf(numbers.LastOrDefault() + 1);
        File.Move(path, shelved);
        foreach (int number in keep is { } kept ? numbers.SkipLast(kept - 1) : [])
            File.Delete(PathOf(number));
        return shelved;
    }

    private static string? Objection(FileStream file)
    {
        if (!file.CanSeek)
            return "a recording must be an ordinary file.";

        // A power cut can leave any part of the header, or zeros in its place.
        Span<byte> start = stackalloc byte[RecordingFormat.Magic.Length];
        start = start[..RandomAccess.Read(file.SafeFileHandle, start, 0)];
        if (!RecordingFormat.Magic.StartsWith(start.TrimEnd((byte)0)))
            return "this file is not a flight recording, so it is left alone. Name another.";

        try
        {
            if (OperatingSystem.IsLinux())
                file.Lock(0, 1);
            return null;
        }
        catch (IOException)
        {
            return "another program is recording to this file.";
        }
    }

    private string PathOf(int number) =>
        Path.ChangeExtension(path, number.ToString("D4", CultureInfo.InvariantCulture) + Path.GetExtension(path));

    private int? NumberOf(string file)
    {
        string digits = Path.GetExtension(Path.HasExtension(path) ? Path.GetFileNameWithoutExtension(file) : file).TrimStart('.');
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && Path.GetFileName(PathOf(number)) == Path.GetFileName(file) ? number : null;
    }
}
