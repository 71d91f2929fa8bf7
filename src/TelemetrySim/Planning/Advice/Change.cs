using Guidance.Ground.Missions;

namespace TelemetrySim.Planning.Advice;

/// <summary>One key of a mission file, and what to set it to. With no value, the key is to be taken out.</summary>
internal sealed record KeyEdit(string Key, string? Value)
{
    public override string ToString() => Value is null ? $"no {Key}" : $"{Key} = {Value}";
}

/// <summary>A change to a mission.</summary>
/// <param name="Words">What it comes to, such as "arrive 9 h later".</param>
/// <param name="Edits">How to write it.</param>
/// <param name="Mission">What it gives.</param>
internal sealed record Change(string Words, IReadOnlyList<KeyEdit> Edits, Mission Mission)
{
    /// <summary>This, and then a change to the mission that it gives. A key that both set has its later value.</summary>
    internal Change Then(Change next) => new(
        $"{Words}, and {next.Words}", [.. Edits.Where(edit => next.Edits.All(later => later.Key != edit.Key)), .. next.Edits],
        next.Mission);

    public override string ToString() => $"{Words} ({string.Join(", ", Edits)})";
}
