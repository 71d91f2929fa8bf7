using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Cli.Deployment;

/// <summary>Where the program goes on the board, and how systemd runs it.</summary>
/// <param name="BoardArguments">The options of <c>guidance-device</c> that describe the board.</param>
internal sealed record Installation(IReadOnlyList<string> BoardArguments)
{
    public const string DefaultPrefix = "/opt/guidance", DefaultUnitFolder = "/etc/systemd/system";

    internal const string UnitName = "guidance-device.service";

    public string Prefix { get; init; } = DefaultPrefix;

    public string UnitFolder { get; init; } = DefaultUnitFolder;

    internal string ProgramPath => $"{Prefix.TrimEnd('/')}/{DeviceBuild.ProgramName}";

    /// <summary>The installer leaves out of the groups any that the board does not have.</summary>
    public string Unit => $"""
        [Unit]
        Description=Guidance computer
        StartLimitIntervalSec=0

        [Service]
        Type=notify
        ExecStart={CommandLine} --wait --record %S/guidance/flight.glog --keep 20
        Restart=always
        RestartSec=1
        WatchdogSec=10
        DynamicUser=yes
        SupplementaryGroups=dialout i2c gpio
        StateDirectory=guidance
        NoNewPrivileges=yes
        CapabilityBoundingSet=
        RestrictAddressFamilies=AF_UNIX

        [Install]
        WantedBy=multi-user.target

        """;

    private string CommandLine => string.Join(' ', BoardArguments.Prepend(ProgramPath).Select(Quoted));

    internal void Validate()
    {
        foreach (string text in BoardArguments.Append(Prefix).Append(UnitFolder))
        {
            if (text.Length == 0 || text.Any(char.IsControl))
                throw new InputException($"{UserText.Quoted(text)} cannot go in a unit: it is empty or has a control code.");
        }

        if (!Prefix.StartsWith('/') || !UnitFolder.StartsWith('/'))
            throw new InputException("--prefix and --unit-dir are paths on the board, and must begin with /.");
        if (Prefix.AsSpan().ContainsAny("\"'\\$"))
            throw new InputException("--prefix cannot hold a quote, a backslash or a $: systemd would not run the program.");
    }

    /// <summary>One word of a unit's command line, safe from systemd's escapes, specifiers and variables.</summary>
    private static string Quoted(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./".Contains(letter)) ? word
        : $"\"{string.Concat(word.Select(letter => letter switch
        {
            '\\' or '"' => $"\\{letter}",
            '%' or '$' => $"{letter}{letter}",
            _ => $"{letter}",
        }))}\"";
}
