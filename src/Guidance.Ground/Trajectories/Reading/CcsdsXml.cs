using System.Xml;
using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Walks a CCSDS message in XML (CCSDS 505.0), whose leaves are the KVN keywords. Names come in upper case.</summary>
internal abstract class CcsdsXml
{
    private const int DeepestNesting = 32;
    private const int LongestValue = 1000;

    private XmlReader xml = null!;

    protected int Line => ((IXmlLineInfo)xml).LineNumber;

    /// <summary>Whether the element being opened is a message, alone or inside an ndm.</summary>
    protected bool IsMessage => (xml.Depth == 0 && Name != "NDM") || xml.GetAttribute("id") is ['C', 'C', 'S', 'D', 'S', ..];

    protected string Version => xml.GetAttribute("version") ?? "";

    private string Name => xml.LocalName.ToUpperInvariant();

    protected void Walk(TextFile file)
    {
        // With the DTD ignored, no entity can name another file or grow without bound.
        var settings =
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, IgnoreComments = true, IgnoreWhitespace = true };
        using var text = new TextFileReader(file);
        using XmlReader reader = xml = XmlReader.Create(text, settings);
        try
        {
            Walk();
        }
        catch (XmlException e)
        {
            throw new InputException(
                $"the XML is damaged or cut off: {e.Message}", line: Math.Max(1, e.LineNumber) + text.LinesSkipped);
        }
        catch (InputException e) when (e.File is null)
        {
            throw new InputException(e.Cause, line: Math.Max(1, e.Line ?? Line) + text.LinesSkipped);
        }
    }

    protected abstract void Open(string name);

    /// <summary>Takes an element that holds only text, in place of <see cref="Close"/>.</summary>
    protected abstract void Set(string key, string value, string? unit);

    protected abstract void Close(string name);

    private void Walk()
    {
        (string Name, string? Unit)? leaf = null;
        string value = "";
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                if (xml.Depth > DeepestNesting)
                    throw new InputException("the XML is nested too deeply to be a CCSDS message");
                (leaf, value) = ((Name, xml.GetAttribute("units")), "");
                Open(leaf.Value.Name);
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                value = value.Length < LongestValue ? value + xml.Value : value;
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                if (leaf is var (name, unit) && value.Length > 0)
                    Set(name, value.Trim(), unit);
                else
                    Close(Name);
                leaf = null;
            }
        }
    }
}
