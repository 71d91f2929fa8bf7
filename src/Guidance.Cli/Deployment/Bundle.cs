using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Guidance.Ground.Text;

namespace Guidance.Cli.Deployment;

/// <summary>A tarball that installs itself: the program, its unit and an installer, in one folder.</summary>
internal static class Bundle
{
    public const string Installer = $"{Folder}/install.sh";

    /// <summary>The installer's exit code when all is installed, but the check has found a problem.</summary>
    public const int CheckFailed = 10;

    private const string Folder = "guidance-device";
    private const UnixFileMode Readable = (UnixFileMode)0b110_100_100, Runnable = (UnixFileMode)0b111_101_101;

    public static FileKind Kind { get; } = FileKind.Tarball("a bundle for a board", Folder);

    // The same text for every board. What the user typed is in `settings`, a value to a line, and is only ever data.
    private static readonly string Script = $$"""
        #!/bin/sh
        # Installs guidance-device as a service, then checks the board. Exits with {{CheckFailed}} if only the check fails.
        set -eu
        umask 022
        cd -- "$(dirname -- "$0")"
        # Its one argument tells sudo where a password comes from: -S the input, -- the terminal, -n nowhere.
        if [ -t 0 ]; then asking=${1:---}; else asking=${1:--n}; fi
        set --
        {
            IFS= read -r prefix
            IFS= read -r units
            while IFS= read -r word; do set -- "$@" "$word"; done
        } <settings

        if [ "$(id -u)" != 0 ] && [ ! -w "$units" ]; then
            exec sudo "$asking" sh ./install.sh
        fi
        command -v systemctl >/dev/null || { echo "This system does not have systemd." >&2; exit 1; }

        # The new program must run here before it replaces the old one.
        program=$prefix/{{DeviceBuild.ProgramName}}
        library=$prefix/{{DeviceBuild.LibraryName}}
        mkdir -p "$prefix" "$units"
        install -m 755 {{DeviceBuild.ProgramName}} "$program.new"
        if ! "$program.new" --version >/dev/null; then
            rm -f "$program.new"
            echo "The program does not run on this system ($(uname -m), $(getconf LONG_BIT)-bit)." >&2
            echo "A linux-arm64 build needs 64-bit Raspberry Pi OS, Bookworm or later." >&2
            exit 1
        fi
        install -m 644 {{DeviceBuild.LibraryName}} "$library.new"

        # systemd refuses to start a unit that names a group which does not exist.
        unit=$units/{{Installation.UnitName}}
        groups=$(getent group dialout i2c gpio | cut -d: -f1 | paste -sd ' ' -)
        sed "s/^SupplementaryGroups=.*/SupplementaryGroups=$groups/" {{Installation.UnitName}} >"$unit.new"

        # Each file is on the disk before it takes its name, so a power cut leaves the old one or the new.
        sync -- "$library.new" "$program.new" "$unit.new"
        for file in "$library" "$program" "$unit"; do mv -f "$file.new" "$file"; done
        systemctl daemon-reload
        systemctl enable {{Installation.UnitName}}
        sync -f -- "$prefix" "$units"
        if ! systemctl restart {{Installation.UnitName}}; then
            echo "The service did not start. See: journalctl -u {{Installation.UnitName}}" >&2
            exit 1
        fi

        # The check runs with the service's rights where it can: no user of its own, and those groups.
        as_service="setpriv --reuid=65534 --regid=65534 --groups=$(echo "$groups" | tr ' ' ,)"
        $as_service test -x "$program" 2>/dev/null || as_service=
        $as_service "$program" --check "$@" || exit {{CheckFailed}}

        """;

    public static byte[] Pack(Installation installation, byte[] program, byte[] library)
    {
        using var packed = new MemoryStream();
        using (var tar = new TarWriter(new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true)))
        {
            string[] settings = [installation.Prefix, installation.UnitFolder, .. installation.BoardArguments];
            Add(tar, $"{Folder}/{DeviceBuild.ProgramName}", Runnable, program);
            Add(tar, $"{Folder}/{DeviceBuild.LibraryName}", Readable, library);
            Add(tar, $"{Folder}/{Installation.UnitName}", Readable, Bytes(installation.Unit));
            Add(tar, $"{Folder}/settings", Readable, Encoding.UTF8.GetBytes(string.Join('\n', settings) + '\n'));
            Add(tar, Installer, Runnable, Bytes(Script));
        }

        return packed.ToArray();
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n", StringComparison.Ordinal));

    // A Pi has no clock of its own, and tar complains of files from the future.
    private static void Add(TarWriter tar, string name, UnixFileMode mode, byte[] bytes) =>
        tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name)
        {
            Mode = mode,
            ModificationTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero),
            DataStream = new MemoryStream(bytes),
        });
}
