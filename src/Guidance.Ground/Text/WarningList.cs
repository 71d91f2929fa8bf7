namespace Guidance.Ground.Text;

/// <summary>What a reader had to assume about one file: each thing once, and only the first few.</summary>
internal sealed class WarningList(string? file)
{
    private const int Most = 10;

    private readonly List<string> warnings = [];

    public IReadOnlyList<string> All => warnings;

    public void Add(string warning)
    {
        warning = file is null ? warning : $"{file}: {warning}";
        if (warnings.Count < Most && !warnings.Contains(warning))
            warnings.Add(warning);
    }
}
