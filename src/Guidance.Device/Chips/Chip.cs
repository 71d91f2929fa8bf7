using Guidance.Core.Messages;

namespace Guidance.Device.Chips;

/// <summary>
/// An optional part of the board. Whatever its driver throws becomes a fault flag: the drivers' exceptions vary with the
/// kernel and the native libraries installed, and none of them may stop guidance.
/// </summary>
internal abstract class Chip(string name, BoardFaults fault, Action<string> log) : IDisposable
{
    private IDisposable? connection;
    private bool hasFailed;

    public BoardFaults Fault => IsWorking ? BoardFaults.None : fault;

    protected bool IsWorking { get; private set; }

    /// <summary>Does nothing to a chip that works.</summary>
    public void Connect()
    {
        if (IsWorking)
            return;
        try
        {
            Open(ref connection);
            Transfer();
            if (hasFailed)
                log($"The {name} works again.");
            (IsWorking, hasFailed) = (true, false);
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    public void Dispose()
    {
        IsWorking = false;
        try
        {
            using (connection)
                Quiesce();
        }
        catch (Exception)
        {
            // A chip that has failed may also fail to close.
        }

        connection = null;
    }

    /// <param name="connection">Set as soon as there is something to close, so that a later failure does not leak it.</param>
    protected abstract void Open(ref IDisposable? connection);

    /// <summary>Brings the chip and this object's view of it up to date.</summary>
    protected abstract void Transfer();

    /// <summary>Leaves the chip as it should be with no program running.</summary>
    protected virtual void Quiesce()
    {
    }

    protected void Service()
    {
        try
        {
            if (IsWorking)
                Transfer();
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    private void Fail(Exception error)
    {
        string cause = error.GetBaseException().Message.Split('\n')[0];
        if (!hasFailed)
            log($"The {name} is missing or failing, and guidance goes on without it: {cause}");
        hasFailed = true;
        Dispose();
    }
}
