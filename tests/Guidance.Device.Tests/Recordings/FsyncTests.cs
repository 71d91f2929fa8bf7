using Guidance.Device.Recordings;
using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Tests.Recordings;

[Platform("Linux")]
public class FsyncTests
{
    [Test]
    public void A_sync_that_the_kernel_refuses_is_reported()
    {
        using var none = new SafeFileHandle(int.MaxValue, ownsHandle: false);
        Assert.That(() => Fsync.File(none), Throws.TypeOf<IOException>().With.Message.Contains("Bad file descriptor"));
    }

    [Test]
    public void What_cannot_be_synced_or_opened_is_no_failure_of_the_disk()
    {
        using SafeFileHandle device = File.OpenHandle("/dev/null");
        Assert.That(() => Fsync.File(device), Throws.Nothing);
        Assert.That(() => Fsync.Folder("/no/such/folder"), Throws.Nothing);
    }
}
