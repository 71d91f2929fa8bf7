namespace Guidance.Cli.Shell;

internal static class ExitCode
{
    public const int Done = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
    public const int LinkFailed = 3;
    public const int InternalFault = 70;
    public const int Interrupted = 130;
}
