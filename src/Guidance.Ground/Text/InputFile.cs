namespace Guidance.Ground.Text;

/// <summary>Opens a file that a user named, and says plainly why if it cannot.</summary>
public static class InputFile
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
}
