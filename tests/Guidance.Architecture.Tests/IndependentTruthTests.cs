using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Guidance.Core.Flight;
using TelemetrySim;

namespace Guidance.Architecture.Tests;

/// <summary>The truth is a check on the computer only while it shares none of the computer's models.</summary>
public class IndependentTruthTests
{
    private static readonly string[] WireFormat = ["Guidance.Core.Units", "Guidance.Core.Messages", "Guidance.Core.Link"];

    /// <summary>The computer under test, a campaign's statistics, and what goals ask for.</summary>
    private static readonly string[] Excused =
    [
        "GuidanceComputer", "Percentile", "GoalCatalogue", "GoalDefinition", "GoalParameter", "Capture", "LunarPass",
        "EntryInterface",
    ];

    [Test]
    public void The_simulator_takes_only_the_wire_format_from_the_core() => Assert.That(
        from name in TypesThatTheSimulatorUses()
        let type = typeof(GuidanceComputer).Assembly.GetType(name)
        where type is not null && !WireFormat.Contains(type.Namespace) && type.GetInterface("IWireValue`1") is null
        select type.Name,
        Is.EquivalentTo(Excused));

    [Test]
    public void The_simulator_does_not_borrow_the_flight_propagator_from_the_ground() => Assert.That(
        TypesThatTheSimulatorUses(), Has.None.StartsWith("Guidance.Ground.Trajectories.Propagation."));

    private static string[] TypesThatTheSimulatorUses()
    {
        using var file = new PEReader(File.OpenRead(typeof(Simulator).Assembly.Location));
        MetadataReader metadata = file.GetMetadataReader();
        return
        [
            .. metadata.TypeReferences.Select(metadata.GetTypeReference)
                .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"),
        ];
    }
}
