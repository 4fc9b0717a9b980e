using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>
/// Says what kind of parent a row picks: none, one that its owner picked lately, or a new one from a stratum of the
/// parent's rows. It has four working columns, in the order of the properties below.
/// </summary>
/// <param name="Strata">The parent's columns that decide a row's stratum, each with its classes.</param>
/// <param name="Model">Draws <see cref="Kind"/> and <see cref="Stratum"/>.</param>
internal sealed record ParentChoice(
    (ColumnPath Path, Binning Classes)[] Strata, int FirstColumn, ConditionalModel Model)
{
    public const int ColumnCount = 4, MostRecent = 4;

    /// <summary>The kinds between these two are places among the recent parents, from 1 for the latest.</summary>
    public const int NewParent = 0, NoParent = MostRecent + 1;

    private const int RowsRemembered = 32;

    public int PreviousStratum => FirstColumn;

    public int RecentCount => FirstColumn + 1;

    public int Kind => FirstColumn + 2;

    public int Stratum => FirstColumn + 3;

    /// <summary>The stratum of each of the parent's rows.</summary>
    public static int[] StrataOf(IEnumerable<(ColumnPath Path, Binning Classes)> strata, JoinedRows parent)
    {
        var ofRow = new int[parent.Count];
        foreach (var (path, classes) in strata)
        {
            for (int row = 0; row < ofRow.Length; row++)
            {
                ofRow[row] = (ofRow[row] * classes.Count) + classes.ClassOf(parent.At(path, row));
            }
        }

        return ofRow;
    }

    /// <summary>Lists the different parents that the rows before this one picked for its owner, latest first.</summary>
    /// <param name="owners">Each row's owner, or null where rows have no history.</param>
    /// <param name="space">Of <see cref="MostRecent"/> cells.</param>
    public static Span<double> Recent(double[]? owners, double[] picks, int row, Span<double> space)
    {
        int count = 0;
        for (int earlier = row - 1; earlier >= Math.Max(0, row - RowsRemembered) && count < MostRecent; earlier--)
        {
            if (owners is null || owners[earlier] != owners[row])
            {
                break;
            }

            if (!double.IsNaN(picks[earlier]) && !space[..count].Contains(picks[earlier]))
            {
                space[count++] = picks[earlier];
            }
        }

        return space[..count];
    }

    public static ParentChoice Load(ModelReader reader, int width) => new(
        reader.ReadList(() => (ColumnPath.Load(reader), Binning.Load(reader))),
        reader.ReadIndex(width - ColumnCount + 1),
        ConditionalModel.Load(reader, width));

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Strata, stratum =>
        {
            stratum.Path.Save(writer);
            stratum.Classes.Save(writer);
        });
        writer.WriteCount(FirstColumn);
        Model.Save(writer);
    }
}
