using System.Text.RegularExpressions;
using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>NMEA 0183: positions from GGA and GNS, and dates from RMC and ZDA. No sentence has a whole velocity.</summary>
internal sealed partial class NmeaReader(TextFile file, TrajectoryBuilder builder) : MessageLogReader(file, builder, '$')
{
    /// <summary>How many fields a whole sentence of each kind has, at least.</summary>
    private static readonly Dictionary<string, int> FieldsOf = new() { ["GGA"] = 14, ["GNS"] = 13, ["RMC"] = 12, ["ZDA"] = 6 };

    private readonly NmeaCalendar calendar = new(builder);
    private readonly bool hasChecksums = Checksum().IsMatch(file.Head);
    private long? lastRowAt;
    private bool hasFix, hasRows;

    public static bool Recognises(ReadOnlySpan<char> head) => Start().IsMatch(head);

    protected override bool Take(ReadOnlySpan<char> text)
    {
        var sentence = new NmeaSentence(text);
        if (!FieldsOf.TryGetValue(sentence.Kind, out int fields))
        {
            if (sentence.IsSound is true)
                PassOver(sentence.Kind);
            return true;
        }

        // Where others have a checksum, a sentence without one has been cut.
        return (sentence.IsSound ?? !hasChecksums) && sentence.Count >= fields && sentence.Kind switch
        {
            "GGA" => TakeFix(sentence, sentence[6] is not ("" or "0" or "6" or "7"), separationField: 11),
            "GNS" => TakeFix(sentence, sentence[6].AsSpan().ContainsAnyExcept("NEM"), separationField: 10),
            "RMC" => TakeDate(sentence, RmcDate(sentence[9]), isValid: sentence[2] == "A"),
            _ => TakeDate(sentence, ZdaDate(sentence), isValid: hasFix),
        };
    }

    protected override string Finish()
    {
        if (!hasRows && calendar.HasDate)
            throw new InputException("the log has no GGA or GNS sentence, and RMC gives no height", File.Name);
        calendar.Finish();
        if (!hasChecksums)
            Builder.Warn("the sentences have no checksums, so damage to them cannot be seen");
        return "NMEA 0183";
    }

    /// <summary>Its year has two digits, and GPS began in 1980.</summary>
    private static DateOnly? RmcDate(string ddmmyy) => ddmmyy.Length == 6 && NmeaSentence.Whole(ddmmyy) is { } date
        ? NmeaSentence.Date(1980 + (date + 20) % 100, date / 100 % 100, date / 10_000)
        : null;

    private static DateOnly? ZdaDate(NmeaSentence zda) =>
        NmeaSentence.Date(NmeaSentence.Whole(zda[4]), NmeaSentence.Whole(zda[3]), NmeaSentence.Whole(zda[2]));

    /// <param name="isMeasured">False for no fix, dead reckoning, and a position that was typed in.</param>
    private bool TakeFix(NmeaSentence sentence, bool isMeasured, int separationField)
    {
        hasRows = true;
        long? time = sentence.NanosecondOfDay;
        double? separationM = sentence.Number(separationField);
        if (separationM is null && sentence[separationField].Length > 0)
            return false;
        GeodeticPlace? place = (sentence.Degrees(2, "N", "S"), sentence.Degrees(4, "E", "W"), sentence.Number(9))
            is ({ } latitudeDeg, { } longitudeDeg, { } altitudeM)
            ? new(latitudeDeg, longitudeDeg, (altitudeM + (separationM ?? 0)) / 1000)
            : null;

        // Each talker may repeat the fix.
        if (time is not null && time == lastRowAt && hasFix)
            return true;
        (lastRowAt, hasFix) = (time, isMeasured && time is not null && place is { IsZeros: false, IsOnTheGlobe: true });
        if (!hasFix)
        {
            Builder.SkipRowWithoutFix();
            return true;
        }
        if (sentence.Kind == "GGA" && sentence[10] is not ("M" or "m" or ""))
            throw Coordinates.Unsupported("unit of altitude", sentence[10], "M, for metres");
        if (separationM is null)
            Builder.Warn(GeodeticPlace.NoGeoidWarning);
        calendar.AddFix(time!.Value, place!.Value.EarthFixedKm, File.LineNumber);
        return true;
    }

    /// <returns>False if a receiver that has a fix gives no date.</returns>
    private bool TakeDate(NmeaSentence sentence, DateOnly? date, bool isValid)
    {
        if (date is not { } day || sentence.NanosecondOfDay is not { } time)
            return !isValid;
        if (isValid)
            calendar.AddDate(day, time);
        else
            calendar.AddDoubtfulDate(day, time);
        return true;
    }

    [GeneratedRegex(@"\$[A-Z]{2}(GGA|GNS|RMC|ZDA)," + NotInAComment, RegexOptions.ExplicitCapture)]
    private static partial Regex Start();

    [GeneratedRegex(@"\$[A-Z]{5},[^$*\r\n]{0,120}\*[0-9A-Fa-f]{2}")]
    private static partial Regex Checksum();
}
