namespace Guidance.Cli.Deployment;

/// <summary>How the board program is made. Both give the same bits.</summary>
internal enum BuildKind
{
    /// <summary>Machine code, by NativeAOT. It needs a Linux desktop with a linker for the board.</summary>
    Native,

    /// <summary>The program with the .NET runtime inside it. Any desktop with the SDK can build it.</summary>
    SelfContained,
}
