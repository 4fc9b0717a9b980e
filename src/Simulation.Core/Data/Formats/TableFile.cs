using Simulation.Formats.Clixml;
using Simulation.Formats.Csv;
using Simulation.Formats.Excel;
using Simulation.Formats.Json;
using Simulation.Formats.Packing;
using Simulation.Formats.Parquet;
using Simulation.Tables;

namespace Simulation.Formats;

/// <summary>Reads and writes tables as files, in the format that a file's name asks for.</summary>
internal static class TableFile
{
    private const string Packed = ".gz";

    // Each is made only when it is used, so that its library is not loaded before.
    private static readonly FileType Delimited = new([".csv", ".txt", ".log"], () => new CsvFile(), WriteCsv);

    private static readonly FileType[] Types =
    [
        Delimited,
        new([".tsv", ".tab"], () => new CsvFile(), WriteTsv),
        new([".json"], () => new JsonFile(isLines: false), options => new JsonRowWriter(options, asLines: false)),
        new([".jsonl", ".ndjson"], () => new JsonFile(isLines: true), options => new JsonRowWriter(options, true)),
        new([".xlsx"], () => new ExcelFile(), options => new ExcelRowWriter(options)),
        new([".xls", ".xlsm", ".xlsb"], () => new ExcelFile(), Writer: null),
        new([".parquet"], () => new ParquetFile(), options => new ParquetRowWriter(options)),
        new([".xml", ".clixml"], () => new ClixmlFile(), Writer: null),
    ];

    // CSV under one of these names would be refused by the program that the name is for.
    private static readonly string[] OtherFormats =
    [
        ".ods", ".numbers", ".feather", ".arrow", ".avro", ".orc", ".h5", ".hdf5", ".pkl", ".rds", ".rdata", ".sav",
        ".dta", ".sas7bdat", ".sqlite", ".mdb", ".accdb", ".yaml", ".yml", ".html", ".pdf", ".docx", ".zip", ".7z",
        ".bz2", ".xz", ".zst", ".tar", ".tgz",
    ];

    /// <summary>Whether the name is that of a file which holds a table.</summary>
    public static bool IsTableName(string path) => Types.Any(type => type.Endings.Contains(EndingOf(path)));

    public static bool IsWorkbookName(string path) => TypeOf(path).Reader() is ExcelFile;

    public static bool IsWritableName(string path) => TypeOf(path).Writer is not null;

    public static bool IsJsonName(string path) => TypeOf(path).Reader() is JsonFile;

    public static bool IsParquetName(string path) => TypeOf(path).Reader() is ParquetFile;

    public static bool IsDelimitedName(string path) => TypeOf(path).Reader() is CsvFile;

    /// <summary>The column names, from the start of the file alone.</summary>
    public static IReadOnlyList<string> ReadNames(string path, ReadOptions options) =>
        Read(path, options with { RowLimit = 20, AllowShortRows = true }, new(threads: 1)).Names;

    public static RawTable Read(string path, ReadOptions options, WorkContext context) =>
        Open(path, options, context, file => TypeOf(path).Reader().Read(file, path, options, context));

    /// <summary>Gives <paramref name="read"/> the file's content, unpacked if it is packed with gzip.</summary>
    public static TResult Open<TResult>(
        string path, ReadOptions options, WorkContext context, Func<Stream, TResult> read) =>
        InputFile.Read(path, context, file =>
        {
            if (!UnpackedFile.IsPacked(file))
            {
                return read(file);
            }

            // These formats are not read from front to back.
            bool needsSeeking = IsWorkbookName(path) || IsParquetName(path);
            bool isWholeWanted = needsSeeking || options.RowLimit == int.MaxValue;
            using var unpacked = new UnpackedFile(file, path, isWholeWanted, context);
            return read(needsSeeking ? unpacked.ReadWhole() : unpacked);
        });

    /// <summary>Refuses, before any work, what a file of this name cannot take.</summary>
    public static void Check(string path, long rowCount, WriteOptions options) =>
        WriterFor(path, options).Check(rowCount);

    public static void Write(string path, bool overwrite, IRowSource rows, WriteOptions options, WorkContext context)
    {
        var writer = WriterFor(path, options);
        writer.Check(rows.Count);
        SafeFile.Write(path, overwrite, file =>
        {
            if (IsPackedName(path))
            {
                PackedOutput.Write(file, mayBeEmpty: rows.Count == 0, packer => writer.Write(rows, packer, context));
            }
            else
            {
                writer.Write(rows, file, context);
            }
        });
    }

    private static ITableWriter WriterFor(string path, WriteOptions options)
    {
        var makeWriter = TypeOf(path).Writer;
        if (makeWriter is null || OtherFormats.Contains(EndingOf(path)))
        {
            throw SimulationException.BadArgument("UnsupportedFormat",
                $"'{path}' names a {EndingOf(path)} file, which cannot be written. Use .csv, .tsv, .json or .jsonl, "
                + "each also with .gz, .xlsx or .parquet.");
        }

        return makeWriter(options);
    }

    private static ITableWriter WriteCsv(WriteOptions options) =>
        options.Spelling is { } spelling ? new SpelledCsvWriter(spelling, options) : new CsvRowWriter(options);

    private static ITableWriter WriteTsv(WriteOptions options) =>
        WriteCsv(options with { Delimiter = options.Delimiter ?? '\t' });

    private static bool IsPackedName(string path) => path.EndsWith(Packed, StringComparison.OrdinalIgnoreCase);

    private static string EndingOf(string path) =>
        Path.GetExtension(IsPackedName(path) ? path[..^Packed.Length] : path).ToLowerInvariant();

    private static FileType TypeOf(string path) =>
        Types.FirstOrDefault(type => type.Endings.Contains(EndingOf(path)), Delimited);

    private sealed record FileType(
        string[] Endings, Func<ITableReader> Reader, Func<WriteOptions, ITableWriter>? Writer);
}
