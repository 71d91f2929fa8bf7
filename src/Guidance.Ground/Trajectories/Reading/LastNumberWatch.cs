using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Notices a file that was cut inside its very last number, in formats that have no closing line to miss.</summary>
internal sealed class LastNumberWatch(TextFile file, TrajectoryBuilder builder)
{
    private int shortest = int.MaxValue;
    private int longest;
    private int seen;

    /// <summary>Takes the number that ends the current line.</summary>
    public void See(string number)
    {
        int point = number.AsSpan().IndexOfAny('.', ',');
        int decimals = point < 0 ? 0 : number.Length - point;
        if (!file.LineWasEnded && seen > 0 && decimals < shortest)
        {
            string evidence = $"it stops at {UserText.Quoted(number)}, which is shorter than the numbers above it";
            if (seen > 1 && shortest == longest)
                throw new InputException($"the file is cut off: {evidence} (if it is whole, end it with a line break)");
            builder.Warn($"the file may be cut off: {evidence}");
        }
        (shortest, longest, seen) = (Math.Min(shortest, decimals), Math.Max(longest, decimals), seen + 1);
    }
}
