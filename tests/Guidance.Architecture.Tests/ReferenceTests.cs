namespace Guidance.Architecture.Tests;

[Parallelizable(ParallelScope.All)]
public class ReferenceTests
{
    private static IEnumerable<Project> Projects => Project.All;

    [TestCaseSource(nameof(Projects))]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void Folders_use_each_other_one_way(Project project)
    {
        if (new FolderGraph(project.AssemblyName, project.Sources).DescribeCycle() is { } cycle)
            Assert.Fail($"The folders of {project} form a cycle: {cycle}");
    }

    [TestCase("Studies/")]
    [TestCase("Viewer/")]
    public void The_folders_of_a_large_part_of_the_tool_use_each_other_one_way(string part)
    {
        var graph = new FolderGraph(
            "Part",
            from source in Projects.Single(project => project.Name == "Guidance.Cli").Sources
            where source.Path.StartsWith(part, StringComparison.Ordinal)
            select (source.Path[part.Length..], source.Text));

        Assert.That(graph.DescribeCycle(), Is.Null);
    }

    // MSBuild itself refuses a cycle of projects.
    [Test]
    public void A_library_references_only_libraries() => Assert.That(
        from project in Projects
        from reference in project.References
        where !project.IsProgram && reference.IsProgram
        select $"{project} -> {reference}",
        Is.Empty);

    [TestCase("Guidance.Core", new string[0])]
    [TestCase("Guidance.IO", new[] { "Guidance.Core" })]
    [TestCase("Guidance.Device", new[] { "Guidance.Core", "Guidance.IO" })]
    public void What_flies_cannot_see_the_ground_or_the_truth(string name, string[] allowed) => Assert.That(
        Projects.Single(project => project.Name == name).References.Select(reference => reference.Name), Is.SubsetOf(allowed));

    [Test]
    public void A_cycle_is_named_with_its_types_though_it_runs_through_one_namespace_a_constant_and_an_extension()
    {
        var graph = new FolderGraph("Sample",
        [
            ("A/Tank.cs", "class Tank { public const int Size = 1; Valve valve; }"),
            ("B/Deep/Valve.cs", "class Valve { int Flow => 2.Twice(); }"),
            ("C/Maths.cs", "static class Maths { public static int Twice(this int n) => n * Tank.Size; }"),
        ]);

        Assert.That(graph.DescribeCycle(), Is.EqualTo("""
            A -> B -> C -> A
              A -> B: Tank.cs uses Valve
              B -> C: Valve.cs uses Maths
              C -> A: Maths.cs uses Tank
            """));
    }

    [TestCase("Guidance.Core", "Units", "Link/Deep", false)]
    [TestCase("Sample", "Units", "Link", true)]
    public void Only_the_wire_format_is_excused(string assembly, string one, string other, bool isCycle)
    {
        var graph = new FolderGraph(assembly, [($"{one}/X.cs", "class X { Y y; }"), ($"{other}/Y.cs", "class Y { X x; }")]);

        Assert.That(graph.DescribeCycle() is not null, Is.EqualTo(isCycle));
    }
}
