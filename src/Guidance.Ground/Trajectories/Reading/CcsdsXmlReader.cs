using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>An OEM or OPM in XML.</summary>
internal sealed class CcsdsXmlReader(TrajectoryBuilder builder) : CcsdsXml
{
    private readonly CcsdsValues state = new("stateVector");
    private string? kind;
    private OpmMessage? opm;
    private CcsdsMetadata? metadata;
    private OemSegment? segment;

    public string Read(TextFile file)
    {
        Walk(file);
        return kind is null ? throw new InputException("the XML holds no OEM or OPM") : $"CCSDS {kind} (XML)";
    }

    protected override void Open(string name)
    {
        if (name is "OEM" or "OPM" || IsMessage)
        {
            if (kind is not null && (kind, name) is not ("OEM", "OEM"))
                throw new InputException("the file holds more than one message; only OEMs can be combined");
            kind = CcsdsMetadata.CheckKind(name, Version);
            opm = kind == "OPM" ? new OpmMessage(builder) : null;
        }
        else if (kind == "OEM" && name == "METADATA")
        {
            metadata = new CcsdsMetadata(builder);
        }
        else if (name == "STATEVECTOR")
        {
            state.Clear();
        }
    }

    protected override void Set(string key, string value, string? unit)
    {
        if (key == "COMMENT")
            return;
        if (opm is not null)
            opm.Set(key, value, unit, Line);
        else if (metadata is not null && !metadata.Set(key, value, Line))
            throw CcsdsMetadata.Unknown(key);
        else if (CcsdsValues.IsOfState(key))
            state.Set(key, value, unit, Line);
    }

    protected override void Close(string name)
    {
        switch (kind, name)
        {
            case ("OPM", "OPM"):
                opm!.Finish();
                break;
            case ("OEM", "METADATA"):
                (segment, metadata) = (new OemSegment(builder, metadata!), null);
                break;
            case ("OEM", "STATEVECTOR"):
                (segment ?? throw new InputException("a stateVector comes before any metadata"))
                    .Add(state.Read("EPOCH", text => text), state.PositionKm, state.VelocityKmS);
                state.Clear();
                break;
            case ("OEM", "COVARIANCEMATRIX"):
                state.Clear();
                break;
            case ("OEM", "SEGMENT"):
                segment?.End(endsFile: false);
                segment = null;
                break;
        }
    }
}
