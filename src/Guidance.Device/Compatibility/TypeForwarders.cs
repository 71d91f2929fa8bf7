using System.Runtime.CompilerServices;
using Guidance.Device;
using Guidance.Device.Lines;
using Guidance.Device.Recordings;

[assembly: TypeForwardedTo(typeof(Direction))]
[assembly: TypeForwardedTo(typeof(IByteLine))]
[assembly: TypeForwardedTo(typeof(LinkException))]
[assembly: TypeForwardedTo(typeof(RecordingException))]
[assembly: TypeForwardedTo(typeof(RecordingReader))]
[assembly: TypeForwardedTo(typeof(RecordingWriter))]
[assembly: TypeForwardedTo(typeof(SerialLine))]
