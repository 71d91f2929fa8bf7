using System.Text;
using System.Text.Json;

namespace Guidance.Cli.Tests.Replaying;

public class TdmReplayTests
{
    private static readonly string Pass = TestPaths.InRepository("tests/Guidance.Ground.Tests/Tracking/pass.tdm");

    [Test]
    public void A_TDM_is_told_by_its_content_and_what_it_lacks_is_asked_for()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("pass.txt"), File.ReadAllText(Pass).ReplaceLineEndings("\r\n"), Encoding.Unicode);

        Assert.That(
            InProcess.RunIn(folder.Root, "replay", "pass.txt").Expect(2).Error,
            Does.Contain("--reference").And.Contain("--station"));
    }

    [Test]
    public void Dwingeloo_s_Doppler_gives_the_bias_and_a_chart()
    {
        using var folder = new ScratchFolder();
        JsonElement result = InProcess.Json(
            "replay", TestPaths.ReferenceData("tracking/CAMRAS_Orion_20221130_quad_v2.tdm"),
            "--reference", TestPaths.ReferenceData("artemis/Post_TLI_Orion_AsFlown_20221213_EPH_OEM.asc"),
            "--station", "52.8120194,6.3961694,60", "--frequency", "2216.5MHz", "--out", folder.Root);

        Assert.That(result.GetProperty("bias_hz").GetDouble(), Is.EqualTo(-827).Within(2));
        Assert.That(result.GetProperty("residual_rms_m_s").GetDouble(), Is.LessThan(0.15));
        Assert.That(File.ReadAllText(folder.PathOf("report.html")), Does.Contain("<svg"));
    }
}
