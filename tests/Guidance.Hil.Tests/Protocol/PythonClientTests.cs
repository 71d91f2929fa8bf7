using System.ComponentModel;
using System.Globalization;
using CliWrap;
using CliWrap.Buffered;
using Guidance.Ground;
using Guidance.Hil.Lines;

namespace Guidance.Hil.Tests.Protocol;

public class PythonClientTests
{
    private const double RadiusKm = 42_164, EarthGmKm3S2 = 398_600.4418;

    [Test]
    public void A_client_that_shares_no_code_with_the_device_has_it_coast_a_circle()
    {
        Bench.RequirePseudoTerminals();
        string python = new[] { "python3", "/usr/bin/python3" }.FirstOrDefault(HasPyserial);
        if (python is null)
            Assert.Ignore("Needs a python3 that has pyserial.");

        using var device = new ProgramLink(DeviceCommand.BesideTheTool());
        using var host = new TerminalLink("The client", DeviceLink.DefaultBaud);
        Task<BufferedCommandResult> client = Start(python, TestPaths.InRepository("hil/examples/client.py"), host.Terminal.Path);
        while (!client.IsCompleted)
        {
            Carry(host, device);
            Carry(device, host);
        }

        Assert.That(client.Result.ExitCode, Is.Zero, client.Result.StandardError);
        double[] last = [.. client.Result.StandardOutput.Trim().Split('\n')[^1].Split(' ')
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
        double angle = 600 * Math.Sqrt(EarthGmKm3S2 / Math.Pow(RadiusKm, 3));
        Vector3d missKm = new Vector3d(last[1], last[2], last[3]) - new Vector3d(Math.Cos(angle), Math.Sin(angle), 0) * RadiusKm;

        // The Earth's bulge, the Moon and the Sun each move it by a metre or two in ten minutes.
        Assert.That(missKm.Length, Is.LessThan(0.01));
    }

    private static void Carry(DeviceLink from, DeviceLink to)
    {
        Span<byte> buffer = stackalloc byte[4096];
        to.Write(buffer[..from.Read(buffer, TimeSpan.FromMilliseconds(5))]);
    }

    private static Task<BufferedCommandResult> Start(string python, params string[] arguments) =>
        new Command(python).WithArguments(arguments).WithValidation(CommandResultValidation.None).ExecuteBufferedAsync();

    private static bool HasPyserial(string python)
    {
        try
        {
            return Start(python, "-c", "from serial import Serial").Result.IsSuccess;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
