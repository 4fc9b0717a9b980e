using System.Numerics;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>Turns a column of text into a typed one, under the type that was declared or the one its cells imply.</summary>
internal sealed class ColumnReader
{
    private readonly RawTable table;
    private readonly WorkContext context;
    private readonly MissingValues missing;
    private readonly Conventions conventions;
    private readonly DateColumns dates;
    private readonly TimeColumns times;

    public ColumnReader(RawTable table, ReadOptions options, WorkContext context)
    {
        this.table = table;
        this.context = context;
        missing = new(options.MissingValues);
        conventions = new(table, missing, options.Culture, context);
        dates = new(missing, conventions, options, context);
        times = new(missing, options, context);
    }

    public Column Read(RawColumn raw, DeclaredType? declared) => declared switch
    {
        null => Infer(raw),
        { Levels: { } order } => Levels(raw).InOrder(order),
        { Type: ColumnType.Continuous } => Numbers(raw, ScanNumbers(raw).Demand(raw, declared.Type, "a number")),
        { Type: ColumnType.Date } => dates.ReadDeclared(raw),
        { Type: ColumnType.TimeOfDay or ColumnType.Duration } => times.ReadDeclared(raw, declared.Type),
        { Type: ColumnType.Ordinal } => Ordinal(raw),
        { Type: ColumnType.BinaryAsymmetric } => Categories(raw).AsBinary(context),
        { Type: ColumnType.Identifier } => Levels(raw).WithExactIntegers().As(ColumnType.Identifier),
        _ => Levels(raw).WithBooleansMerged().As(ColumnType.Nominal),
    };

    private Column Infer(RawColumn raw)
    {
        if (dates.TryCompact(raw) is { } compactDates)
        {
            return compactDates;
        }

        var numbers = ScanNumbers(raw);
        bool areAddresses = numbers.All.HasFlag(Reading.Address) && numbers.Parsed > 0;
        if (numbers.IsComplete && !areAddresses)
        {
            return InferFromDigits(raw, numbers);
        }

        var asDates = dates.Scan(raw);
        if (asDates.Cells.IsComplete)
        {
            return dates.ToColumn(raw, asDates);
        }

        if (times.TryInfer(raw) is { } timeColumn)
        {
            return timeColumn;
        }

        if (numbers.HasStrayWords && !numbers.Has(Reading.Code) && !areAddresses)
        {
            throw Stray(raw, numbers, "numbers");
        }

        var levels = Levels(raw).WithBooleansMerged();
        if (asDates.Cells.HasStrayWords && !levels.AreTimesOfDay)
        {
            throw Stray(raw, asDates.Cells, "dates");
        }

        return levels.As(IdentifierRules.IsIdentifierText(raw.Name, levels) ? ColumnType.Identifier : ColumnType.Nominal);
    }

    private Column InferFromDigits(RawColumn raw, ColumnScan numbers)
    {
        bool isLabel = numbers.Has(Reading.Code)
            || (numbers.Has(Reading.TooLong) && !raw.Any(cell => cell.ContainsAny(".eE"u8) && !missing.Contains(cell)));
        if (NameHints.IsIdentifier(raw.Name) && (isLabel || Precision.AreWhole(numbers.Values))
            && Levels(raw) is { AreNearlyAllDistinct: true } keys)
        {
            return keys.WithExactIntegers().As(ColumnType.Identifier);
        }

        if (isLabel)
        {
            if (!numbers.Has(Reading.Code))
            {
                context.Warn($"Column {Wording.Quote(raw.Name)} has integers too long for a double ({raw.Describe(numbers.FirstRow(Reading.TooLong))}), "
                    + "so it is kept exact, as Nominal. -ColumnType can make it Continuous, which rounds, or Identifier.");
            }
            else if (raw.TextAt(numbers.FirstRow(Reading.Code)).Length is var width
                && raw.Any(cell => cell.Length != width && !missing.Contains(cell)))
            {
                // Codes have one width; among numbers of several, the zero may be a slip.
                context.Warn($"Column {Wording.Quote(raw.Name)} is read as codes, not numbers, because of {raw.Describe(numbers.FirstRow(Reading.Code))}. "
                    + "-ColumnType can make it Continuous, or confirm Nominal.");
            }

            return Levels(raw).WithExactIntegers().As(ColumnType.Nominal);
        }

        return Numbers(raw, numbers);
    }

    private Column Numbers(RawColumn raw, ColumnScan scan)
    {
        if (scan.Has(Reading.Infinite) || (scan.Has(Reading.TooLong) && Array.Exists(scan.Values, double.IsInfinity)))
        {
            throw SimulationException.BadData("InfiniteValue",
                $"Column {Wording.Quote(raw.Name)} has an infinite value: {raw.Describe(Array.FindIndex(scan.Values, double.IsInfinity))}. "
                + "Mend the cell, or treat it as missing with -MissingValue.");
        }

        uint units = (uint)(scan.Any & Reading.Units);
        if (BitOperations.PopCount(units) > 1)
        {
            var others = (Reading)(units & (units - 1));
            throw SimulationException.BadData("MixedUnits",
                $"Column {Wording.Quote(raw.Name)} mixes units: {raw.Describe(scan.FirstRow((Reading)units & ~others))} and "
                + $"{raw.Describe(scan.FirstRow(others))}. Convert them to one, or keep the column as text with -ColumnType.");
        }

        if (conventions.UsesDecimalComma(raw, scan) && scan.Has(Reading.AnyOpen))
        {
            scan = ColumnScan.OfNumbers(raw, missing, preferComma: true, context);
        }

        return Column.OfNumbers(raw.Name, scan.ValuesFor(raw));
    }

    private Column Ordinal(RawColumn raw)
    {
        var scan = ScanNumbers(raw);
        return scan.IsComplete
            ? LevelColumn.OfNumbers(Numbers(raw, scan)).As(ColumnType.Ordinal)
            : throw SimulationException.BadArgument("OrdinalLevelsNeeded",
                $"Column {Wording.Quote(raw.Name)} is to be Ordinal, but {raw.Describe(scan.FirstWordRow)} is not a number, so the order is unknown. "
                + $"List the levels in order, as in -ColumnType @{{ {Wording.Quote(raw.Name)} = 'Low', 'Medium', 'High' }}.");
    }

    private LevelColumn Categories(RawColumn raw) =>
        ScanNumbers(raw) is { IsComplete: true } scan ? LevelColumn.OfNumbers(Numbers(raw, scan)) : Levels(raw).WithBooleansMerged();

    private LevelColumn Levels(RawColumn raw) => LevelColumn.OfText(raw, missing, context);

    private ColumnScan ScanNumbers(RawColumn raw) => ColumnScan.OfNumbers(raw, missing, preferComma: false, context);

    private SimulationException Stray(RawColumn raw, ColumnScan scan, string kind) => SimulationException.BadData("StrayText",
        $"Column {Wording.Quote(raw.Name)} holds {kind}, but also {raw.Describe(scan.FirstWordRow)}. If that means missing, name it in "
        + $"-MissingValue. To keep the column as text, give -ColumnType @{{ {Wording.Quote(raw.Name)} = 'Nominal' }}."
        + (scan.FirstWordRow == 0 && table.Columns.Count == 1
            ? " If it is the header and the file starts with a title, read the file with -Path." : ""));
}
