using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Cli.Shell;

internal static class ReportFile
{
    /// <summary>A command in a read-only folder must not fail for a report that nobody asked for.</summary>
    public static OutputFile? Open(Invocation run, string path, bool wasAskedFor, params ReadOnlySpan<string?> inputs)
    {
        try
        {
            return OutputFile.Create(path, FileKind.Report, inputs);
        }
        catch (InputException fault) when (!wasAskedFor)
        {
            run.Warn($"no report: {fault.Message}");
            return null;
        }
    }
}
