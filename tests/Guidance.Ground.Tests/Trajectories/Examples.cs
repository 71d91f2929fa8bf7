using System.Text;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tests.Trajectories;

/// <summary>One straight path in every format: from (7000, 100, -200) km at (1, 7.5, 0.25) km/s, 2026-04-02 00:00 UTC.</summary>
internal static class Examples
{
    public const string Oem = """
        CCSDS_OEM_VERS = 2.0
        CREATION_DATE = 2026-04-01T00:00:00
        ORIGINATOR = TEST
        META_START
        OBJECT_NAME = PROBE
        OBJECT_ID = 1
        CENTER_NAME = EARTH
        REF_FRAME = EME2000
        TIME_SYSTEM = UTC
        START_TIME = 2026-04-02T00:00:00
        STOP_TIME = 2026-04-02T00:02:00
        META_STOP
        2026-04-02T00:00:00 7000.0 100.0 -200.0 1.00 7.50 0.25
        2026-04-02T00:01:00 7060.0 550.0 -185.0 1.00 7.50 0.25
        2026-04-02T00:02:00 7120.0 1000.0 -170.0 1.00 7.50 0.25

        """;

    public const string Opm = """
        CCSDS_OPM_VERS = 3.0
        OBJECT_NAME = PROBE
        CENTER_NAME = EARTH
        REF_FRAME = ICRF
        TIME_SYSTEM = UTC
        EPOCH = 2026-04-02T00:00:00
        X = 7000 [km]
        Y = 100
        Z = -200
        X_DOT = 1.00
        Y_DOT = 7.50
        Z_DOT = 0.25

        """;

    public const string OemXml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <oem id="CCSDS_OEM_VERS" version="3.0"><header><COMMENT>a</COMMENT></header><body><segment>
        <metadata><OBJECT_NAME>PROBE</OBJECT_NAME><CENTER_NAME>EARTH</CENTER_NAME><REF_FRAME>GCRF</REF_FRAME>
        <TIME_SYSTEM>UTC</TIME_SYSTEM></metadata><data>
        <stateVector><EPOCH>2026-092T00:00:00</EPOCH><X units="km">7000</X><Y>100</Y><Z>-200</Z>
        <X_DOT>1</X_DOT><Y_DOT>7.5</Y_DOT><Z_DOT>0.25</Z_DOT><X_DDOT>0</X_DDOT></stateVector>
        <stateVector><EPOCH>2026-092T00:02:00</EPOCH><X>7120</X><Y>1000</Y><Z>-170</Z>
        <X_DOT>1</X_DOT><Y_DOT>7.5</Y_DOT><Z_DOT>0.25</Z_DOT></stateVector>
        <covarianceMatrix><EPOCH>2026-092T00:00:00</EPOCH><CX_X>1</CX_X></covarianceMatrix>
        <covarianceMatrix><EPOCH>2026-092T00:02:00</EPOCH><CX_X>1</CX_X></covarianceMatrix>
        </data></segment></body></oem>
        """;

    public const string Horizons = """
        Target body name: Probe (-1)                      {source: test}
        Center body name: Earth (399)                     {source: DE441}
        Center-site name: BODY CENTER
        Output units    : KM-S
        Output type     : GEOMETRIC cartesian states
        Reference frame : ICRF
        ****************
        JDUT
           X     Y     Z
           VX    VY    VZ
           LT    RG    RR
        ****************
        $$SOE
        2461132.500000000 = A.D. 2026-Apr-02 00:00:00.0000 UTC [del_T= 69.185634 s]
         X = 7.000E+03 Y = 1.000E+02 Z =-2.000E+02
         VX= 1.000E+00 VY= 7.500E+00 VZ= 2.500E-01
         LT= 1 RG= 2 RR= 3
        2461132.501388889 = A.D. 2026-Apr-02 00:02:00.0000 UTC [del_T= 69.185634 s]
         X = 7.120E+03 Y = 1.000E+03 Z =-1.700E+02
         VX= 1.000E+00 VY= 7.500E+00 VZ= 2.500E-01
         LT= 1 RG= 2 RR= 3
        $$EOE

        """;

    public const string Stk = """
        stk.v.11.0
        # WrittenBy a test
        BEGIN Ephemeris
        NumberOfEphemerisPoints 3
        ScenarioEpoch 1 Apr 2026 23:00:00.000000
        CentralBody Earth
        CoordinateSystem J2000
        EphemerisTimePosVel
        3600 7.0e6 1.0e5 -2.0e5 1000 7500 250
        3660 7.06e6 5.5e5 -1.85e5 1000 7500 250
        3720 7.12e6 1.0e6 -1.7e5 1000 7500 250
        END Ephemeris

        """;

    public const string Csv = """
        epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s
        2026-04-02T00:00:00Z,7000.0,100.0,-200.0,1.00,7.50,0.25
        2026-04-02T00:01:00Z,7060.0,550.0,-185.0,1.00,7.50,0.25
        2026-04-02T00:02:00Z,7120.0,1000.0,-170.0,1.00,7.50,0.25

        """;

    public static readonly StateVector First = new(Epoch.Parse("2026-04-02T00:00:00Z"), new(7000, 100, -200), new(1, 7.5, 0.25));

    public static Trajectory Read(string text)
    {
        using var file = new TextFile(new MemoryStream(Encoding.UTF8.GetBytes(text)), "f");
        return TrajectoryFile.Read(file);
    }

    /// <summary>As Replace, but a test whose edit misses fails.</summary>
    public static string With(this string text, string old, string replacement)
    {
        Assert.That(text, Does.Contain(old));
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static void AssertIsThePath(string text)
    {
        Trajectory trajectory = Read(text);
        AssertNear(trajectory.States[0], First, 1e-7);
        StateVector later = new(First.Epoch.AddSeconds(90), First.PositionKm + First.VelocityKmS * 90, First.VelocityKmS);
        AssertNear(trajectory.At(later.Epoch), later, 1e-6);
    }

    public static void AssertNear(StateVector actual, StateVector expected, double km, double? kmS = null)
    {
        Assert.That(actual.Epoch.SecondsSince(expected.Epoch), Is.Zero.Within(2e-6), "time");
        Assert.That((actual.PositionKm - expected.PositionKm).Length, Is.LessThanOrEqualTo(km), "position");
        Assert.That((actual.VelocityKmS - expected.VelocityKmS).Length, Is.LessThanOrEqualTo(kmS ?? km), "velocity");
    }

    public static void AssertRefused(string text, int? line, string cause)
    {
        InputException error = Assert.Throws<InputException>(() => Read(text));
        Assert.That(error.Message, Does.StartWith(line is null ? "f: " : $"f:{line}: ").And.Contain(cause));
    }
}
