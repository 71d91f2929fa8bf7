using System.Globalization;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Interpolation;

namespace Guidance.Ground.Trajectories;

/// <summary>
/// Writes a CCSDS OEM in KVN form: Earth-centred ICRF, UTC. It keeps to what GMAT reads, which is version 1.0, Lagrange
/// interpolation and segments that do not overlap.
/// </summary>
internal static class OemWriter
{
    /// <summary>
    /// Writes a simulated flight. It is dated by its last state, so that one flight always gives the same bytes.
    /// </summary>
    /// <param name="segments">Runs of states in order of time. Start a new one where a burn starts or ends.</param>
    public static void Write(
        TextWriter output, string name, IEnumerable<IReadOnlyList<StateVector>> segments, params IEnumerable<string> comments)
    {
        var flight = new Trajectory(
            name, segments.Where(states => states.Count > 0).Select(states => new Segment(states)));
        Write(output, flight, comments, created: flight.Segments.Select(segment => (Epoch?)segment.End).Max());
    }

    /// <returns>How many states were written.</returns>
    internal static int Write(TextWriter output, Trajectory trajectory, IEnumerable<string> comments, Epoch? created)
    {
        const string Derived = "Velocities are derived from the positions.";
        output.Header("OEM", "1.0", trajectory.HasVelocity ? comments : comments.Append(Derived), created);
        int count = 0;
        foreach (Segment arc in OemLayout.Of(trajectory))
        {
            WriteMetadata(output, trajectory.Name, arc);
            foreach (var (time, (_, r, v)) in Kvn.Rows(arc))
            {
                output.Write(string.Create(
                    CultureInfo.InvariantCulture, $"{time} {r.X:F9} {r.Y:F9} {r.Z:F9} {v.X:F12} {v.Y:F12} {v.Z:F12}\n"));
                count++;
            }
        }
        return count;
    }

    private static void WriteMetadata(TextWriter output, string objectName, Segment arc)
    {
        output.Write("\nMETA_START\n");
        output.Metadata(objectName);
        output.Keyword("START_TIME", Kvn.Time(arc.Start));
        output.Keyword("STOP_TIME", Kvn.Time(arc.End));
        output.Keyword("INTERPOLATION", "LAGRANGE");
        // GMAT and Orekit both need more states than the degree.
        output.Keyword("INTERPOLATION_DEGREE", $"{Kvn.Rows(arc).Take(PlainInterpolation.Degree + 1).Count() - 1}");
        output.Write("META_STOP\n\n");
    }
}
