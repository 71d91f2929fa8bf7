using Guidance.Analysis.Outputs;
using Guidance.Analysis.Spools;
using Guidance.Core.Messages;
using Guidance.Ground.Loads;

namespace Guidance.Analysis.Replays;

/// <summary>One flight's input, and what the computer said at the time if that is known.</summary>
public sealed class Recording : IDisposable
{
    /// <param name="name">The file that it came from.</param>
    public Recording(string name, byte[] input, byte[]? output)
        : this(name, Spooled(input), output is null ? null : new Transcript(output))
    {
    }

    internal Recording(string name, Spool input, Transcript? recorded)
    {
        (Name, Input, Recorded) = (name, input, recorded);
        var handshake = new List<object>();
        foreach (object message in Frames.In(input).Select(frame => frame.Message).OfType<object>().Where(
            each => Layout.Of(each) is null))
        {
            if (message is Hello hello)
                (Scalar, handshake) = (hello.Scalar, []);
            handshake.Add(message);
        }

        Upload = Upload.From(handshake);
    }

    public string Name { get; }

    /// <summary>The mission's name if the header has it, or else the file's.</summary>
    public string Title => Notes.GetValueOrDefault("mission") ?? Path.GetFileName(Name);

    /// <summary>None for a trajectory file, which no computer has heard yet.</summary>
    public Transcript? Recorded { get; }

    public ScalarKind Scalar { get; }

    /// <summary>None when the recording ends before the load does.</summary>
    public Upload? Upload { get; }

    /// <summary>Its writer never finished it.</summary>
    public bool IsCut { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The header's keys and values.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; init; } = new Dictionary<string, string>();

    /// <summary>What a salvage had to pass over, in order.</summary>
    public IReadOnlyList<RecordingLoss> Losses { get; init; } = [];

    internal Spool Input { get; }

    /// <summary>Frees its temporary files now, if it has any.</summary>
    public void Dispose()
    {
        Input.Dispose();
        Recorded?.Dispose();
    }

    private static Spool Spooled(byte[] line)
    {
        var spool = new Spool();
        foreach (byte[] piece in line.Chunk(1 << 14))
            spool.Add(piece);
        return spool;
    }
}
