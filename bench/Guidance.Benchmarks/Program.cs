using System.Globalization;
using Guidance.Benchmarks;
using Guidance.Benchmarks.Flights;

// bench/run checks the arguments.
if (args is [LongFlight.ChildFlag, var days])
{
    LongFlight.Fly(int.Parse(days, CultureInfo.InvariantCulture));
    return;
}

var report = new Report(json: args.Contains("--json"));
var suite = new Suite(report);
if (args.Contains("--arm64"))
    suite.Instructions();
else
    suite.AgainstPeers();

if (args.Contains("--all"))
{
    suite.Flights();
    suite.LongFlights();
}

if (args.SkipWhile(argument => argument != "--tools").ToArray() is [_, var earlier, var today])
    suite.Campaigns(earlier, today);

report.Finish();
