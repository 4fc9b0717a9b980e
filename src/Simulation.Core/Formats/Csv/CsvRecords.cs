using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>Splits a file whose layout is known into columns of text.</summary>
internal sealed class CsvRecords(Stream stream, Encoding encoding, CsvLayout layout, ReadOptions options, WorkContext context)
{
    public const string WrongEncoding = "WrongEncoding";

    private readonly long start = stream.Position;

    private bool IsUtf8 => encoding.CodePage == Encoding.UTF8.CodePage;

    public RawTable Read()
    {
        var written = options.Header ?? Using<string[]>(stream, layout.RecordsAbove, reader =>
            Next(reader) ? Array.ConvertAll(reader.Current.ToArray(), name => name.Trim()) : []);
        string[] names = HeaderNames.MakeUnique(written, context.Nested);
        int named = written.ToList().FindLastIndex(name => name.Length > 0) + 1, above = layout.RecordsAbove + (options.Header is null ? 1 : 0);
        RawColumn[] Rows(Stream source, int skip) => Using(source, skip, reader => ReadRows(reader, source, names, named));

        var columns = TryInParts((part, isFirst) => Rows(part, isFirst ? above : 0)) ?? Rows(stream, above);

        // Only now, so that nothing is said twice when the file must be read again in another encoding.
        Report(written);
        return new([.. columns], layout.Delimiter == CsvLayout.NoDelimiter ? null : layout.Delimiter);
    }

    // A cut inside a quoted field leaves the part before it with an open quote. After that or any other fault, the file is
    // read again in one piece, which also gives an error its true line number.
    private RawColumn[]? TryInParts(Func<Stream, bool, RawColumn[]> read)
    {
        if (!IsUtf8 || options.RowLimit < int.MaxValue || stream is not FileStream file
            || FilePart.Split(file, start, context.Threads) is not [_, _, ..] parts)
        {
            return null;
        }

        var pieces = new RawColumn[parts.Count][];
        try
        {
            context.For(parts.Count, part => pieces[part] = read(parts[part], part == 0));
        }
        catch (SimulationException)
        {
            return null;
        }

        bool fits = pieces.Sum(piece => piece.Length == 0 ? 0L : piece[0].Count) < Limits.Rows;
        return fits ? [.. pieces[0].Select((column, c) => pieces.Skip(1).Aggregate(column, (whole, piece) => whole.Append(piece[c])))] : null;
    }

    private T Using<T>(Stream source, int skip, Func<CsvReader, T> read)
    {
        source.Position = source == stream ? start : 0;
        using var transcoded = IsUtf8 ? null : Encoding.CreateTranscodingStream(source, encoding, Encoding.UTF8, leaveOpen: true);
        var readerOptions = CsvLayout.ReaderOptions(layout.Delimiter) with { TrackLineNumbers = true, OnMalformedRecord = RejectOpenQuote };
        try
        {
            using var reader = CsvReader.Create(transcoded ?? source, readerOptions, leaveOpen: true);
            while (skip-- > 0 && Next(reader))
            {
            }

            return read(reader);
        }
        catch (CsvFormatException exception)
        {
            throw new SimulationException(Fault.TooLarge, "FieldTooLong",
                $"The record at line {exception.LineNumber} is longer than the limit of {Wording.Count(Limits.RecordBytes, "byte")}. "
                + "Look for a quotation mark that is never closed.");
        }
    }

    private void Report(IReadOnlyList<string> written)
    {
        HeaderNames.MakeUnique(written, context);
        if (layout.Title is not null && written.Count > 0)
        {
            context.Warn($"{Wording.Quote(layout.Title)} was skipped as a title; the header is the row that starts with {Wording.Quote(written[0])}.");
        }

        if (options.Header is null)
        {
            HeaderNames.WarnIfData(written, context);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RawColumn[] ReadRows(CsvReader reader, Stream source, string[] names, int named)
    {
        RawColumn[] columns = Array.ConvertAll(names, name => new RawColumn(name));
        for (int rows = 1; rows <= options.RowLimit && Next(reader); rows++)
        {
            int fields = reader.FieldCount;
            if (fields != columns.Length)
            {
                RequireFit(reader, columns.Length, named);
            }

            for (int c = 0; c < columns.Length; c++)
            {
                columns[c].Add(c < fields ? Cell(reader, c) : []);
            }

            if (rows % 256 == 0)
            {
                context.Progress("Reading the file", (double)source.Position / Math.Max(1, source.Length));
                if (rows >= Limits.Rows)
                {
                    throw SimulationException.TooLarge("NotEnoughMemory",
                        $"The file has more than {Wording.Count(Limits.Rows, "row")}. Use a sample of them.");
                }
            }
        }

        return columns;
    }

    private void RequireFit(CsvReader reader, int width, int named)
    {
        int fields = reader.FieldCount;
        bool fits = fields < width ? fields >= named || options.AllowShortRows : IsBlankFrom(reader, width);
        if (!fits)
        {
            throw SimulationException.BadData("RaggedRow",
                $"Line {reader.LineNumber} has {Wording.Count(fields, "field")}, but {(options.Header is null ? "the header" : "-Header")} has {width}: "
                + $"{Wording.Quote(reader.Current.ToString())}. Mend the line; a value that holds the separator needs quotation marks. "
                + "If the separator was misjudged, give -Delimiter.");
        }
    }

    // Moves to the next record that is not blank.
    private bool Next(CsvReader reader)
    {
        while (reader.Read())
        {
            context.ThrowIfStopped();
            if (!Utf8.IsValid(reader.RawRecord))
            {
                throw SimulationException.BadData(WrongEncoding,
                    $"Line {reader.LineNumber} is not valid UTF-8. Mend the line, or give the file's -Encoding, such as windows-1252.");
            }

            if (!IsBlankFrom(reader, 0))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsBlankFrom(CsvReader reader, int first)
    {
        for (int c = first; c < reader.FieldCount; c++)
        {
            // Old DOS tools end a file with Ctrl+Z.
            if (Cell(reader, c) is not ([] or [0x1A]))
            {
                return false;
            }
        }

        return true;
    }

    // Most cells have no quotes or spaces to take off, and skip the parser's decoding.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Cell(CsvReader reader, int index)
    {
        var raw = reader.GetRawSpan(index);
        return raw.IsEmpty || ((sbyte)raw[0] > '"' && (sbyte)raw[^1] > '"') ? raw : TrimRunes(reader.GetSpan(index));
    }

    // The parser trims spaces and tabs; this takes the rest of what String.Trim does, so that both ways in agree.
    private static ReadOnlySpan<byte> TrimRunes(ReadOnlySpan<byte> cell)
    {
        while (Rune.DecodeFromUtf8(cell, out var first, out int length) == System.Buffers.OperationStatus.Done && Rune.IsWhiteSpace(first))
        {
            cell = cell[length..];
        }

        while (Rune.DecodeLastFromUtf8(cell, out var last, out int length) == System.Buffers.OperationStatus.Done && Rune.IsWhiteSpace(last))
        {
            cell = cell[..^length];
        }

        return cell;
    }

    // An inch mark inside a field is harmless, but a quote left open swallows the rows after it.
    private static void RejectOpenQuote(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote || record.RawRecord.AsSpan().ContainsAny('\n', '\r'))
        {
            throw SimulationException.BadData("UnclosedQuote",
                $"A quotation mark at line {record.LineNumber} is not closed: {Wording.Quote(record.RawRecord)}. "
                + "Close it, or double it if it is part of the value.");
        }
    }
}
