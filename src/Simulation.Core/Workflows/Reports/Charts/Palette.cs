using OxyPlot;

namespace Simulation.Reports.Charts;

/// <summary>Blue against orange, which stay apart under every common colour blindness.</summary>
internal static class Palette
{
    public static readonly OxyColor Blue = OxyColor.Parse("#2B6CB0");
    public static readonly OxyColor PaleBlue = OxyColor.Parse("#A9C6E8");
    public static readonly OxyColor Orange = OxyColor.Parse("#DD6B20");
    public static readonly OxyColor Caution = OxyColor.Parse("#8A5A00");
    public static readonly OxyColor Bad = OxyColor.Parse("#B3261E");
    public static readonly OxyColor Ink = OxyColor.Parse("#1F2933");
    public static readonly OxyColor Muted = OxyColor.Parse("#52606D");
    public static readonly OxyColor Rule = OxyColor.Parse("#C5CCD4");
    public static readonly OxyColor Grid = OxyColor.Parse("#EDF0F3");

    private static readonly OxyColor Paper = OxyColor.Parse("#F7F8FA");
    private static readonly OxyColor Navy = OxyColor.Parse("#173F6E");
    private static readonly OxyColor MiddleBlue = OxyColor.Parse("#6C9FD6");
    private static readonly OxyColor Red = OxyColor.Parse("#B83A2E");

    /// <summary>Red at -1, blank at 0, blue at 1.</summary>
    public static OxyColor Diverging(double value) =>
        OxyColor.Interpolate(Paper, value < 0 ? Red : Blue, Math.Min(1, Math.Abs(value)));

    /// <summary>Dark at 0, blank at 1, in bands that read as contours.</summary>
    public static OxyColor Depth(double share)
    {
        const int Bands = 8;
        double band = Math.Floor(Math.Clamp(share, 0, 1) * Bands) / Bands;
        return band < 0.5
            ? OxyColor.Interpolate(Navy, MiddleBlue, 2 * band)
            : OxyColor.Interpolate(MiddleBlue, Grid, (2 * band) - 1);
    }
}
