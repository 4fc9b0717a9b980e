using Parquet.Schema;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>The schema of a file that is to be written, and a writer for each of its leaves, in order.</summary>
internal sealed class ParquetLayout
{
    private readonly List<ParquetColumnWriter> writers = [];
    private readonly List<string> changed = [];
    private readonly IReadOnlyList<OutputColumn> columns;
    private readonly TableSchema declared;

    public ParquetLayout(IReadOnlyList<OutputColumn> columns, WriteOptions options, WorkContext context)
    {
        (this.columns, declared) = (columns, options.Schema);
        Schema = new([.. options.Shape.Arrange(columns).SelectMany(field => Fields(field, field.Name, structs: []))]);
        if (changed.Count > 0)
        {
            context.Warn($"Some columns are written in another type than their source's: {Wording.List(changed, 20)}.");
        }
    }

    public ParquetSchema Schema { get; }

    public IReadOnlyList<ParquetColumnWriter> Writers => writers;

    private List<Field> Fields(RowField field, string name, RowField[] structs)
    {
        if (field.Column < 0)
        {
            var members = field.Children.SelectMany(child => Fields(child, child.Name, [.. structs, field]));
            return [new StructField(name, [.. members])];
        }

        // No type is a plain value in some rows and a struct in others, so such members get dotted names.
        var dotted = field.Children.SelectMany(child => Fields(child, $"{name}.{child.Name}", structs));
        return [Leaf(field, name, structs), .. dotted];
    }

    private Field Leaf(RowField field, string name, RowField[] structs)
    {
        var column = columns[field.Column];
        var native = declared.Find(column.Name);
        var choice = new ParquetTypeChoice(column, field.Value, native);
        bool isRequired = native is { IsNullable: false } && structs.Length == 0 && !choice.IsList;
        var leaf = choice.Encoder.NewField(choice.IsList ? ListField.ElementName : name, isNullable: !isRequired);
        writers.Add(new(column, choice.Encoder)
        {
            Position = field.Column,
            Structs = structs,
            IsList = choice.IsList,
            IsRequired = isRequired,
            Field = leaf,
        });
        if (choice.DiffersFromDeclared)
        {
            changed.Add($"{column.Name} ({writers[^1].TypeName})");
        }

        return choice.IsList ? new ListField(name, leaf) : leaf;
    }
}
