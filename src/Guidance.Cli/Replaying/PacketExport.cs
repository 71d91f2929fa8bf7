using System.CommandLine;
using Guidance.Analysis.Replays;
using Guidance.Cli.Shell;
using Guidance.Ground;
using Guidance.Ground.GroundSystems;
using Guidance.Ground.Text;
using Guidance.Hil.Flights;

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
        using (FileStream recorded = InputFile.Open(log))
        {
            if (!recorded.CanSeek)
                throw new InputException($"{Option.Name} needs an ordinary file, not a pipe", log);
        }

        using OutputFile file = OutputFile.Create(path, FileKind.Packets, log);
        var splitter = new PacketSplitter(file.Stream.Write);
        RecordingFile.Read(log, new OutputTap(splitter)).Dispose();
        file.Commit();
        run.Note($"Wrote {splitter.Packets} packets to {path}.");
        if (isProtocol1)
            run.Warn("the packets are of protocol 1, which 'guidance dictionary' does not describe");
    }

    private sealed class OutputTap(PacketSplitter splitter) : ILineTap
    {
        public void Sent(ReadOnlySpan<byte> bytes)
        {
        }

        public void Received(ReadOnlySpan<byte> bytes) => splitter.Write(bytes);
    }
}
