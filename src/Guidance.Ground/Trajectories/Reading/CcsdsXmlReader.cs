using System.Xml;
using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>An OEM or OPM in XML (CCSDS 505.0), alone or inside an ndm element. Its leaves are the KVN keywords.</summary>
internal sealed class CcsdsXmlReader(XmlReader xml, TrajectoryBuilder builder)
{
    private const int DeepestNesting = 32;

    private readonly CcsdsValues state = new("stateVector");
    private string? kind;
    private OpmMessage? opm;
    private CcsdsMetadata? metadata;
    private OemSegment? segment;

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static string Read(TextFile file, TrajectoryBuilder builder)
    {
        // With the DTD ignored, no entity can name another file or grow without bound.
        var settings =
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, IgnoreComments = true, IgnoreWhitespace = true };
        using var text = new TextFileReader(file);
        using var xml = XmlReader.Create(text, settings);
        var reader = new CcsdsXmlReader(xml, builder);
        try
        {
            return reader.ReadAll();
        }
        catch (XmlException e)
        {
            throw new InputException(
                $"the XML is damaged or cut off: {e.Message}", line: Math.Max(1, e.LineNumber) + text.LinesSkipped);
        }
        catch (InputException e) when (e.File is null)
        {
            throw new InputException(e.Cause, line: Math.Max(1, e.Line ?? reader.Line) + text.LinesSkipped);
        }
    }

    private string ReadAll()
    {
        (string Name, string? Unit)? leaf = null;
        string value = "";
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                (leaf, value) = ((xml.LocalName.ToUpperInvariant(), xml.GetAttribute("units")), "");
                Open(leaf.Value.Name);
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                value = value.Length < 1000 ? value + xml.Value : value;
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                if (leaf is var (name, unit) && value.Length > 0 && name != "COMMENT")
                    Set(name, value.Trim(), unit);
                else
                    Close(xml.LocalName.ToUpperInvariant());
                leaf = null;
            }
        }
        return kind is null ? throw new InputException("the XML holds no OEM or OPM") : $"CCSDS {kind} (XML)";
    }

    private void Open(string name)
    {
        if (xml.Depth > DeepestNesting)
            throw new InputException("the XML is nested too deeply to be an OEM or OPM");
        if (name is "OEM" or "OPM" || (xml.Depth == 0 && name != "NDM")
            || xml.GetAttribute("id") is ['C', 'C', 'S', 'D', 'S', ..])
        {
            if (kind is not null && (kind, name) is not ("OEM", "OEM"))
                throw new InputException("the file holds more than one message; only OEMs can be combined");
            kind = CcsdsMetadata.CheckKind(name, xml.GetAttribute("version") ?? "");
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

    private void Set(string key, string value, string? unit)
    {
        if (opm is not null)
            opm.Set(key, value, unit, Line);
        else if (metadata is not null && !metadata.Set(key, value, Line))
            throw CcsdsMetadata.Unknown(key);
        else if (CcsdsValues.IsOfState(key))
            state.Set(key, value, unit, Line);
    }

    private void Close(string name)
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
