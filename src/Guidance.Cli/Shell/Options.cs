using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Cli.Shell;

/// <summary>Makes the kinds of option that commands take.</summary>
internal static class Options
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    public static Option<T?> Whole<T>(string name, string description, T least, T most, bool required = false)
        where T : struct, IBinaryInteger<T> =>
        Optional(name, "N", description, text => InRange(text, NumberStyles.None, least, most, "a whole number"), required);

    public static Option<double?> Number(string name, string valueName, string description, double least, double most) =>
        Optional(name, valueName, description, text => InRange(text, NumberStyles.Float, least, most, "a number"));

    /// <summary>An ISO 8601 time in UTC.</summary>
    public static Option<Epoch?> Time(string name, string description, bool required = false) =>
        Optional(name, "TIME", description, text => Epoch.Parse(text), required);

    /// <summary>As <see cref="Parsed"/>, and null when it is not given.</summary>
    public static Option<T?> Optional<T>(
        string name, string valueName, string description, Func<string, T> parse, bool required = false) where T : struct =>
        Parsed<T?>(name, valueName, description, text => parse(text), required);

    public static T InRange<T>(string text, NumberStyles style, T least, T most, string what) where T : struct, INumber<T> =>
        T.TryParse(text, style, CultureInfo.InvariantCulture, out T value) && value >= least && value <= most
            ? value
            : throw new InputException($"{UserText.Quoted(text)} is not {what} from {least} to {most}");

    /// <summary>
    /// An option read by <paramref name="parse"/>, which throws <see cref="InputException"/> to refuse a value.
    /// </summary>
    public static Option<T> Parsed<T>(
        string name, string valueName, string description, Func<string, T> parse, bool required = false)
    {
        return new(name) { Description = description, HelpName = valueName, Required = required, CustomParser = Parse };

        T? Parse(ArgumentResult result)
        {
            try
            {
                return parse(result.Tokens[0].Value);
            }
            catch (InputException e)
            {
                result.AddError($"{name}: {e.Message}");
                return default;
            }
        }
    }
}
