using System.Xml.Linq;

namespace Guidance.Architecture.Tests;

/// <summary>A project of the product, as its file describes it.</summary>
public sealed class Project(string path)
{
    private readonly XDocument file = XDocument.Load(path);

    public static IEnumerable<Project> All => Directory.GetDirectories(TestPaths.InRepository("src"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).Order().Select(each => new Project(each));

    public string Name => Path.GetFileNameWithoutExtension(path);

    public string AssemblyName => Property("AssemblyName") ?? Name;

    public bool IsProgram => Property("OutputType") == "Exe";

    public IEnumerable<Project> References => file.Descendants("ProjectReference")
        .Select(reference => new Project(Path.GetFullPath(reference.Attribute("Include").Value, Folder)));

    /// <summary>Each path is from the project's folder, with forward slashes.</summary>
    public IEnumerable<(string Path, string Text)> Sources =>
        from source in Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories)
        let relative = Path.GetRelativePath(Folder, source).Replace('\\', '/')
        where relative.Split('/')[0] is not ("bin" or "obj")
        select (relative, File.ReadAllText(source));

    private string Folder => Path.GetDirectoryName(path);

    public override string ToString() => Name;

    private string Property(string name) => file.Descendants(name).FirstOrDefault()?.Value;
}
