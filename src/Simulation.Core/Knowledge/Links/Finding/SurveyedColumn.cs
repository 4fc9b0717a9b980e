using Simulation.Tables;

namespace Simulation.Links;

/// <summary>A column, with what the search for links knows about its name and its values.</summary>
internal sealed class SurveyedColumn(SurveyedTable table, int position, KeyName name)
{
    public SurveyedTable Table { get; } = table;

    public int Position { get; } = position;

    public Column Column { get; } = table.Source.Table.Columns[position];

    public KeyName Name { get; } = name;

    public ColumnValues Values { get; } = new(table.Source.Table.Columns[position]);

    /// <summary>Whether it alone is its table's primary key.</summary>
    public bool IsPrimary => Table.PrimaryKey is [var only] && only == this;

    /// <summary>As Id, OrderId and line_id are in the tables Orders and order_lines.</summary>
    public bool IsNamedForOwnTable { get; } = name.SaysKey && !name.SaysRelative
        && (name.Subject.IsEmpty || name.SaysRowNumber
            || name.Subject.IsSameAs(table.Title.Subject) || name.Subject.IsSameAs(table.Title.Whole)
            || table.Title.Subject.EndsWith(name.Subject)
            || (name.Subject.Words.Length == 1 && name.Subject.Abbreviates(table.Title.Subject)));

    /// <summary>As in "Orders.CustomerId".</summary>
    public string Text => $"{Table.Source.Name}.{Column.Name}";
}
