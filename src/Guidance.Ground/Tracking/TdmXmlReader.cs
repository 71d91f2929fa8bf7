using Guidance.Ground.Text;
using Guidance.Ground.Trajectories.Reading;

namespace Guidance.Ground.Tracking;

/// <summary>A TDM in XML, where each observation is an EPOCH and one element named for its type.</summary>
internal sealed class TdmXmlReader(TdmBuilder builder) : CcsdsXml
{
    private const int MostValuesAtAnEpoch = 100;

    private readonly List<(string Type, string Value)> values = [];
    private TdmMetadata? metadata;
    private bool inObservation;
    private string? epoch;

    public void Read(TextFile file) => Walk(file);

    protected override void Open(string name)
    {
        if (name == "TDM")
            TdmBuilder.CheckVersion(Version);
        else if (IsMessage)
            throw Coordinates.Unsupported("CCSDS message", name, "a TDM");
        else if (name == "METADATA")
            metadata = builder.BeginSegment();
        else if (name == "OBSERVATION")
            (inObservation, epoch) = (true, null);
    }

    protected override void Set(string key, string value, string? unit)
    {
        if (key == "COMMENT")
            builder.Comment(value);
        else if (metadata is not null)
            metadata.Set(key, value, Line);
        else if (inObservation && key == "EPOCH")
            epoch = epoch is null ? value : throw new InputException("the observation has two EPOCHs");
        else if (inObservation && values.Count == MostValuesAtAnEpoch)
            throw new InputException("the observation is never closed");
        else if (inObservation)
            values.Add((key, value));
    }

    protected override void Close(string name)
    {
        if (name == "METADATA")
        {
            metadata = null;
        }
        else if (name == "OBSERVATION")
        {
            if (epoch is null || values.Count == 0)
                throw new InputException("an observation needs an EPOCH and a value");
            foreach (var (type, value) in values)
                builder.Add(type, epoch, value);
            values.Clear();
            inObservation = false;
        }
        else if (name == "DATA")
        {
            builder.EndSegment();
        }
    }
}
