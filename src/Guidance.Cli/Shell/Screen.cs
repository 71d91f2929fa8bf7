using Guidance.Ground.Text;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Guidance.Cli.Shell;

internal enum Tone
{
    Plain,
    Heading,
    Good,
    Warning,
    Bad,
}

/// <summary>
/// Text for people. Every string is shown as it is, never as markup or control codes, so callers escape nothing. Colour is
/// used only on a terminal and without NO_COLOR, and nothing is wrapped in a pipe.
/// </summary>
internal sealed class Screen(TextWriter output, bool isTerminal)
{
    private const int UnlimitedWidth = 10_000;

    private readonly bool decorated = isTerminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private IAnsiConsole Terminal => field ??= CreateTerminal();

    /// <summary>One line, or several if the text holds newlines.</summary>
    public void Line(string text = "", Tone tone = Tone.Plain)
    {
        foreach (string line in text.Split('\n').Select(part => UserText.Printable(part.TrimEnd('\r'))))
        {
            if (decorated)
                Terminal.Write(new Unwrapped([new Segment(line, StyleOf(tone)), Segment.LineBreak]));
            else
                output.WriteLine(line);
        }
    }

    /// <summary>Labels with their values lined up beside them. One whose value is null is left out.</summary>
    public void Fields(params IEnumerable<(string Label, string? Value)> fields)
    {
        var shown = fields.Where(field => field.Value is not null).ToList();
        int width = shown.Select(field => field.Label.Length).DefaultIfEmpty().Max();
        foreach (var (label, value) in shown)
            Line(UserText.Printable($"{label.PadRight(width)}  {value}"));
    }

    /// <summary>A column whose cells all start like numbers is aligned to the right.</summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows)
    {
        var body = rows.ToList();
        var table = new Table().Border(TableBorder.None);
        foreach (var (column, header) in headers.Index())
        {
            bool numeric =
                body.TrueForAll(row => column >= row.Count || row[column] is "" or [(>= '0' and <= '9') or '-' or '+', ..]);
            table.AddColumn(new TableColumn(new Text(UserText.Printable(header), StyleOf(Tone.Heading)))
            {
                Alignment = numeric ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, 2, 0),
            });
        }
        foreach (IReadOnlyList<string> row in body)
            table.AddRow(row.Select(cell => new Text(UserText.Printable(cell))));
        Terminal.Write(table);
    }

    public T Progress<T>(string label, Func<Action<double>, T> work)
    {
        if (!decorated || !Terminal.Profile.Capabilities.Ansi)
            return work(_ => { });
        return Terminal.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                ProgressTask bar = context.AddTask(Markup.Escape(UserText.Printable(label)), maxValue: 1);
                return work(fraction => bar.Value = Math.Clamp(fraction, 0, 1));
            });
    }

    private static Style StyleOf(Tone tone) => tone switch
    {
        Tone.Heading => new Style(decoration: Decoration.Bold),
        Tone.Good => new Style(Color.Green),
        Tone.Warning => new Style(Color.Yellow),
        Tone.Bad => new Style(Color.Red),
        _ => Style.Plain,
    };

    private IAnsiConsole CreateTerminal()
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = decorated ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = decorated ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = decorated ? InteractionSupport.Yes : InteractionSupport.No,
            // The default enrichers turn colour back on when they recognise a CI service.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isTerminal || console.Profile.Width <= 0)
            console.Profile.Width = UnlimitedWidth;
        return console;
    }

    /// <summary>Leaves long lines to the terminal, so that a path can be copied in one piece.</summary>
    private sealed class Unwrapped(Segment[] segments) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => segments;
    }
}
