using System.Runtime.InteropServices;
using Guidance.Device.Flying;
using Guidance.Device.Lines;
using Guidance.Device.Recordings;

bool stop = false;
using var term = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = stop = true);
using var line = SerialLine.Open(args[1]);
using var avionics = new Avionics(args.Length > 3 ? new RecordingWriter(File.Create(args[3])) : null);
byte[] buffer = new byte[4096];
Action<ReadOnlySpan<byte>> send = line.Write;
long before = GC.GetAllocatedBytesForCurrentThread();
while (!Volatile.Read(ref stop))
    avionics.Receive(buffer.AsSpan(0, line.Read(buffer, TimeSpan.FromMilliseconds(50))), send);
long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
Console.WriteLine($$"""{"allocated_bytes":{{allocated}},"collections":{{GC.CollectionCount(0)}},"cycles":{{avionics.Cycles}},"digest":"{{avionics.Digest:x16}}"}""");
