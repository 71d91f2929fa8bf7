using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Guidance.Cli.Deployment;

/// <summary>
/// A project that publishes the board program which ships beside the tool, so that deploying needs no clone. Its packages and
/// settings are read from the program's own manifests, and cannot drift from what the tool flies.
/// </summary>
internal static class InstalledProject
{
    public const string FileName = $"{Program}.csproj";

    private const string Program = "guidance-device";

    public static bool CanBeMadeFrom(string toolFolder) => File.Exists(Manifest(toolFolder, "deps"));

    public static void Write(string toolFolder, string folder)
    {
        JsonNode dependencies = JsonNode.Parse(File.ReadAllText(Manifest(toolFolder, "deps")))!;
        JsonNode options = JsonNode.Parse(File.ReadAllText(Manifest(toolFolder, "runtimeconfig")))!["runtimeOptions"]!;
        var items = new XElement("ItemGroup");
        foreach ((string library, JsonNode? about) in dependencies["libraries"]!.AsObject())
        {
            (string name, string version) = (library.Split('/')[0], library.Split('/')[1]);
            if ((string?)about!["type"] == "package")
                items.Add(Item("PackageReference", name, new XAttribute("Version", version)));
            if ((string?)about["type"] != "project")
                continue;

            // Copied, so that MSBuild never has to read the tool's path, whatever characters are in it.
            File.Copy(Path.Combine(toolFolder, $"{name}.dll"), Path.Combine(folder, $"{name}.dll"));
            if (name != Program)
                items.Add(Item("Reference", $"{name}.dll"));
        }

        items.Add(options["configProperties"]!.AsObject()
            .Select(option => Item("RuntimeHostConfigurationOption", option.Key, new XAttribute("Value", $"{option.Value}"))));
        new XElement(
            "Project",
            new XElement("PropertyGroup", new XElement("TargetFramework", (string?)options["tfm"])),
            items,
            new XElement("Import", new XAttribute("Project", "Installed.targets"))).Save(Path.Combine(folder, FileName));
        foreach (string name in (string[])["Installed.targets", "Publish.targets"])
        {
            using FileStream file = File.Create(Path.Combine(folder, name));
            typeof(InstalledProject).Assembly.GetManifestResourceStream(name)!.CopyTo(file);
        }
    }

    private static string Manifest(string toolFolder, string kind) => Path.Combine(toolFolder, $"{Program}.{kind}.json");

    private static XElement Item(string kind, string name, params XAttribute[] details) =>
        new(kind, new XAttribute("Include", name), details);
}
