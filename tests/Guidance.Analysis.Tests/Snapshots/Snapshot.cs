using System.Text;
using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Spools;

namespace Guidance.Analysis.Tests.Snapshots;

/// <summary>Verify under NUnit, without the Verify.NUnit package.</summary>
internal static class Snapshot
{
    private const int MostLines = 12;

    static Snapshot()
    {
        VerifierSettings.OmitContentFromException();
        DiffEngine.DiffRunner.Disabled = true;
    }

    /// <param name="text">A golden of <paramref name="said"/>, after comments that give the truth.</param>
    public static async Task Match(string name, string text, Transcript said)
    {
        string folder = TestPaths.InRepository("tests/Guidance.Analysis.Tests/Snapshots");
        string verified = Path.Combine(folder, $"{name}.verified.txt");
        File.Delete(Path.Combine(folder, $"{name}.received.txt"));
        if (Environment.GetEnvironmentVariable("GUIDANCE_UPDATE_SNAPSHOTS") == "1")
            await File.WriteAllTextAsync(verified, text, Encoding.UTF8);

        try
        {
            using var verifier = new InnerVerifier(folder, name);
            await verifier.Verify(text);
        }
        catch (Exception) when (File.Exists(verified))
        {
            // Plain `dotnet test` shows a failure's message and nothing else, and Verify's says only NotEqual.
            Assert.Fail(Explain(verified, text, said));
        }
    }

    public static string Explain(string verified, string text, Transcript said)
    {
        using var cycles = new Spool();
        Mismatch mismatch = new Comparison(GoldenReader.Read(verified, cycles), said, null, null).FirstMismatch();
        string[] was = File.ReadAllLines(verified), now = text.Split('\n');
        bool IsShown(string line) => mismatch is null || line.StartsWith("# true", StringComparison.Ordinal);
        string[] lines =
        [
            .. was.Except(now).Where(IsShown).Take(MostLines).Select(line => $"  - {line}"),
            .. now.Except(was).Where(IsShown).Take(MostLines).Select(line => $"  + {line}"),
        ];
        return string.Join('\n',
        [
            $"{Path.GetFileName(verified)}: {mismatch?.ToString() ?? "the computer's output is the same"}",
            lines.Length == 0 ? "The true flight is the same, as far as it is printed." : "Lines that changed:", .. lines,
            "If the change is intended, run tests/regenerate.sh and read the diff.",
        ]);
    }
}
