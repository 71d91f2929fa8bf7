using System.Reflection;

namespace Guidance.Ground.Text;

/// <summary>A text file that is compiled into an assembly.</summary>
internal static class EmbeddedText
{
    public static string Read(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
