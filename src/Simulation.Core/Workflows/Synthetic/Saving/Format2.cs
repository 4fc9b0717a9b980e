using Simulation.Forest;
using Simulation.Formats;
using Simulation.Histories;
using Simulation.Rules;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Synthetic;

/// <summary>Says which sections a model's content has. docs/model-file.md describes them.</summary>
internal static class Format2
{
    /// <summary>Only a database's model has this one, and it has none of the others.</summary>
    public static readonly Section DatabaseSection = new("database", 1);

    private static readonly Section TableSection = new("table", 1);
    private static readonly Section ShapeSection = new("shape", 1);
    private static readonly Section SchemaSection = new("schema", 1);
    private static readonly Section ForestSection = new("forest", 1);
    private static readonly Section RulesSection = new("rules", 1);
    private static readonly Section HistoriesSection = new("histories", 1);
    private static readonly Section SpellingSection = new("spelling", 1);

    private static readonly Section[] Sections =
    [
        TableSection,
        ShapeSection,
        SchemaSection,
        ForestSection,
        RulesSection,
        HistoriesSection,
        SpellingSection,
    ];

    public static void Write(SyntheticModel model, SectionWriter sections)
    {
        sections.Write(TableSection, writer => SaveTable(model, writer));
        sections.Write(ShapeSection, model.Shape.Save);
        sections.Write(SchemaSection, model.Schema.Save);
        if (model.Independent is { } independent)
        {
            sections.Write(ForestSection, independent.Forest.Save);
            sections.Write(RulesSection, independent.Plan.Save);
        }
        else
        {
            sections.Write(HistoriesSection, model.Histories!.Save);
        }

        if (model.Spelling is not null)
        {
            sections.Write(SpellingSection, model.Spelling.Save);
        }
    }

    public static SyntheticModel Read(SectionReader sections)
    {
        if (sections.Has(DatabaseSection))
        {
            throw SimulationException.BadData("WrongKindOfModel",
                $"{sections.Source} is the model of a database. Draw from it with New-SyntheticDatabase -Model.");
        }

        sections.RequireOnly(Sections);
        var (rowCount, types) = sections.Read(TableSection, LoadTable);
        var shape = sections.Read(ShapeSection, RowShape.Load);
        var schema = sections.Read(SchemaSection, TableSchema.Load);
        var spelling = sections.Has(SpellingSection) ? sections.Read(SpellingSection, TableSpelling.Load) : null;
        if (sections.Has(HistoriesSection))
        {
            var histories = sections.Read(HistoriesSection, HistoryModel.Load);
            var output = CheckedColumns(histories.OutputColumns, types);
            return new(output, rowCount, histories) { Shape = shape, Schema = schema, Spelling = spelling };
        }

        var forest = sections.Read(ForestSection, ForestModel.Load);
        ModelReader.Require(forest.GivenCount == 0, "a given column");
        var plan = sections.Read(RulesSection, reader => RulePlan.Load(reader, forest.Columns.Length));
        var columns = CheckedColumns(plan.ColumnsOver(forest.Columns), types);
        return new(new(columns, rowCount, forest, plan)) { Shape = shape, Schema = schema, Spelling = spelling };
    }

    /// <summary>Joins a loaded model's columns to their types, and refuses names that no table can have.</summary>
    public static ModelColumn[] CheckedColumns(IReadOnlyList<OutputColumn> columns, ColumnType[] types)
    {
        string[] names = [.. columns.Select(column => column.Name)];
        ModelReader.Require(names.Length == types.Length && names.Length > 0, "a list of columns");
        ModelReader.Require(HeaderNames.MakeUnique(names, new()).SequenceEqual(names), "a column's name");
        return [.. names.Zip(types, (name, type) => new ModelColumn(name, type))];
    }

    private static void SaveTable(SyntheticModel model, ModelWriter writer)
    {
        writer.WriteCount(model.RowCount);
        writer.WriteList(model.Columns, column => writer.WriteCount((int)column.Type));
    }

    private static (int RowCount, ColumnType[] Types) LoadTable(ModelReader reader) =>
        (reader.ReadCount(), reader.ReadList(reader.ReadEnum<ColumnType>));
}
