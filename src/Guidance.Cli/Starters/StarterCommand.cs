using System.CommandLine;
using System.Text;
using Guidance.Cli.Deployment;
using Guidance.Cli.Shell;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Cli.Starters;

internal static class StarterCommand
{
    private static readonly string Languages = string.Join(" or ", Starter.All.Select(starter => starter.Language));
    private static readonly Argument<string> Language = new("LANGUAGE") { Description = $"{Languages}." };
    private static readonly Argument<string> Folder = new("DIR") { Description = "The folder to write it in." };

    public static Command Create() => Commands.Define(
        "starter",
        "Write a small flight computer to start from, with the protocol and a mission. It never overwrites a file.",
        "guidance starter c my-computer\nguidance starter python my-computer",
        [Language, Folder],
        Run);

    private static int Run(Invocation run)
    {
        (string language, string folder) = (run.Get(Language), run.Get(Folder));
        Starter starter = Starter.All.FirstOrDefault(each => each.Language.Equals(language, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"there is no starter in {UserText.Quoted(language)}; choose {Languages}");
        if (folder.Length == 0 || File.Exists(folder))
            throw new InputException($"the starter needs a folder, and {UserText.Quoted(folder)} is not one");

        List<string> written = [], kept = [];
        foreach ((string name, string text) in starter.Files)
        {
            string path = Path.Combine(folder, name);
            if (FileKind.New.MayReplace(path))
            {
                OutputFile.Write(path, FileKind.New, writer => writer.Write(text));
                written.Add(path);
                continue;
            }

            kept.Add(path);
            if (!Holds(path, text))
                run.Warn($"{path} differs from the starter's, and is kept; delete it to get the starter's");
        }

        string[] next = [Programs.Show(["cd", folder]), .. starter.NextCommands];
        run.Report(new { written, kept, next }, screen => screen.Line(
            $"{(written.Count > 0 ? $"Wrote {string.Join(", ", written)}" : "Every file was already there")}. Next:\n\n"
            + string.Join('\n', next.Select(command => $"    {command}"))));
        return ExitCode.Done;
    }

    private static bool Holds(string path, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return new FileInfo(path) is { Exists: true } file && file.Length == bytes.Length
            && File.ReadAllBytes(path).SequenceEqual(bytes);
    }
}
