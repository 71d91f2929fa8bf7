using System.CommandLine;
using Guidance.Analysis;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Missions;
using Guidance.Ground.Text;

namespace Guidance.Cli.Shell;

/// <summary>Options that mean the same in every command that lists them. <see cref="Invocation"/> has their values.</summary>
internal static class SharedOptions
{
    public static Option<bool> Json { get; } = new("--json")
    {
        Description = "Print one JSON object on standard output, and nothing else.",
        Recursive = true,
        Arity = ArgumentArity.Zero,
    };

    public static Option<ScalarKind?> Scalar { get; } = Options.Optional(
        "--scalar", "double|fixed", "The arithmetic that the flight core runs in. Default: double.",
        text => text.ToUpperInvariant() switch
        {
            "DOUBLE" => ScalarKind.Float64,
            "FIXED" => ScalarKind.Fixed64,
            _ => throw new InputException($"{UserText.Quoted(text)} is neither double nor fixed"),
        });

    public static Option<string?> Ephemeris { get; } = Options.Text(
        "--ephemeris", "FILE", "A JPL SPK kernel (.bsp) for the Moon and the Sun, in place of the built-in DE405.");

    public static Option<double?> ErrorScale { get; } = Options.Number(
        "--error-scale", "X", "Multiply every error of the simulated truth, and tell the computer nothing. Default: 1.",
        0, Dispersions.LargestScale);

    /// <summary>The word that --scalar takes.</summary>
    public static string Word(this ScalarKind scalar) => Wording.Name(scalar);
}
