using System.Formats.Tar;
using System.Text.RegularExpressions;
using Guidance.Device.Lines;
using Guidance.Ground.Text;

namespace Guidance.Cli.Deployment;

/// <param name="IsNew">False when the same bytes were already there.</param>
internal sealed record FetchedRecording(string Path, long Bytes, bool IsNew);

/// <summary>Copies a board's recordings to this machine. It changes nothing on the board, and overwrites nothing here.</summary>
internal sealed partial class RecordingFetch(SshTarget target)
{
    /// <inheritdoc cref="Deployer.IsInteractive"/>
    public bool IsInteractive { get; init; }

    /// <inheritdoc cref="Deployer.SudoPassword"/>
    public string? SudoPassword { get; init; }

    /// <summary>The unit's state directory, which only root may enter.</summary>
    internal string Shelf { get; init; } = "/var/lib/guidance";

    public IReadOnlyList<FetchedRecording> Run(string folder, Action<string> say, CancellationToken cancel = default)
    {
        folder = OutputFile.Folder(folder);
        var board = new BoardShell(target, IsInteractive, SudoPassword);
        string staging = BoardShell.TemporaryPath("fetch");

        // sudo may need a terminal, and a terminal would change the bytes, so they wait in a file for a second connection.
        // GNU tar exits with 1 when a file grows as it is read, as the current recording may.
        string pack = $"cd {Shelf} && ls *.glog >/dev/null 2>&1 || {{ echo There are no recordings in {Shelf}. >&2; exit 1; }}; "
            + "tar -cf - *.glog; test $? -le 1";
        string stage = $"umask 077; set -C; as_root=; [ $(id -u) = 0 ] || as_root='sudo {board.SudoOption}'; "
            + $"$as_root sh -c '{pack}' >{staging} || {{ rm -f {staging}; exit 1; }}";
        board.Expect(board.RunWithSudo($"sh -c {Programs.Show([stage])}", say, cancel), "read the recordings of");

        using var archive = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        string collect = $"sh -c \"trap 'rm -f {staging}' EXIT; cat {staging}\"";
        board.Expect(Programs.Capture(board.Piped(collect), archive, say, cancel), "copy from");
        archive.Position = 0;
        return Unpack(archive, folder);
    }

    internal static List<FetchedRecording> Unpack(Stream archive, string folder)
    {
        var fetched = new List<FetchedRecording>();
        try
        {
            using var tar = new TarReader(archive);
            while (tar.GetNextEntry() is { } entry)
            {
                if (entry is { EntryType: TarEntryType.RegularFile, DataStream: { } data } && PlainName().IsMatch(entry.Name))
                    fetched.Add(Keep(data, Path.Combine(folder, entry.Name)));
            }
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new LinkException("What the board sent is not a whole archive. Does a login script print text?", error);
        }

        return fetched;
    }

    /// <summary>The board reuses <c>flight.glog</c> for every flight, so a different one goes beside the last.</summary>
    private static FetchedRecording Keep(Stream data, string wanted)
    {
        using var copy = new MemoryStream();
        data.CopyTo(copy);
        ReadOnlySpan<byte> bytes = copy.GetBuffer().AsSpan(0, (int)copy.Length);
        string path = wanted;
        for (int number = 2; File.Exists(path); path = $"{Path.ChangeExtension(wanted, null)}-{number++}.glog")
        {
            if (bytes.SequenceEqual(File.ReadAllBytes(path)))
                return new(path, bytes.Length, IsNew: false);
        }

        using var file = OutputFile.Create(path, FileKind.New);
        file.Stream.Write(bytes);
        file.Commit();
        return new(path, bytes.Length, IsNew: true);
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_][A-Za-z0-9_.-]*\.glog\z")]
    private static partial Regex PlainName();
}
