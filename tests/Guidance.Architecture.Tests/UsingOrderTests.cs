using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Guidance.Architecture.Tests;

/// <summary>
/// The one rule of <c>dotnet format</c> that is neither layout nor held by the build. The tool loads every project to check it.
/// </summary>
public class UsingOrderTests
{
    [Test]
    public void Every_file_has_its_usings_in_order() => Assert.That(
        from folder in (string[])["src", "hil", "tests", "bench", "samples"]
        from path in Directory.EnumerateFiles(TestPaths.InRepository(folder), "*.cs", SearchOption.AllDirectories)
        where !path.Split(Path.DirectorySeparatorChar).Contains("obj") && !IsInOrder(File.ReadAllText(path))
        select path,
        Is.Empty, "run dotnet format");

    [TestCase("using System.Text; using Guidance.Core; using Guidance.Core.Link; using static System.Math; using A = B;", true)]
    [TestCase("using Guidance.Core; using System.Text;", false)]
    [TestCase("using System.Text; using System.Globalization;", false)]
    [TestCase("using static System.Math; using TelemetrySim;", false)]
    public void The_order_is_System_then_the_rest_then_statics_then_aliases(string source, bool isInOrder) =>
        Assert.That(IsInOrder(source), Is.EqualTo(isInOrder));

    private static bool IsInOrder(string source)
    {
        string[] keys = [.. SyntaxFactory.ParseCompilationUnit(source).Usings.Select(Key)];
        return keys.SequenceEqual(keys.Order(StringComparer.OrdinalIgnoreCase));
    }

    private static string Key(UsingDirectiveSyntax directive)
    {
        string name = $"{directive.Alias?.Name ?? directive.NamespaceOrType}";
        int kind = directive.Alias is not null ? 2 : directive.StaticKeyword.RawKind != 0 ? 1 : 0;
        return $"{kind}{(name.Split('.')[0] == "System" ? 0 : 1)}{name}";
    }
}
