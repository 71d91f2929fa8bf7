using Guidance.Ground.Missions;

namespace Guidance.Ground.Tests.Missions;

public class MissionFaultTests
{
    [TestCase("thrust =", "thrsut =", 10, "did you mean 'thrust'?")]
    [TestCase("[target]", "[Target]", 15, "did you mean 'target'?")]
    [TestCase("perilune_altitude", "altitude", 16, "did you mean 'perilune_altitude'?")]
    [TestCase("isp = \"428.2 s\"", "", 8, "'isp' is missing in [injection]")]
    [TestCase("\"126780 kg\"", "126780", 9, "injection.mass has no unit; write it like \"126780 kg\"")]
    [TestCase("\"126780 kg\"", "126780 kg", 9, "quantities go in quotes")]
    [TestCase("\"126780 kg\"", "“126780 kg”", 9, "straight quotes")]
    [TestCase("mass =", "mass\u00A0=", 9, "no-break space")]
    [TestCase("126780 kg", "126,780 kg", 9, "no commas")]
    [TestCase("126780 kg", "126 780 kg", 9, "not a number and a unit")]
    [TestCase("126780 kg", "NaN kg", 9, "not a number and a unit")]
    [TestCase("897548 N", "201777 lb", 10, "which is a mass; it must be a force")]
    [TestCase("60 nmi", "60 nm", 16, "unknown unit")]
    [TestCase("126780 kg", "0 kg", 9, "injection.mass is \"0 kg\"; it must be from")]
    [TestCase("126780 kg", "1e999 kg", 9, "must be from")]
    [TestCase("126780 kg", "40000 t", 9, "must be from")]
    [TestCase("126780 kg", "126 kg", 10, "the limit is 200 m/s2")]
    [TestCase("897548 N", "-1 N", 10, "must be from")]
    [TestCase("428.2 s", "0 s", 11, "must be from")]
    [TestCase("3.2 h", "1 h", 13, "must be after earliest")]
    [TestCase(" km\"", " m\"", 5, "inside the Earth")]
    [TestCase("-3349.437729 km", "2e6 km", 5, "1500000 km")]
    [TestCase(", \"3514.515648 km\"", "", 5, "three components")]
    [TestCase("km/s", "m/s", 6, "below ground")]
    [TestCase("6.278526738 km/s\", \"-4.6", "12 km/s\", \"-8.6", 6, "goes beyond")]
    [TestCase("1968-12-21", "1968-02-30", 4, "calendar")]
    [TestCase("1968-12-24", "1968-12-20", 17, "before the ignition window closes")]
    [TestCase("1968-12-24", "1969-12-24", 17, "the limit is 94")]
    [TestCase(MinimalMission.Arrival, "", 15, "needs an arrival time")]
    [TestCase(MinimalMission.Arrival, "free_return = 'yes'", 17, "true or false")]
    [TestCase("\"example\"", "\"\\u001b[2J\"", 1, "control characters")]
    public void A_changed_line_is_named_with_its_fault(string old, string replacement, int line, string cause) =>
        AssertFault(() => MinimalMission.With(old, replacement), line, cause);

    [TestCase("free_return = true", 17, "cannot be given with free_return")]
    [TestCase("perilune_altitude = '1 km'", 18, "not valid TOML")]
    [TestCase("latitude = '1 deg'\ninclination = '100 deg'", 19, "together with latitude")]
    [TestCase("side = 'north'", 18, "needs an inclination")]
    [TestCase("[spacecraft]\nmass = '200 t'\nthrust = '1 kN'\nisp = '300 s'", 19, "less than injection.mass")]
    [TestCase("[spacecraft]\nmass = '2 t'\nthrust = '1 kN'\nisp = '300 s'\ndry_mass = '3 t'", 22, "less than mass")]
    [TestCase("[lunar_orbit]\napolune_altitude = '50 km'", 19, "below target.perilune_altitude")]
    [TestCase("[lunar_orbit]\ncircularise_after = 20", 19, "longer than the stay")]
    [TestCase("[lunar_orbit]\ncircularise_after = 1.5", 19, "whole number")]
    [TestCase("[lunar_orbit]\nstay = '90 d'\n[return]", 19, "the limit is 94")]
    [TestCase("[return]\ntransfer = '3 d'", 19, "needs a [lunar_orbit]")]
    [TestCase("[return]\nflight_path_angle = '6.5 deg'", 19, "from -60 deg to -1 deg")]
    [TestCase("[corrections]\nafter_injection = ['1 h', '2 h']", 18, "a leg can have 4")]
    [TestCase("[navigation]\nsensors = [\n'tracking',\n'gps']", 21, "\"fixes\" or")]
    [TestCase("[navigation]\nstations = []", 19, "must list from 1 to 16 stations")]
    [TestCase("[[dispersions]]", 18, "must be a table")]
    public void An_added_line_is_named_with_its_fault(string lines, int line, string cause) =>
        AssertFault(() => MinimalMission.Plus(lines), line, cause);

    [TestCase("x = ", "[")]
    [TestCase("x = ", "{a=")]
    [TestCase("x", ".a")]
    public void Deep_nesting_is_refused_without_a_crash(string first, string repeated) => Assert.That(
        () => MinimalMission.Plus(first + string.Concat(Enumerable.Repeat(repeated, 20_000)) + " = 1"),
        Throws.TypeOf<InputException>());

    [Test]
    public void No_cut_or_spoiled_file_gets_past_as_another_exception()
    {
        string text = BuiltInMissions.Text("probe2028");
        var random = new Random(1);
        int refused = 0;
        for (int at = 0; at < text.Length; at++)
        {
            char stray = "\"[]{}=.,#\n\0e9-'\\"[random.Next(16)];
            foreach (string spoiled in new[] { text[..at], text[..at] + stray + text[(at + 1)..] })
            {
                try
                {
                    _ = MissionFile.Parse(spoiled, "m.toml");
                }
                catch (InputException)
                {
                    refused++;
                }
            }
        }

        Assert.That(refused, Is.GreaterThan(text.Length));
    }

    [TestCase(0x95)]
    [TestCase(0x94)] // A curly quote in Windows-1252.
    public void A_Shift_JIS_letter_that_ends_in_a_backslash_points_to_the_encoding(byte first)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("m.toml");
        File.WriteAllBytes(path, [.. "name = \""u8, first, 0x5C, 0x8E, 0xA6, .. "\"\n"u8]);
        Assert.That(() => MissionFile.Load(path), Throws.TypeOf<InputException>().With.Message.Contains("as UTF-8"));
    }

    [Test]
    public void A_file_past_the_size_limit_is_refused()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("big.toml", MinimalMission.Text + new string('#', 300_000));
        Assert.That(() => MissionFile.Load(path), Throws.TypeOf<InputException>().With.Message.Contains("larger than the limit"));
    }

    [Test]
    public void A_mistyped_name_gets_a_suggestion() => Assert.That(
        () => MissionFile.Load("apolo8"), Throws.TypeOf<InputException>().With.Message.Contains("did you mean apollo8?"));

    private static void AssertFault(Func<Mission> read, int line, string cause) => Assert.That(
        () => read(), Throws.TypeOf<InputException>().With.Message.StartsWith($"m.toml:{line}: ").And.Message.Contains(cause));
}
