using System.Text;

namespace Guidance.Analysis.Tests.Snapshots;

/// <summary>Verify under NUnit, without the Verify.NUnit package.</summary>
internal static class Snapshot
{
    static Snapshot()
    {
        VerifierSettings.OmitContentFromException();
        DiffEngine.DiffRunner.Disabled = true;
    }

    public static async Task Match(string name, string text)
    {
        string folder = TestPaths.InRepository("tests/Guidance.Analysis.Tests/Snapshots");
        string verified = Path.Combine(folder, $"{name}.verified.txt");
        File.Delete(Path.Combine(folder, $"{name}.received.txt"));
        if (Environment.GetEnvironmentVariable("GUIDANCE_UPDATE_SNAPSHOTS") == "1")
            await File.WriteAllTextAsync(verified, text, Encoding.UTF8);
        else if (File.Exists(verified))
            ShowFirstChanges(await File.ReadAllLinesAsync(verified), text.Split('\n'));

        using var verifier = new InnerVerifier(folder, name);
        await verifier.Verify(text);
    }

    private static void ShowFirstChanges(string[] verified, string[] received)
    {
        string[] changes = [.. verified.Zip(received, (was, now) => was == now ? null : $"- {was}\n+ {now}\n").OfType<string>()];
        if (changes.Length > 0)
            TestContext.Out.WriteLine($"{string.Concat(changes.Take(5))}If the change is intended, run tests/regenerate.sh.");
    }
}
