using Guidance.Device.Chips;
using Guidance.Device.Recordings;
using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Flying;

/// <summary>What a board has besides its computer. By default, nothing.</summary>
internal sealed record AvionicsSetup
{
    /// <summary>Where to record. A flight already in this file is taken up where it stopped.</summary>
    public string? RecordingPath { get; init; }

    /// <summary>How many earlier flights' recordings to keep; none given keeps them all.</summary>
    public int? KeptRecordings { get; init; }

    public ChipChoice Chips { get; init; } = new();

    public ChipBus Bus { get; init; } = new();

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Takes a sentence for the operator whenever something fails or recovers.</summary>
    public Action<string> Log { get; init; } = _ => { };

    /// <summary>Many times the longest mission, so that only a babbling line reaches it.</summary>
    internal long MaxRecordingBytes { get; init; } = 256 << 20;

    /// <summary>Waits until a file is on the disk. A test puts a slow disk here.</summary>
    internal Action<SafeFileHandle> FlushToDisk { get; init; } = Fsync.File;
}
