using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.GroundSystems;
using Guidance.Ground.Text;

namespace Guidance.Cli.Replaying;

/// <summary>What <c>log --packets</c> does.</summary>
internal static class PacketExport
{
    public static Option<string?> Option { get; } =
        Options.Text("--packets", "FILE", "Export the computer's bare space packets, end to end.");

    public static void Write(Invocation run, string log, bool isProtocol1)
    {
        if (run.Get(Option) is not { } path)
            return;
        if (run.Has(SalvageOption.Salvage))
            throw new InputException(
                $"{Option.Name} needs a sound recording; make one with 'guidance replay --salvage --record'.");
        using FileStream recorded = InputFile.Open(log);
        if (!recorded.CanSeek)
            throw new InputException($"{Option.Name} needs an ordinary file, not a pipe", log);
        using var reader = new RecordingReader(recorded, log);
        using OutputFile file = OutputFile.Create(path, FileKind.Packets, log);
        var splitter = new PacketSplitter(file.Stream.Write);
        while (reader.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes))
            splitter.Write(direction == Direction.Output ? bytes : []);
        file.Commit();
        run.Note($"Wrote {splitter.Packets} packets to {path}.");
        if (isProtocol1)
            run.Warn("the packets are of protocol 1, which 'guidance dictionary' does not describe");
    }
}
