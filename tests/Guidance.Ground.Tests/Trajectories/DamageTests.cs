using CsCheck;
using Guidance.Ground.Trajectories;
using static Guidance.Ground.Tests.Trajectories.Examples;

namespace Guidance.Ground.Tests.Trajectories;

public class DamageTests
{
    private static readonly Dictionary<string, string> Files = new()
    {
        [nameof(Oem)] = Oem,
        [nameof(OemXml)] = OemXml,
        [nameof(Opm)] = Opm,
        [nameof(Horizons)] = Horizons,
        [nameof(Stk)] = Stk,
        [nameof(Csv)] = Csv,
    };

    private static readonly string[] Cases =
    [
        "gmat-report.txt", "gmat-report-mjd.txt", "stk-text-report.txt", "units-line.csv", "slash-date-day-over-12.csv",
        "elements-only.opm", "stk-blank-padded-epoch.e", "title-says-fixed.csv", "horizons-uncertainty-header.txt",
    ];

    // A table has nothing that says where it should end.
    private static IEnumerable<string> WithAKnownEnd => Files.Keys.Where(name => name != nameof(Csv));

    private static IEnumerable<string> All => Files.Keys.Concat(Cases);

    [TestCaseSource(nameof(WithAKnownEnd))]
    public void A_file_cut_anywhere_is_an_error_with_its_line(string format)
    {
        string whole = Files[format].TrimEnd();
        for (int length = 20; length < whole.Length; length++)
        {
            string cut = whole[..length];
            Assert.That(Assert.Throws<InputException>(() => Read(cut), cut).Line, Is.Not.Null, cut);
        }
    }

    [Test]
    public void A_table_cut_inside_its_last_row_is_an_error()
    {
        for (int length = Csv.TrimEnd().LastIndexOf('\n') + 2; length < Csv.TrimEnd().Length; length++)
            AssertRefused(Csv[..length], 4, "cut off");
    }

    [TestCaseSource(nameof(All))]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void Damage_gives_a_path_or_an_input_error_and_nothing_else(string format)
    {
        string text = Files.GetValueOrDefault(format) ?? FieldFileTests.Text(format);
        var scraps = Gen.OneOf<string>(
            "", "\n", " ", ",", "\"", "-", "=", "<", "</data>", "<oem/>", "9999999999999", "e308", "0", "X", ":", "٣");
        Gen.Select(Gen.Int[0, text.Length - 1], Gen.Int[0, 30], scraps).Holds(
            (at, lost, scrap) =>
            {
                try
                {
                    Trajectory read = Read(text[..at] + scrap + text[Math.Min(text.Length, at + lost * (lost % 2))..]);
                    return read.At(read.End).PositionKm.IsFinite;
                }
                catch (InputException e)
                {
                    return e.File == "f";
                }
            },
            cases: 1000);
    }
}
