using Guidance.Ground.Text;
using TelemetrySim.Campaigns;

namespace Guidance.Cli.Campaigns;

/// <summary>What is kept of a campaign that was stopped.</summary>
internal static class UnfinishedCampaign
{
    /// <summary>Returns the path. It is always a new file, since an earlier one may hold more.</summary>
    public static string Save(Campaign campaign, IEnumerable<FlightRow> finished, string wholePath)
    {
        string path = FileKind.New.FreePath($"{Path.ChangeExtension(wholePath, null)}-unfinished.csv");
        OutputFile.Write(
            path, FileKind.New, text => CampaignCsv.Write(text, finished.OrderBy(row => row.Seed), campaign.Fingerprint));
        return path;
    }
}
