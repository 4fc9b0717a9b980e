using System.Globalization;
using Parquet;
using Simulation.Formats.Json;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>
/// Gives one column's value in row after row. A list or a map becomes JSON, put together from its leaves' levels as in
/// Melnik et al., "Dremel: Interactive Analysis of Web-Scale Datasets" (2010).
/// </summary>
internal sealed class ParquetColumnReader
{
    private readonly ParquetNode node;
    private readonly Dictionary<ParquetNode, ParquetLeafReader> leaves;
    private readonly ParquetLeafReader? firstLeaf;
    private readonly bool isList;

    public ParquetColumnReader(ParquetNode node, string name)
    {
        this.node = node;
        isList = node.IsRepeated || node.IsCollection;
        leaves = node.IsReadable ? node.Leaves.ToDictionary(leaf => leaf, leaf => leaf.Decoder!.NewReader(leaf)) : [];
        firstLeaf = node.IsReadable ? leaves[node.Leaves[0]] : null;
        UnreadableType = node.IsReadable ? null : node.TypeName;

        var single = isList ? null : node.Decoder;
        var kind = node.IsReadable ? single?.Kind ?? NativeKind.Text
            : node.TypeName == ParquetTypeNames.Binary ? NativeKind.Binary
            : NativeKind.Other;
        Schema = new(name, kind, node.TypeName)
        {
            Precision = single?.Precision,
            Scale = single?.Scale,
            SecondDecimals = single?.SecondDecimals,
            Bytes = single?.Bytes,
            Content = isList || node.TypeName == ParquetTypeNames.Json ? TextContent.Json : TextContent.Plain,
            IsNullable = node.DefinitionLevel > 0,
        };
    }

    public ColumnSchema Schema { get; }

    /// <summary>The type's name, if the column cannot be read. Its values are then null.</summary>
    public string? UnreadableType { get; private set; }

    /// <inheritdoc cref="ParquetLeafReader.LostCount"/>
    public long LostCount => leaves.Values.Sum(leaf => leaf.LostCount);

    public ColumnShape Shape
    {
        get
        {
            // A column that had to be renamed has no place to go back to.
            bool keepsPlace = Schema.Name == string.Join('.', node.Path) && node.Path.All(RowField.IsUsableName);
            var value = isList ? ValueShape.List : Schema.Kind == NativeKind.Text ? ValueShape.Text : default;
            return new(Schema.Name, keepsPlace ? node.Path : [Schema.Name], value);
        }
    }

    /// <summary>The dotted names of the structs around the column that some row has lacked.</summary>
    public IEnumerable<string> AbsentStructs()
    {
        for (var group = node.Parent!; group.Parent is not null; group = group.Parent)
        {
            if (firstLeaf?.LowestDefinition < group.DefinitionLevel)
            {
                yield return string.Join('.', group.Path);
            }
        }
    }

    public void Load(ParquetRowGroupReader group)
    {
        try
        {
            foreach (var leaf in leaves.Values.Where(_ => UnreadableType is null))
            {
                leaf.Load(group);
            }
        }
        catch (Exception exception) when (exception is NotImplementedException or NotSupportedException)
        {
            UnreadableType = $"{node.TypeName}, in an encoding that cannot be read";
        }
    }

    public object? Next()
    {
        if (UnreadableType is not null)
        {
            return null;
        }

        if (!isList)
        {
            return firstLeaf!.Take();
        }

        // A repeated node that is absent is an empty list, and not a missing one.
        bool isMissing = firstLeaf!.Definition < node.DefinitionLevel - (node.IsRepeated ? 1 : 0);
        object? list = Read(node);
        return isMissing ? null : list;
    }

    /// <summary>Call after a row group's last row.</summary>
    public void RequireEnd()
    {
        if (UnreadableType is null && !leaves.Values.All(leaf => leaf.IsAtEnd))
        {
            throw new InvalidDataException($"Column {Wording.Quote(Schema.Name)} has more values than there are rows.");
        }
    }

    // In JSON, a date would otherwise get a time, and 0.1f would become 0.10000000149.
    private static object? AsItem(object? value, NativeKind kind) => value switch
    {
        DateTime date when kind == NativeKind.Date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        float single => double.Parse(single.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
        _ => value,
    };

    private object? Read(ParquetNode member)
    {
        if (member.IsRepeated)
        {
            return ReadItems(member, () => ReadPresent(member));
        }

        return SkipIfAbsent(member) ? null : ReadPresent(member);
    }

    private object? ReadPresent(ParquetNode member)
    {
        if (member.Decoder is not null)
        {
            return AsItem(leaves[member].Take(), member.Decoder.Kind);
        }

        if (!member.IsCollection)
        {
            var members = member.Children.Select(child => KeyValuePair.Create(child.Element.Name, Read(child)));
            return new NestedRecord([.. members]);
        }

        var repeated = member.Children[0];
        return member.Item == repeated ? Read(repeated) : ReadItems(repeated, () => Read(member.Item));
    }

    private ListValue ReadItems(ParquetNode repeated, Func<object?> readItem)
    {
        var items = new List<object?>();
        if (!SkipIfAbsent(repeated))
        {
            do
            {
                items.Add(readItem());
            }
            while (leaves[repeated.Leaves[0]].Repetition == repeated.RepetitionLevel);
        }

        return JsonCells.ToList(items);
    }

    // An absent node has one cell without a value in each of its leaves.
    private bool SkipIfAbsent(ParquetNode member)
    {
        bool isAbsent = leaves[member.Leaves[0]].Definition < member.DefinitionLevel;
        foreach (var leaf in isAbsent ? member.Leaves : [])
        {
            leaves[leaf].Take();
        }

        return isAbsent;
    }
}
