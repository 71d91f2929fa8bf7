namespace Guidance.Core.Messages;

/// <summary>The rows of a launch, read as lists. Whoever put them here has checked them.</summary>
internal sealed class LaunchTable
{
    private readonly LaunchLoad[] rows = new LaunchLoad[LaunchLoad.MaxCount];

    public AscentTarget Target { get; private set; }

    /// <summary>The index of the last stage, which is the flight's first vehicle.</summary>
    public int Top { get; private set; }

    /// <summary>The flight's second vehicle, if it has one. It finishes the ascent if the first one's engine fails.</summary>
    public Vehicle? Reserve { get; set; }

    /// <summary>The index of the highest stage that may fly, which is the reserve if there is one.</summary>
    public int Last => Reserve is null ? Top : Top + 1;

    public int Tilts { get; private set; }

    public int Jettisons { get; private set; }

    public LauncherStage Stage(int index) => index <= Top
        ? rows[index].Stage.GetValueOrDefault()
        : LauncherStage.Of(Reserve.GetValueOrDefault(), Stage(Top).IgnitionDelay);

    public TiltPoint Tilt(int index) => rows[index].Tilt.GetValueOrDefault();

    public Jettison Jettison(int index) => rows[index].Jettison.GetValueOrDefault();

    public void Set(in LaunchLoad row)
    {
        rows[row.Index] = row;
        Target = rows[0].Target.GetValueOrDefault();
        Top = Tilts = Jettisons = 0;
        for (int index = 0; index < Target.Rows; index++)
        {
            Top = index == Top + 1 && rows[index].Stage is not null ? index : Top;
            Tilts += index == Tilts && rows[index].Tilt is not null ? 1 : 0;
            Jettisons += index == Jettisons && rows[index].Jettison is not null ? 1 : 0;
        }
    }
}
