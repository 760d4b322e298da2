using Lineweave.Processes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Lineweave.Core.Tests.Support;

/// <summary>A file's use of something that another folder declares.</summary>
internal sealed record Dependency(string File, string From, string To, string Name);

/// <summary>A type that is declared at the top of a file.</summary>
internal sealed record Declaration(string Folder, string Namespace, string Name, bool IsPublic);

/// <summary>Core's source as the compiler sees it.</summary>
/// <remarks>
/// The assembly would not do: constants leave no trace in it, and a public type's namespace does not tell its folder.
/// </remarks>
internal sealed class CoreSource
{
    private const string ImplicitImports = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private readonly List<SyntaxTree> files;
    private readonly CSharpCompilation compilation;

    public CoreSource()
    {
        var root = Repository.PathOf("shared/Core");
        var paths = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories).Order();
        files = [.. paths.Select(path => Parse(path, root))];
        compilation = CSharpCompilation.Create(
            "Source",
            [.. files, CSharpSyntaxTree.ParseText(ImplicitImports)],
            Libraries(),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
        );
        Dependencies = [.. files.SelectMany(DependenciesOf).Distinct()];
    }

    public IReadOnlyList<Dependency> Dependencies { get; }

    public IEnumerable<Diagnostic> Errors =>
        compilation.GetDeclarationDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error);

    public IEnumerable<Declaration> Declarations => files.SelectMany(DeclarationsOf);

    private static SyntaxTree Parse(string path, string root) =>
        CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetRelativePath(root, path));

    private static IEnumerable<MetadataReference> Libraries()
    {
        var loadable = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        var foreign = loadable.Where(path => !Path.GetFileName(path).StartsWith("Lineweave", StringComparison.Ordinal));
        return foreign.Select(path => MetadataReference.CreateFromFile(path));
    }

    private static string FolderOf(SyntaxTree file) => Path.GetDirectoryName(file.FilePath)!.Replace('\\', '/');

    private IEnumerable<Dependency> DependenciesOf(SyntaxTree file)
    {
        var model = compilation.GetSemanticModel(file);
        foreach (var name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            var symbol = model.GetSymbolInfo(name).Symbol;
            if (symbol is null or INamespaceSymbol || symbol.ContainingType is { IsTupleType: true })
            {
                continue;
            }

            var home = symbol.Locations.FirstOrDefault()?.SourceTree;
            if (home is not null && FolderOf(home) != FolderOf(file))
            {
                yield return new Dependency(file.FilePath, FolderOf(file), FolderOf(home), symbol.Name);
            }
        }
    }

    private IEnumerable<Declaration> DeclarationsOf(SyntaxTree file)
    {
        var model = compilation.GetSemanticModel(file);
        var types = file.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>();
        foreach (var type in types.Where(type => type.Parent is BaseNamespaceDeclarationSyntax))
        {
            var symbol = model.GetDeclaredSymbol(type)!;
            var isPublic = symbol.DeclaredAccessibility == Accessibility.Public;
            yield return new Declaration(FolderOf(file), symbol.ContainingNamespace.ToString()!, symbol.Name, isPublic);
        }
    }
}
