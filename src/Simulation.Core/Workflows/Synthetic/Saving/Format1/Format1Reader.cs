using Simulation.Forest;
using Simulation.Rules;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Synthetic;

/// <summary>
/// Reads the content that release 1.1 wrote. This folder is frozen: a change would change the rows of users' files.
/// Trees, rules and cell formats have the same bytes as in version 1 of format 2's sections, and share their readers.
/// </summary>
internal static class Format1Reader
{
    public static SyntheticModel Read(byte[] content)
    {
        var reader = new ModelReader(content, SectionReader.CellFormats);
        int rowCount = reader.ReadCount();
        var types = reader.ReadList(reader.ReadEnum<ColumnType>);
        var forest = ForestModel.Load(reader, LoadColumn);
        var plan = RulePlan.Load(reader, forest.Columns.Length);
        var columns = Format2.CheckedColumns(plan.ColumnsOver(forest.Columns), types);
        var shape = RowShape.Load(reader);
        ModelReader.Require(reader.IsAtEnd, "an ending");
        return new(new(columns, rowCount, forest, plan)) { Shape = shape, FormatVersion = 1 };
    }

    private static ForestColumn LoadColumn(ModelReader reader, OutputColumn[] columns, IReadOnlyList<int> binCounts)
    {
        int position = reader.ReadIndex(columns.Length);
        var (type, values, counts) = EmpiricalMarginal.LoadValues(reader, columns[position].Format);
        var marginal = Format1Marginal.Of(type, values, counts);
        var trees = reader.ReadList(() => DonorTree.Load(reader, binCounts, marginal, mayCopy: false));
        ModelReader.Require(trees.Length is > 0 and <= ForestColumn.MostTrees, "a column");
        return new(position, marginal, new(trees), reader.ReadList(() => Exclusion.Load(reader, binCounts)));
    }
}
