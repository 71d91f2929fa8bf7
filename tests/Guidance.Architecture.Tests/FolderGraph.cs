using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Guidance.Architecture.Tests;

/// <summary>
/// Which top-level folders of a project use which. A file beside the project file counts as a folder of its own. It reads the
/// source, because a constant leaves no trace in IL.
/// </summary>
internal sealed class FolderGraph
{
    private const string ImplicitUsings = "global using System; global using System.Collections.Generic; global using System.IO;"
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly PortableExecutableReference[] Assemblies =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly ILookup<string, Use> usesFrom;

    public FolderGraph(string assemblyName, IEnumerable<(string Path, string Text)> sources)
    {
        SyntaxTree[] trees = [.. sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path))];
        var compilation = CSharpCompilation.Create(
            assemblyName,
            [CSharpSyntaxTree.ParseText(ImplicitUsings), .. trees],
            Assemblies.Where(assembly => Path.GetFileNameWithoutExtension(assembly.FilePath) != assemblyName));

        // Binding is slow, so only names that could be a type of another folder, or an extension in one, are bound.
        ILookup<string, string> homes = trees.SelectMany(NamesDeclaredIn, (tree, name) => (name, tree))
            .ToLookup(entry => entry.name, entry => FolderOf(entry.tree));
        usesFrom = trees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree), homes))
            .Distinct().ToLookup(use => use.From);

        string FolderOf(SyntaxTree tree) => tree.FilePath.Split('/')[0] switch
        {
            "Units" or "Messages" or "Link" when assemblyName == "Guidance.Core" => "the wire format",
            var folder => folder,
        };

        IEnumerable<Use> UsesIn(SemanticModel model, ILookup<string, string> homes) =>
            from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let here = FolderOf(model.SyntaxTree)
            where homes[name.Identifier.Text].Any(home => home != here)
            let symbol = model.GetSymbolInfo(name).Symbol
            let type = symbol as INamedTypeSymbol ?? symbol?.ContainingType
            from declaration in type?.DeclaringSyntaxReferences ?? []
            where FolderOf(declaration.SyntaxTree) != here
            select new Use(here, FolderOf(declaration.SyntaxTree), Path.GetFileName(model.SyntaxTree.FilePath), type.Name);
    }

    /// <summary>A shortest cycle, with the types that close each step of it. Null when references run one way.</summary>
    public string DescribeCycle()
    {
        if (usesFrom.Select(uses => CycleThrough(uses.Key)).MinBy(cycle => cycle?.Length) is not { } folders)
            return null;
        IEnumerable<string> steps = folders.Zip(folders.Skip(1), (from, to) => $"  {from} -> {to}: "
            + string.Join(", ", usesFrom[from].Where(use => use.To == to).Select(use => $"{use.File} uses {use.Type}")));
        return string.Join('\n', [string.Join(" -> ", folders), .. steps]);
    }

    private static IEnumerable<string> NamesDeclaredIn(SyntaxTree tree) => tree.GetRoot().DescendantNodes().Select(NameOf);

    private static string NameOf(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
            when first.Modifiers.Any(SyntaxKind.ThisKeyword) => method.Identifier.Text,
        _ => "",
    };

    private string[] CycleThrough(string start)
    {
        var paths = new Queue<string[]>([[start]]);
        var seen = new HashSet<string>();
        while (paths.TryDequeue(out string[] path))
        {
            foreach (string next in usesFrom[path[^1]].Select(use => use.To).Where(seen.Add))
            {
                if (next == start)
                    return [.. path, next];
                paths.Enqueue([.. path, next]);
            }
        }

        return null;
    }

    private sealed record Use(string From, string To, string File, string Type);
}
