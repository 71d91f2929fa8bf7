namespace Guidance.Tests;

internal static class TestPaths
{
    /// <summary>A path inside the checkout.</summary>
    public static string InRepository(string relativePath)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Guidance.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        return Path.Combine(folder.FullName, relativePath);
    }

    /// <summary>A public reference file that the project does not ship. Skips the test when there is none.</summary>
    public static string ReferenceData(string relativePath)
    {
        var root = Environment.GetEnvironmentVariable("GUIDANCE_DATA");
        if (string.IsNullOrEmpty(root))
            Assert.Ignore($"Needs {relativePath}: set GUIDANCE_DATA to the folder of reference data (docs/reference-data.md).");
        return Path.Combine(root, relativePath);
    }
}
