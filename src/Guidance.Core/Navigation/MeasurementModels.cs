using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>Every kind of measurement that the filter knows. It turns a frame's readings into scalar observations.</summary>
internal sealed class MeasurementModels<T> where T : struct, IScalar<T>
{
    /// <summary>A new kind is registered here. Observations are taken in this order.</summary>
    private readonly IMeasurementModel<T>[] models =
    [
        new StateFixModel<T>(), new StationTrackingModel<T>(), new SightingModel<T>(), new OneWayDopplerModel<T>(),
        new StationAnglesModel<T>(),
    ];

    private readonly Observations<T> observations;

    public MeasurementModels()
    {
        int capacity = 0;
        foreach (IMeasurementModel<T> model in models)
            capacity += model.MostObservations;
        observations = new(capacity);
    }

    public void Reset()
    {
        foreach (IMeasurementModel<T> model in models)
            model.Reset();
    }

    /// <summary>False when the packet is no measurement that the filter can use.</summary>
    public bool TryIngest(scoped in Packet packet, FlightTables tables)
    {
        foreach (IMeasurementModel<T> model in models)
        {
            if (model.TryIngest(packet, tables))
                return true;
        }

        return false;
    }

    /// <summary>Chooses a frame's readings. Call it once for each frame. True if any is from the ground.</summary>
    public bool Select(Duration time, int ignoredSensors, Downlink downlink)
    {
        bool isFromGround = false;
        foreach (IMeasurementModel<T> model in models)
            isFromGround |= model.Select(time, ignoredSensors, downlink) && model.IsFromGround;
        return isFromGround;
    }

    /// <summary>The observations are valid until the next call.</summary>
    public Span<Observation<T>> Observe(scoped in Prediction<T> prediction)
    {
        observations.Begin(prediction.Estimate.Covariance);
        foreach (IMeasurementModel<T> model in models)
            model.Observe(prediction, observations);
        return observations.All;
    }
}
