using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;

namespace TelemetrySim.Planning.Advice;

/// <summary>A change to keys that the ground works other things out from, so that the file must be read again.</summary>
/// <param name="Edits">None if it does not apply. Their values are without quotes.</param>
internal sealed record FileChange(string Words, params KeyEdit[] Edits)
{
    /// <summary>None if the file would then be refused.</summary>
    public Change? TypedInto(Mission mission, Ephemeris ephemeris)
    {
        if (mission.Source is not { } source)
            return null;

        source = Edits.Aggregate(source, (file, edit) => file.With(edit.Key, edit.Value));
        KeyEdit[] quoted = [.. Edits.Select(edit => edit.Value is null ? edit : new(edit.Key, $"\"{edit.Value}\""))];
        try
        {
            return new(Words, quoted, MissionFile.Read(source, mission.StartPlace.File ?? "", ephemeris));
        }
        catch (InputException)
        {
            return null;
        }
    }
}
