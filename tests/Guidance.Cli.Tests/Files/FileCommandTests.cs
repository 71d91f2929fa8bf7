using System.Text.Json;

namespace Guidance.Cli.Tests.Files;

public class FileCommandTests
{
    private const string Geostationary =
        "epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s\n2026-04-02T00:00:00Z,42164,0,0,0,3.07466,0\n";

    [Test]
    public void A_propagated_path_can_be_sampled_converted_and_compared()
    {
        using var folder = new ScratchFolder();
        string start = folder.Write("start.csv", Geostationary), oem = folder.PathOf("a.oem"), csv = folder.PathOf("b.csv");

        JsonElement end = InProcess.Json("propagate", start, "--to", "+86164s", "--out", oem);
        JsonElement half = InProcess.Json("sample", oem, "--at", "2026-04-02T11:58:02Z");
        InProcess.Run("propagate", start, "--to", "+1d", "--scalar", "fixed", "--srp", "0.02", "--out", csv).Expect(0);
        JsonElement apart = InProcess.Run("compare", oem, csv, "--tolerance", "10m", "--json").Expect(1).Json;

        // The Moon, the Sun and J2 move a geostationary craft by some kilometres in a day, and sunlight by some hundred metres.
        Assert.That(end.GetProperty("epoch").GetString(), Is.EqualTo("2026-04-02T23:56:04.000Z"));
        Assert.That(end.GetProperty("position_km").Deserialize<double[]>(), Is.EqualTo(new double[] { 42_164, 0, 0 }).Within(50));
        Assert.That(
            half.GetProperty("velocity_km_s").Deserialize<double[]>(), Is.EqualTo(new[] { 0, -3.07466, 0 }).Within(0.003));
        Assert.That(apart.GetProperty("max_position_km").GetDouble(), Is.InRange(0.05, 1));
        Assert.That(apart.GetProperty("rms_position_km").GetDouble(), Is.InRange(0.01, 1));
        Assert.That(InProcess.Json("convert", oem, csv, "--every", "1h").GetProperty("states").GetInt32(), Is.EqualTo(25));
    }

    [Test]
    public void Every_command_that_reads_a_log_takes_its_columns_and_its_date()
    {
        using var folder = new ScratchFolder();
        IEnumerable<string> rows = Enumerable.Range(0, 9).Select(i => $"06:0{i}:00,0,75,{(i == 4 ? "" : 35786)},0,0,0,28\n");
        string log = folder.Write("log.csv", "clock,B,L,H,ax_ecef_g,ay_ecef_g,az_ecef_g,<i>bus\n" + string.Concat(rows));
        string[] told = [.. "--epoch 2027-03-14 --column clock=utc --column B=lat --column L=lon --column H=hae_km".Split(' ')];
        string oem = folder.PathOf("log.oem");

        JsonElement state = InProcess.Json(["sample", .. told, log, "--at", "2027-03-14T06:04:00Z"]);
        InProcess.Run(["convert", log, oem, .. told]).Expect(0);
        InProcess.Run(["compare", log, oem, "--tolerance", "1mm", .. told]).Expect(0);
        JsonElement replay = InProcess.Json(["replay", log, "--out", folder.PathOf("out"), .. told]);

        double[] positionKm = state.GetProperty("position_km").Deserialize<double[]>();
        Assert.That(Math.Sqrt(positionKm.Sum(km => km * km)), Is.EqualTo(6378.137 + 35_786).Within(0.001));
        Assert.That(state.GetProperty("rows_without_fix").GetInt32(), Is.EqualTo(1));
        Assert.That(state.GetProperty("unused_columns").Deserialize<string[]>(), Is.EqualTo(["<i>bus"]));
        Assert.That(replay.GetProperty("residuals").GetProperty("fixes").GetInt32(), Is.EqualTo(8));
        Assert.That(replay.GetProperty("accelerometer_s").GetDouble(), Is.EqualTo(480).Within(1e-3));
        Assert.That(File.ReadAllText(folder.PathOf("out/report.html")), Does.Contain("&lt;i&gt;bus").And.Not.Contain("<i>bus"));
        Assert.That(InProcess.Run("sample", log, "--column", "B").Expect(2).Error, Does.Contain("NAME=MEANING"));
    }

    [Test]
    public void An_OPM_s_own_sunlight_figures_act_unless_others_are_given_and_are_passed_on()
    {
        using var folder = new ScratchFolder();
        string bare = folder.PathOf("bare.opm"), half = folder.PathOf("half.opm");
        InProcess.Run("convert", folder.Write("start.csv", Geostationary), bare).Expect(0);
        string lit = folder.Write("lit.opm", File.ReadAllText(bare) + "MASS = 650\nSOLAR_RAD_AREA = 10\nSOLAR_RAD_COEFF = 1.3\n");
        InProcess.Run("propagate", lit, "--to", "+12h", "--out", half).Expect(0);
        static double[] End(params string[] words) => InProcess.Json(["propagate", .. words, "--to", "2026-04-03T00:00:00Z"])
            .GetProperty("position_km").Deserialize<double[]>();

        Assert.That(End(half), Is.EqualTo(End(bare, "--srp", "0.02")).Within(1e-3).And.Not.EqualTo(End(bare)).Within(0.05));
        Assert.That(End(lit, "--srp", "0"), Is.EqualTo(End(bare)));
    }

    [Test]
    public void An_impact_is_reported_with_its_state_and_exit_1()
    {
        using var folder = new ScratchFolder();

        ToolResult result =
            InProcess.Run("propagate", folder.Write("a.csv", Geostationary.Replace("3.07466", "0")), "--to", "-1d", "--json");

        Assert.That(result.Expect(1).Json.GetProperty("outcome").GetString(), Is.EqualTo("earth_impact"));
        Assert.That(result.Error, Does.Contain("meets the Earth's surface"));
    }

    /// <summary>By two-body motion the perigees are 67 and 135 km up, some 48 minutes on.</summary>
    [Test]
    public void A_path_that_dips_into_the_air_and_out_says_when([Values] bool dips, [Values("flight", "dp54")] string method)
    {
        using var folder = new ScratchFolder();
        string start = folder.Write("a.csv", Geostationary.Replace("42164", "7378").Replace("3.07466", dips ? "7.098" : "7.118"));

        ToolResult result = InProcess.Run("propagate", start, "--to", "+90min", "--method", method, "--json").Expect(0);

        Assert.That(result.Error.Contains("No entry is modelled"), Is.EqualTo(dips));
        Assert.That(result.Json.GetProperty("in_the_air_at").GetString(), dips ? Does.StartWith("2026-04-02T00:4") : Is.Null);
    }

    [Test]
    public void An_input_is_never_overwritten()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.csv", Geostationary);

        InProcess.Run("convert", path, path).Expect(2);
        InProcess.RunIn(folder.Root, "propagate", path, "--to", "+1h", "--out", "./a.csv").Expect(2);

        Assert.That(File.ReadAllText(path), Is.EqualTo(Geostationary));
    }
}
