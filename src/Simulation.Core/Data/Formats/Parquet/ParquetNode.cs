using Parquet.Meta;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>A group or a leaf in a Parquet file's schema. Only leaves store values.</summary>
internal sealed class ParquetNode
{
    private ParquetNode(Queue<SchemaElement> elements, ParquetNode? parent)
    {
        (Element, Parent) = (elements.Dequeue(), parent);
        if (parent is not null)
        {
            Path = [.. parent.Path, Element.Name];
            DefinitionLevel = parent.DefinitionLevel + (Element.RepetitionType == FieldRepetitionType.REQUIRED ? 0 : 1);
            RepetitionLevel = parent.RepetitionLevel + (IsRepeated ? 1 : 0);
        }

        if (Path.Length > RowShape.Deepest)
        {
            throw new InvalidDataException($"Its columns are nested more than {RowShape.Deepest} deep.");
        }

        var children = new List<ParquetNode>();
        while (children.Count < Element.NumChildren)
        {
            children.Add(new(elements, this));
        }

        Children = children;
        bool isLeaf = children.Count == 0 && Element.Type is not null;
        Leaves = isLeaf ? [this] : [.. children.SelectMany(child => child.Leaves)];
        Decoder = isLeaf ? ParquetDecoders.For(Element) : null;
    }

    public SchemaElement Element { get; }

    public ParquetNode? Parent { get; }

    public string[] Path { get; } = [];

    public IReadOnlyList<ParquetNode> Children { get; }

    public ParquetNode[] Leaves { get; }

    /// <summary>Null for a group, and for a leaf that is binary or of an unknown type.</summary>
    public ParquetDecoder? Decoder { get; }

    /// <summary>How many nodes on the path may be absent. A cell with a lower level lacks this one.</summary>
    public int DefinitionLevel { get; }

    /// <summary>How many nodes on the path repeat. A cell with this level starts a further item of this one.</summary>
    public int RepetitionLevel { get; }

    public bool IsRepeated => Element.RepetitionType == FieldRepetitionType.REPEATED;

    /// <summary>Whether it is a list or a map. A map is a list of keys with their values.</summary>
    public bool IsCollection => Children is [{ IsRepeated: true }]
        && (Element.LogicalType is { LIST: not null } or { MAP: not null }
            || Element.ConvertedType is ConvertedType.LIST or ConvertedType.MAP or ConvertedType.MAP_KEY_VALUE);

    /// <summary>Whether it is a plain group of named members.</summary>
    public bool IsStruct => Children.Count > 0 && !IsCollection && Element.LogicalType is null;

    /// <summary>
    /// What a collection holds. That is the repeated node's only child, except in the older layouts that the format
    /// lists among its "backward-compatibility rules".
    /// </summary>
    public ParquetNode Item => Children[0] is { Children: [var only], Element.Name: var name }
        && name != "array" && name != $"{Element.Name}_tuple" ? only : Children[0];

    public bool IsReadable =>
        Decoder is not null || ((IsStruct || IsCollection) && Children.All(child => child.IsReadable));

    /// <summary>Such as Int32, Binary or List of String.</summary>
    public string TypeName => IsRepeated ? ParquetTypeNames.ListOf(OwnTypeName) : OwnTypeName;

    private string OwnTypeName =>
        IsCollection ? ParquetTypeNames.ListOf(Item == Children[0] ? Item.OwnTypeName : Item.TypeName)
        : IsStruct ? $"({string.Join(", ", Children.Select(child => child.TypeName))})"
        : Decoder?.TypeName ?? ParquetDecoders.NameOfUnreadable(Element);

    /// <param name="schema">A file's schema, which lists its nodes depth first.</param>
    public static ParquetNode RootOf(IEnumerable<SchemaElement> schema) => new(new(schema), parent: null);

    /// <summary>The nodes that become a table's columns. A struct's members are columns of their own.</summary>
    public IEnumerable<ParquetNode> Columns() =>
        Children.SelectMany(child => child is { IsStruct: true, IsRepeated: false } ? child.Columns() : [child]);
}
