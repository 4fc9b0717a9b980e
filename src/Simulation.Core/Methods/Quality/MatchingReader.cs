using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Reads a table with the types of the real table's columns.</summary>
internal sealed class MatchingReader(RawTable raw, ReadOptions options, WorkContext context)
{
    /// <summary>The columns in which a date or a time was not one, as 20190789 is not.</summary>
    public List<string> Malformed { get; } = [];

    public Table Read(IReadOnlyList<Column> like)
    {
        var lacking = like.Select(column => column.Name).Except(raw.Names, ColumnNames.Comparer).ToList();
        if (raw.RowCount > 0 && lacking.Count > 0)
        {
            throw new SimulationException(Fault.NotFound, "UnknownColumn",
                $"There is no column {Wording.List(lacking)}. Leave it out with -ExcludeProperty.");
        }

        try
        {
            return Read(like, TypeToMatch);
        }
        catch (SimulationException misfit) when (IsMisfit(misfit))
        {
            return new([.. like.Select(ReadForgivingly)]);
        }
    }

    private static bool IsMisfit(SimulationException exception) => exception.Id == "ValueDoesNotFitType";

    // Any level may turn up in another generator's rows, so categories are read without a list.
    public static ColumnType TypeToMatch(Column real) => real switch
    {
        { IsNumeric: true } or { Type: ColumnType.Identifier } => real.Type,
        { Format: LevelFormat { Numbers: not null } } => ColumnType.Ordinal,
        _ => ColumnType.Nominal,
    };

    private Table Read(IReadOnlyList<Column> like, Func<Column, ColumnType> typeOf)
    {
        var types = like.ToDictionary(column => column.Name, typeOf, ColumnNames.Comparer);
        var matching = options with
        {
            Include = [.. types.Keys],
            Exclude = [],
            Types = [],
            DefaultType = name => new(types[name]),
        };
        return TableReader.Read(raw, matching, context);
    }

    /// <summary>A tool that took 20190731 for a number makes impossible dates. They count as missing.</summary>
    private Column ReadForgivingly(Column real)
    {
        try
        {
            return Read([real], TypeToMatch).Columns[0];
        }
        catch (SimulationException misfit) when (IsMisfit(misfit) && real.IsTime)
        {
            var texts = Read([real], _ => ColumnType.Nominal).Columns[0];
            double CellOf(object text) =>
                GivenValue.ToCell(real.Type, real.Format, text, options.Culture) ?? double.NaN;
            double[] ofLevel = [.. texts.Levels.Select(CellOf)];
            double[] cells = Array.ConvertAll(texts.Values, level => double.IsNaN(level) ? level : ofLevel[(int)level]);
            Malformed.Add(real.Name);
            context.Warn($"Cells of {Wording.Quote(real.Name)} that are no valid date or time count as missing.");
            return new(real.Name, real.Type, cells, real.Format);
        }
    }
}
