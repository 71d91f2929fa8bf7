using Guidance.Shared;

namespace Guidance;

/// <summary>For the projects whose tests count allocated bytes: keeps the runtime's own out of the count.</summary>
[SetUpFixture]
public class AllocationSetUp
{
    // The board program and the simulator each hold a copy too. This project's own is meant.
#pragma warning disable CS0436
    [OneTimeSetUp]
    public void SettleTheRuntime() => JitRuntime.GrowCastCache();
}
