using Guidance.Ground.Missions.Toml;

namespace Guidance.Ground.Missions;

/// <summary>Reads [dispersions].</summary>
internal static class DispersionsTable
{
    private static readonly Bounds SmallShares = new("0 %", "10 %");
    private static readonly Bounds LargeShares = new("0 %", "30 %");
    private static readonly Bounds Pointings = new("0 deg", "10 deg");
    private static readonly Bounds Ventings = new("0 m/s2", "0.01 m/s2");

    public static Dispersions Read(Section root)
    {
        Section table = root.Table("dispersions", "thrust", "isp", "pointing", "tail_off", "mass", "venting", "sunlight");
        return new(
            table.Si("thrust", SmallShares, "1 %"),
            table.Si("isp", SmallShares, "0.2 %"),
            table.Si("pointing", Pointings, "0.2 deg"),
            table.Si("tail_off", LargeShares, "10 %"),
            table.Si("mass", SmallShares, "0.1 %"),
            table.Si("venting", Ventings, "5e-5 m/s2"),
            table.Si("sunlight", LargeShares, "20 %"));
    }
}
