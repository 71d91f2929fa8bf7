using System.Text.Json;

namespace Guidance.Cli.Tests.Boards;

internal sealed class DeployCommandTests
{
    [Test]
    public void A_dry_run_shows_the_steps_and_a_unit_with_the_boards_options()
    {
        JsonElement plan = Tool.Json(
            "deploy", "pi@board.invalid", "--dry-run", "--ssh-port", "2222", "--mpu6050", "104", "--engine-pin", "27");

        string[] commands =
            [.. plan.GetProperty("steps").EnumerateArray().Select(step => step.GetProperty("command").GetString())];
        Assert.That(commands[0], Does.StartWith("ssh").And.Contain("uname"));
        Assert.That(commands[1], Does.StartWith("dotnet publish").And.Contain("-r linux-arm64"));
        Assert.That(commands[2..],
            Has.Length.EqualTo(2).And.All.StartsWith("ssh -T -p 2222 ").And.All.Contains(" -- pi@board.invalid "));
        Assert.That(plan.GetProperty("unit").GetString(), Does.Contain("--port /dev/serial0 --mpu6050 0x68 --engine-pin 27")
            .And.Contain("DynamicUser=yes").And.Contain("Restart=always").And.Contain("WatchdogSec="));
    }

    [TestCase("--dry-run", "Name a board")]
    [TestCase("--dry-run pi@board.invalid;x", "is not USER@HOST")]
    [TestCase("--dry-run pi@board.invalid --ssh-port 0", "--ssh-port")]
    [TestCase("--dry-run pi@board.invalid --engine-pin 4 --arm-pin 4", "must differ")]
    [TestCase("--dry-run pi@board.invalid --sudo-password-stdin", "piped in")]
    [TestCase("--dry-run pi@board.invalid --build small", "self-contained")]
    public void A_mistake_is_bad_input(string arguments, string cause) =>
        Assert.That(Tool.Run(["deploy", .. arguments.Split(' ')]).Expect(2).Error, Does.Contain(cause));
}
