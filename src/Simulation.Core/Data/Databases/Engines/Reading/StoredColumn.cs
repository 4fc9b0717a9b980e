using System.Text;
using Simulation.Cells;
using Simulation.Formats;
using Simulation.Inference;
using Simulation.Sources;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>What a column is to the keys of its database.</summary>
internal enum KeyRole
{
    None,

    /// <summary>It is part of a primary or a unique key.</summary>
    Unique,

    /// <summary>It is part of a foreign key.</summary>
    Reference,
}

/// <summary>
/// Collects the values of one column of a database. Unlike a file, a database tells NULL from an empty text and from
/// the text NA, and its text is never at fault for looking like a number.
/// </summary>
internal sealed class StoredColumn(ColumnSchema declared, KeyRole role, bool areTypesEnforced, ReadOptions options)
{
    private readonly SourceColumn values = new(declared.Name);
    private readonly MissingValues missing = TableReader.MissingUnder(options);

    // The texts that the readers would trim, or take for missing.
    private readonly List<(int Row, string Text)> exactTexts = [];
    private readonly StoredTypes types = new();
    private UnreadableValue? firstUnreadable;
    private int unreadableCount;
    private int nullCount;
    private int rowCount;

    public ColumnSchema Declared => declared;

    public KeyRole Role => role;

    /// <summary>The type that keeps it from being simulated, if its values turned out to have one.</summary>
    public string? UnusableType => values.UnusableType;

    private bool HoldsNumbers => declared.Kind != NativeKind.Boolean
        && values.Typed is TypedColumn<long> or TypedColumn<decimal> or TypedColumn<double>;

    public void Add(object? stored, CellAdder adder, WorkContext context)
    {
        object? value = stored switch
        {
            null => null,
            byte[] key when role != KeyRole.None => StoredValues.OfBinaryKey(key),
            string { Length: > Limits.FieldBytes / 3 } text when Encoding.UTF8.GetByteCount(text) > Limits.FieldBytes =>
                new UnreadableValue("a text of over 1 MB"),
            _ => areTypesEnforced ? StoredValues.Read(stored, declared.Kind) : StoredValues.AsItIs(stored),
        };
        nullCount += stored is null ? 1 : 0;
        if (value is UnreadableValue unreadable)
        {
            firstUnreadable ??= unreadable;
            unreadableCount++;
            value = unreadable.Nearest;
        }

        bool seemsMissing = value is string seen && NoteIfInexact(seen);
        if (!areTypesEnforced)
        {
            types.Note(value, seemsMissing);
        }

        values.Add(value, adder, context);
        rowCount++;
    }

    /// <summary>Call after the last row. Returns the cells if they are text.</summary>
    public RawColumn? Finish(CellAdder adder)
    {
        values.Finish(adder);
        return values.Text;
    }

    public RawColumn ToText(WorkContext context) => values.ToText(context);

    /// <summary>The column, and its schema with what the values showed.</summary>
    /// <param name="type">What the user asked for, if anything.</param>
    /// <param name="isListed">Whether a check limits it to a list of values.</param>
    public (Column Column, ColumnSchema Schema) Read(
        DeclaredType? type, bool isListed, ColumnReader textReader, WorkContext context)
    {
        WarnOfUnreadable(context);
        if (rowCount == 0)
        {
            return (EmptyColumn(), declared);
        }

        var raw = values.Text;
        var column = (raw, type) switch
        {
            (null, null) when isListed && HoldsNumbers => ReadTyped(new(ColumnType.Ordinal), textReader, context),
            (null, _) => ReadTyped(type, textReader, context),
            (_, null or { Type: ColumnType.Nominal or ColumnType.Identifier, Levels: null }) =>
                ReadText(raw, type, isListed, textReader, context),
            _ => textReader.Read(raw, type),
        };
        var schema = declared with
        {
            MissingText = CommonestMissingText(column),
            Spelling = raw is null ? null : SpellingOf(raw, column, context),
        };
        return (column, areTypesEnforced ? schema : types.Correct(schema, column, context));
    }

    /// <summary>Returns whether the readers take the text for missing.</summary>
    private bool NoteIfInexact(string text)
    {
        const int LongestUsualWord = 4;
        var trimmed = text.AsSpan().Trim();
        bool seemsMissing = (trimmed.Length <= LongestUsualWord || options.MissingValues.Count > 0)
            && missing.Contains(Encoding.UTF8.GetBytes(trimmed.ToString()));
        if (seemsMissing || trimmed.Length < text.Length)
        {
            exactTexts.Add((rowCount, text));
        }

        return seemsMissing;
    }

    private Column EmptyColumn() => declared.Kind is >= NativeKind.Integer and <= NativeKind.FloatingPoint
        ? Column.OfNumbers(declared.Name, [])
        : new(declared.Name, ColumnType.Nominal, [], new LevelFormat([]));

    private Column ReadTyped(DeclaredType? type, ColumnReader textReader, WorkContext context) =>
        new TypedColumnReader(missing, options, context).TryRead(values.Typed!, type)
        ?? textReader.Read(values.ToText(context), type);

    private Column ReadText(
        RawColumn raw, DeclaredType? type, bool isListed, ColumnReader textReader, WorkContext context)
    {
        bool areCategories = isListed || declared.Labels.Count > 0 || declared.Content != TextContent.Plain;
        var inferred = type is not null ? textReader.Read(raw, type)
            : areCategories ? null
            : TryInfer(raw, textReader, context);
        bool isText = inferred is null || (!inferred.IsNumeric && inferred.Levels.All(level => level is string));
        bool holdsOnlyWords = inferred?.Values.All(double.IsNaN) == true && declared.Kind == NativeKind.Text;
        if (inferred is not null && (exactTexts.Count == 0 || !(isText || holdsOnlyWords)))
        {
            return inferred;
        }

        var trimmed = LevelColumn.OfText(raw, missing, context);
        bool isIdentifier = inferred?.Type == ColumnType.Identifier
            || (inferred is null && !areCategories && IdentifierRules.IsIdentifierText(raw.Name, trimmed));
        var exact = WithExactTexts(trimmed, keepsBlanks: role == KeyRole.Unique || declared.Labels.Count > 0
            || (role == KeyRole.None && nullCount > 0 && !isIdentifier));
        return exact.As(isIdentifier ? ColumnType.Identifier : ColumnType.Nominal);
    }

    // Postcodes of digits with a few letters among them are text, since the database says so.
    private Column? TryInfer(RawColumn raw, ColumnReader textReader, WorkContext context)
    {
        try
        {
            return textReader.Read(raw, declared: null);
        }
        catch (SimulationException error) when (ColumnFaults.IsOfColumn(error))
        {
            string doubt = error.Id == "StrayText" ? "" : $" {error.Message}";
            Action<string> tell = doubt == "" && declared.Kind == NativeKind.Text ? context.Verbose : context.Warn;
            tell($"Column {Wording.Quote(raw.Name)} is read as text, though some of it looks like numbers or dates."
                + doubt);
            return null;
        }
    }

    /// <param name="keepsBlanks">Whether an empty text is a value. Otherwise it stays a missing cell.</param>
    private LevelColumn WithExactTexts(LevelColumn trimmed, bool keepsBlanks)
    {
        string?[] texts = Array.ConvertAll(trimmed.Codes,
            code => double.IsNaN(code) ? null : TypedText.ToText(trimmed.Levels[(int)code]));
        foreach (var (row, text) in exactTexts)
        {
            bool isNamedMissing = options.MissingValues.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase);
            texts[row] = isNamedMissing || (string.IsNullOrWhiteSpace(text) && !keepsBlanks) ? null : text;
        }

        string[] levels = [.. texts.OfType<string>().Distinct()];
        var codes = levels.Select((level, code) => (level, code)).ToDictionary();
        return new(trimmed.Name, Array.ConvertAll(texts, text => text is null ? double.NaN : codes[text]), [.. levels]);
    }

    private string? CommonestMissingText(Column column)
    {
        var commonest = exactTexts.Where(cell => double.IsNaN(column.Values[cell.Row]))
            .GroupBy(cell => cell.Text)
            .MaxBy(same => same.Count());
        if (commonest is null)
        {
            bool isNumberOrDate = declared.Kind is NativeKind.Decimal or NativeKind.FloatingPoint
                or NativeKind.Date or NativeKind.DateTime or NativeKind.DateTimeOffset;
            return isNumberOrDate && !declared.IsNullable && firstUnreadable is { Nearest: null }
                ? firstUnreadable.Text
                : null;
        }

        return commonest.Count() > nullCount && role != KeyRole.Reference ? commonest.Key : null;
    }

    private ColumnSpelling? SpellingOf(RawColumn raw, Column column, WorkContext context)
    {
        var learnt = SpellingSurvey.Of(new([raw]), [column], options with { LearnsSpelling = true }, context.Nested);
        return learnt?.Columns is [{ Numbers: not null } or { Dates: not null }] ? learnt.Columns[0] : null;
    }

    private void WarnOfUnreadable(WorkContext context)
    {
        if (firstUnreadable is not null)
        {
            string instead = firstUnreadable.Nearest is { } nearest ? TypedText.ToText(nearest) : "missing";
            context.Warn($"Column {Wording.Quote(declared.Name)} has {Wording.Count(unreadableCount, "value")} that "
                + $"cannot be simulated as such. The first, {Wording.Quote(firstUnreadable.Text)}, is read as "
                + $"{instead}.");
        }
    }
}
