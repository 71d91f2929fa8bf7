using Guidance.Analysis.Outputs;
using Guidance.Analysis.Protocol1;
using Guidance.Analysis.Spools;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Loads;
using Guidance.Ground.Packets;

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
        (Name, Recorded) = (name, recorded);
        Input = recorded is { IsProtocol1: true } ? Migrated(input) : input;
        var handshake = new List<object>();
        foreach (object message in Frames.In(Input).Select(frame => frame.Message).OfType<object>().Where(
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

    /// <summary>None for a trajectory file, or a capture of the input alone.</summary>
    public Transcript? Recorded { get; }

    public ScalarKind Scalar { get; }

    /// <summary>None when the recording ends before the load does.</summary>
    public Upload? Upload { get; }

    /// <summary>Its writer never finished it.</summary>
    public bool IsCut { get; init; }

    public IReadOnlyList<string> Warnings
    {
        get => [.. Capture?.Warnings(hasLoad: Upload is not null) ?? [], .. field];
        init;
    } = [];

    /// <summary>The header's keys and values.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; init; } = new Dictionary<string, string>();

    /// <summary>What a salvage had to pass over, in order.</summary>
    public IReadOnlyList<RecordingLoss> Losses { get; init; } = [];

    /// <summary>It is a raw capture that lacks the load, without which no computer would fly its frames.</summary>
    internal bool LacksLoad => Capture is not null && Upload is null;

    /// <summary>What read it, if it is a raw capture of the line.</summary>
    internal Capture? Capture { get; init; }

    /// <summary>In today's protocol, whichever was recorded.</summary>
    internal Spool Input { get; }

    /// <summary>Frees its temporary files now, if it has any.</summary>
    public void Dispose()
    {
        Input.Dispose();
        Recorded?.Dispose();
    }

    /// <summary>Takes the place of the input, and frees it. Damaged frames stay, since the computer counts them.</summary>
    private static Spool Migrated(Spool input)
    {
        var migration = new InputMigration();
        var encoder = new FrameEncoder();
        var migrated = new Spool();
        foreach (Frame frame in Frames.In(input))
            migrated.Add(frame.Message is { } message ? encoder.EncodeAll(migration.Migrate(message)) : [0, .. frame.Bytes, 0]);
        input.Dispose();
        return migrated;
    }

    private static Spool Spooled(byte[] line)
    {
        var spool = new Spool();
        foreach (byte[] piece in line.Chunk(1 << 14))
            spool.Add(piece);
        return spool;
    }
}
