using System.Runtime.InteropServices;

namespace Guidance.Cli.Shell;

/// <summary>
/// Ctrl-C and SIGTERM. A command that watches the token gets a few seconds to tidy up; a second signal ends it.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private volatile bool watched;

    public Interruption() =>
        registrations =
            [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(s => PosixSignalRegistration.Create(s, Handle))];

    public bool HasHappened => source.IsCancellationRequested;

    public CancellationToken Token
    {
        get
        {
            watched = true;
            return source.Token;
        }
    }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = true;
        Task.Delay(watched && !HasHappened ? Grace : TimeSpan.Zero)
            .ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
        source.Cancel();
    }
}
