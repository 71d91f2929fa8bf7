using Guidance.Analysis;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Core.Messages;

// Reads what the computer said in a flight. `guidance fly apollo8` writes the default file.
Recording recording = RecordingFile.Read(args is [string path] ? path : "out/apollo8/flight.glog");
Transcript said = recording.Recorded!;
Console.WriteLine($"{recording.Title}: {said.Statuses.Count} cycles, digest {said.Digest:x16}");

foreach (EventReport report in said.All<EventReport>())
    Console.WriteLine($"{Wording.Clock(report.Time),12}  {Wording.Describe(report)}");

StatusReport last = said.Statuses[^1];
Console.WriteLine($"Ended in phase {last.Phase}, with {last.Mass.Si:0} kg");
