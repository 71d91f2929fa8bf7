using Guidance.Device.Benchmarks;
using Guidance.Device.Recordings;
using Guidance.Device.Service;

namespace Guidance.Device.Tests.Benchmarks;

internal sealed class BenchmarkTests
{
    [Test]
    public void It_flies_both_scalars_to_the_digests_of_their_goldens()
    {
        using var said = new StringWriter();
        Assert.That(new DeviceCommandLine(said, said).Run(["--benchmark"]), Is.Zero, $"{said}Run tests/regenerate.sh.");

        foreach (string scalar in new[] { "double", "fixed" })
        {
            string[] golden = File.ReadAllLines(TestPaths.InRepository($"tests/flights/flyby-{scalar}.golden"));
            string Value(string key) => golden.Select(line => line.Split(' ')).First(words => words[0] == key)[1];
            Assert.That(said.ToString(), Does.Match($@"{scalar} +{Value("cycles")} .* {Value("digest")}  {Value("digest")}"));
        }
    }

    [Test]
    public void A_board_that_answers_differently_fails()
    {
        using var file = new MemoryStream();
        using (var writer = new RecordingWriter(file))
        {
            DesktopFlight.Requests.ForEach(request => writer.Write(Direction.Input, request));
            DesktopFlight.Replies[..^1].ForEach(reply => writer.Write(Direction.Output, reply));
        }

        using var recording = new RecordingReader(new MemoryStream(file.ToArray()), "other");
        using var said = new StringWriter();
        Benchmark result = Benchmark.Of(recording);

        Assert.That(result.Digest, Is.EqualTo(DesktopFlight.Digest));
        Assert.That(result.WorstCycle, Is.GreaterThan(result.MedianCycle));
        Assert.That(BenchmarkReport.Write([("double", result)], said), Is.False);
        Assert.That(said.ToString(), Does.Contain("does NOT give"));
    }
}
