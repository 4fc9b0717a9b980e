using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>
/// What a source declares about one column. A size that it does not declare is null. Any of it may come from a
/// stranger's model file, so no text here is ever sent to a database as it stands.
/// </summary>
/// <param name="NativeName">The source's own name for the type, such as nvarchar or Int32, without its sizes.</param>
internal sealed record ColumnSchema(string Name, NativeKind Kind, string NativeName)
{
    /// <summary>The most characters that a text may have, or the most bytes of a binary value.</summary>
    public int? Length { get; init; }

    /// <summary>The most digits that a decimal may have in all.</summary>
    public int? Precision { get; init; }

    /// <summary>The digits after the decimal point. Some databases allow a negative scale: -2 means hundreds.</summary>
    public int? Scale { get; init; }

    /// <summary>The digits after the point in the seconds of a time.</summary>
    public int? SecondDecimals { get; init; }

    /// <summary>The size of the smallest signed integer, or floating-point number, that holds every value.</summary>
    public int? Bytes { get; init; }

    public bool IsNullable { get; init; } = true;

    public TextContent Content { get; init; }

    /// <summary>The values of an enum, in their order. Empty for other columns.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>Whether the database takes two texts that differ only in case as equal.</summary>
    public bool IgnoresCase { get; init; }

    /// <summary>Whether the database numbers new rows in this column.</summary>
    public bool IsIdentity { get; init; }

    /// <summary>The default value, in the SQL of the table's engine.</summary>
    public string? Default { get; init; }

    /// <summary>What the database computes the column from, in the SQL of the table's engine.</summary>
    public string? Computed { get; init; }

    /// <summary>What most cells that were read as missing held, such as an empty text. Null if that was NULL.</summary>
    public string? MissingText { get; init; }

    /// <summary>How the source wrote its dates or numbers, where it stored them as text.</summary>
    public ColumnSpelling? Spelling { get; init; }

    public static ColumnSchema Load(ModelReader reader) =>
        new(reader.ReadText(), reader.ReadEnum<NativeKind>(), reader.ReadText())
        {
            Length = LoadSize(reader, least: 0),
            Precision = LoadSize(reader, least: 0),
            Scale = LoadSize(reader, least: int.MinValue),
            SecondDecimals = LoadSize(reader, least: 0),
            Bytes = LoadSize(reader, least: 1),
            IsNullable = reader.ReadBool(),
            Content = reader.ReadEnum<TextContent>(),
            Labels = reader.ReadList(reader.ReadText),
            IgnoresCase = reader.ReadBool(),
            IsIdentity = reader.ReadBool(),
            Default = reader.ReadOptionalText(),
            Computed = reader.ReadOptionalText(),
            MissingText = reader.ReadOptionalText(),
            Spelling = reader.ReadBool() ? ColumnSpelling.Load(reader) : null,
        };

    public void Save(ModelWriter writer)
    {
        writer.WriteText(Name);
        writer.WriteCount((int)Kind);
        writer.WriteText(NativeName);
        SaveSize(writer, Length);
        SaveSize(writer, Precision);
        SaveSize(writer, Scale);
        SaveSize(writer, SecondDecimals);
        SaveSize(writer, Bytes);
        writer.WriteBool(IsNullable);
        writer.WriteCount((int)Content);
        writer.WriteList(Labels, writer.WriteText);
        writer.WriteBool(IgnoresCase);
        writer.WriteBool(IsIdentity);
        writer.WriteOptionalText(Default);
        writer.WriteOptionalText(Computed);
        writer.WriteOptionalText(MissingText);
        writer.WriteBool(Spelling is not null);
        Spelling?.Save(writer);
    }

    private static int? LoadSize(ModelReader reader, int least)
    {
        if (!reader.ReadBool())
        {
            return null;
        }

        long size = reader.ReadLong();
        ModelReader.Require(size >= least && size <= int.MaxValue, "a column's size");
        return (int)size;
    }

    private static void SaveSize(ModelWriter writer, int? size)
    {
        writer.WriteBool(size is not null);
        if (size is { } declared)
        {
            writer.WriteLong(declared);
        }
    }
}
