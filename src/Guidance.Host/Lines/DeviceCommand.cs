using System.Runtime.InteropServices;
using System.Text;
using Guidance.Device.Lines;
using Guidance.Ground;

namespace Guidance.Hil.Lines;

/// <summary>A program and its arguments, in which <c>{port}</c> stands for the serial port. No shell ever reads them.</summary>
public sealed record DeviceCommand(IReadOnlyList<string> Words)
{
    private const string PortMark = "{port}";

    /// <summary>The <c>guidance-device</c> that ships beside this program, on the runtime that is running this one.</summary>
    public static DeviceCommand BesideTheTool()
    {
        // A tool package holds no native launcher, so the assembly is given to the dotnet host.
        string assembly = Path.Combine(AppContext.BaseDirectory, "guidance-device.dll");
        string host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        if (!File.Exists(assembly))
            throw new LinkException($"{assembly} is missing. Name a device program with --device, or a board with --port.");
        return new([File.Exists(host) ? host : "dotnet", assembly, "--port", PortMark]);
    }

    /// <summary>Splits at white space. Quotes and backslashes work as in a POSIX shell; nothing is expanded.</summary>
    public static DeviceCommand Parse(string text)
    {
        var words = new List<string>();
        for (int position = 0; position < text.Length;)
        {
            if (char.IsWhiteSpace(text[position]))
                position++;
            else
                words.Add(ReadWord(text, ref position));
        }

        if (!words.Skip(1).Any(word => word.Contains(PortMark, StringComparison.Ordinal)))
            throw new InputException($"--device needs a program and {PortMark}, as in 'guidance-device --port {PortMark}'.");
        return new(words);
    }

    public DeviceCommand With(params string[] arguments) => new([.. Words, .. arguments]);

    public override string ToString() => string.Join(' ', Words);

    internal IEnumerable<string> On(string port) => Words.Select(word => word.Replace(PortMark, port, StringComparison.Ordinal));

    private static string ReadWord(string text, ref int position)
    {
        var word = new StringBuilder();
        char? quote = null;
        for (; position < text.Length && (quote is not null || !char.IsWhiteSpace(text[position])); position++)
        {
            char letter = text[position];
            bool escapes = letter == '\\' && position + 1 < text.Length
                && (quote is null || (quote == '"' && text[position + 1] is '"' or '\\'));
            if (escapes)
                word.Append(text[++position]);
            else if (letter == quote)
                quote = null;
            else if (quote is null && letter is '"' or '\'')
                quote = letter;
            else
                word.Append(letter);
        }

        return quote is null ? word.ToString() : throw new InputException($"--device has a {quote} that is never closed.");
    }
}
