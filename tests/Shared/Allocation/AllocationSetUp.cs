using Guidance.Shared;

namespace Guidance;

/// <summary>For the projects whose tests count allocated bytes: keeps the runtime's own out of the count.</summary>
[SetUpFixture]
public class AllocationSetUp
{
    [OneTimeSetUp]
    public void SettleTheRuntime() => JitRuntime.GrowCastCache();
}
