namespace Guidance.Ground.Text;

/// <summary>Opens a file that a user named, and says plainly why if it cannot.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (path.Length == 0)
            throw new InputException("the file name is empty");
        if (Directory.Exists(path))
            throw new InputException("this is a folder, not a file", path);
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException("no such file", path);
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException("no permission to read it", path);
        }
    }

    /// <summary>Takes over a stream. A pipe is copied to a temporary file, until it ends or has passed the limit.</summary>
    internal static Stream Seekable(Stream stream, long maxBytes)
    {
        if (stream.CanSeek)
            return stream;
        using Stream pipe = stream;
        byte[] block = new byte[1 << 16];
        FileStream copy = File.Create(Path.GetTempFileName(), block.Length, FileOptions.DeleteOnClose);
        while (copy.Position <= maxBytes && pipe.Read(block) is > 0 and var count)
            copy.Write(block, 0, count);
        copy.Position = 0;
        return copy;
    }
}
