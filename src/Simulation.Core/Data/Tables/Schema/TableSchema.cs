using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>
/// What a source declares about a table: its columns' types and its keys. It plays the part of SDV's metadata. A source
/// that declares nothing, such as a CSV file, has the <see cref="Empty"/> schema. A key is a list of column names.
/// </summary>
internal sealed record TableSchema(IReadOnlyList<ColumnSchema> Columns)
{
    public static TableSchema Empty { get; } = new([]);

    /// <summary>Empty when the table has no primary key.</summary>
    public IReadOnlyList<string> PrimaryKey { get; init; } = [];

    /// <summary>The unique keys other than the primary key.</summary>
    public IReadOnlyList<IReadOnlyList<string>> UniqueKeys { get; init; } = [];

    public IReadOnlyList<ForeignKey> ForeignKeys { get; init; } = [];

    public IReadOnlyList<TableCheck> Checks { get; init; } = [];

    public IReadOnlyList<TableIndex> Indexes { get; init; } = [];

    /// <summary>The database engine whose type names and SQL these are, such as PostgreSQL. Otherwise empty.</summary>
    public string Engine { get; init; } = "";

    /// <summary>What the table is called in that engine's database. Null for other sources.</summary>
    public QualifiedName? NativeName { get; init; }

    public static TableSchema Load(ModelReader reader)
    {
        var schema = new TableSchema(reader.ReadList(() => ColumnSchema.Load(reader)))
        {
            PrimaryKey = reader.ReadList(reader.ReadText),
            UniqueKeys = reader.ReadList(() => reader.ReadList(reader.ReadText)),
            ForeignKeys = reader.ReadList(() => ForeignKey.Load(reader)),
            Checks = reader.ReadList(() => TableCheck.Load(reader)),
            Indexes = reader.ReadList(() => TableIndex.Load(reader)),
            Engine = reader.ReadText(),
            NativeName = reader.ReadBool() ? new(reader.ReadText(), reader.ReadText()) : null,
        };
        var names = schema.Columns.Select(column => column.Name).ToHashSet(ColumnNames.Comparer);
        ModelReader.Require(names.Count == schema.Columns.Count, "a repeated column");

        bool IsKey(IReadOnlyList<string> key) =>
            key.Count > 0 && key.All(names.Contains) && key.Distinct(ColumnNames.Comparer).Count() == key.Count;
        ModelReader.Require(schema.PrimaryKey.Count == 0 || IsKey(schema.PrimaryKey), "a primary key");
        ModelReader.Require(schema.UniqueKeys.All(IsKey), "a unique key");
        ModelReader.Require(schema.ForeignKeys.All(key => IsKey(key.Columns)), "a foreign key");
        return schema;
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Columns, column => column.Save(writer));
        writer.WriteList(PrimaryKey, writer.WriteText);
        writer.WriteList(UniqueKeys, key => writer.WriteList(key, writer.WriteText));
        writer.WriteList(ForeignKeys, key => key.Save(writer));
        writer.WriteList(Checks, check => check.Save(writer));
        writer.WriteList(Indexes, index => index.Save(writer));
        writer.WriteText(Engine);
        writer.WriteBool(NativeName is not null);
        if (NativeName is not null)
        {
            writer.WriteText(NativeName.Namespace);
            writer.WriteText(NativeName.Name);
        }
    }

    /// <summary>What is declared about the column of that name, or null.</summary>
    public ColumnSchema? Find(string name) =>
        Columns.FirstOrDefault(column => ColumnNames.Comparer.Equals(column.Name, name));

    /// <summary>The schema of these columns alone. A key that loses one of its columns is dropped.</summary>
    public TableSchema KeepOnly(IEnumerable<string> names)
    {
        if (Columns.Count == 0)
        {
            return this;
        }

        var kept = names.ToHashSet(ColumnNames.Comparer);
        return this with
        {
            Columns = [.. Columns.Where(column => kept.Contains(column.Name))],
            PrimaryKey = PrimaryKey.All(kept.Contains) ? PrimaryKey : [],
            UniqueKeys = [.. UniqueKeys.Where(key => key.All(kept.Contains))],
            ForeignKeys = [.. ForeignKeys.Where(key => key.Columns.All(kept.Contains))],
        };
    }
}
