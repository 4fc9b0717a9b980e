namespace Simulation.Tables;

/// <summary>The hundred years that two digits stand for. They are the same as in .NET's own calendar.</summary>
internal static class TwoDigitYear
{
    public const int First = 1950, Last = First + 99;

    public static bool Covers(int year) => year is >= First and <= Last;

    public static int ToFull(int twoDigits) => twoDigits + (twoDigits <= Last % 100 ? 2000 : 1900);
}
