using System.CommandLine;
using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;

namespace Guidance.Cli.Shell;

/// <summary>One run of a command: what the user asked for, and the only way to answer.</summary>
internal sealed class Invocation(ParseResult arguments, Interruption interruption, Streams streams)
{
    private Ephemeris? ephemeris;

    public bool Json { get; } = arguments.GetResult(SharedOptions.Json) is { Implicit: false };

    /// <summary>Cancelled by Ctrl-C. A command that never asks for it is ended at once instead.</summary>
    public CancellationToken Cancellation => interruption.Token;

    public ScalarKind Scalar => Get(SharedOptions.Scalar) ?? ScalarKind.Float64;

    public Ephemeris Ephemeris => ephemeris ??= Ephemeris.Open(Get(SharedOptions.Ephemeris));

    /// <summary>The command line, as the parser split it.</summary>
    public IEnumerable<string> Words => arguments.Tokens.Select(token => token.Value);

    public bool HasReported { get; private set; }

    public T Get<T>(Argument<T> argument) => arguments.GetValue(argument)!;

    public T Get<T>(Option<T> option) => arguments.GetValue(option)!;

    /// <summary>Whether the user typed the option, rather than leaving it to its default.</summary>
    public bool Has(Option option) => arguments.GetResult(option) is { Implicit: false };

    /// <summary>
    /// Prints the result, once: <paramref name="json"/> under --json (see <see cref="JsonOutput"/>), else the text.
    /// </summary>
    public void Report(object json, Action<Screen> text)
    {
        HasReported = true;
        if (Json)
            JsonOutput.Print(json, streams);
        else
            text(streams.Output);
    }

    /// <summary>A line that cannot wait for the result. Under --json, standard output is kept for that.</summary>
    public void Announce(string text) => (Json ? streams.Error : streams.Output).Line(text);

    /// <summary>A line on standard error about how the work is going.</summary>
    public void Note(string text) => streams.Error.Line(text);

    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string text in warnings)
            streams.Error.Line($"warning: {text}", Tone.Warning);
    }

    /// <summary>
    /// Runs <paramref name="work"/>, which reports the fraction done, under a bar if standard error is a terminal.
    /// </summary>
    public T Progress<T>(string label, Func<Action<double>, T> work) => streams.Error.Progress(label, work);
}
