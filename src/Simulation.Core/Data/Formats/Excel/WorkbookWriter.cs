using Simulation.Tables;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Simulation.Formats.Excel;

/// <summary>
/// Streams tables, one after another, into the sheets of an .xlsx file. Each has a header row that stays in view.
/// </summary>
internal sealed class WorkbookWriter
{
    private const int CellsPerBatch = 1 << 13;

    private readonly List<string> sheetNames = [];
    private readonly Spreadsheet workbook;
    private readonly SheetStyles styles;

    private WorkbookWriter(Spreadsheet workbook) => (this.workbook, styles) = (workbook, new(workbook));

    /// <summary>Writes the file whole or not at all. <see cref="SheetLimits"/> can refuse a table earlier.</summary>
    /// <param name="addSheets">Calls <see cref="AddSheet"/> for each table, and at least once.</param>
    public static void Write(string path, bool overwrite, Action<WorkbookWriter> addSheets) =>
        SafeFile.Write(path, overwrite, file => Write(file, addSheets));

    public static void Write(Stream file, Action<WorkbookWriter> addSheets)
    {
        // Cells without a reference are valid, but some readers misplace those after an empty one.
        var settings = new SpreadCheetahOptions { WriteCellReferenceAttributes = true };
        using var workbook = Wait(Spreadsheet.CreateNewAsync(file, settings));
        addSheets(new(workbook));
        Wait(workbook.FinishAsync());
    }

    public void AddSheet(string name, IRowSource rows, RowShape shape, WorkContext context)
    {
        sheetNames.Add(name);
        SheetLimits.RequireNames(sheetNames);
        SheetLimits.RequireRows(rows.Count, name);
        SheetLimits.RequireColumns(rows.Columns.Count);

        Wait(workbook.StartWorksheetAsync(name, Layout(rows.Columns)));
        Wait(workbook.AddRowAsync(rows.Columns.Select(Heading).ToArray()));
        rows.Run(() => new Batch(rows.Columns, shape, styles, workbook), CellsPerBatch, context);
    }

    private StyledCell Heading(OutputColumn column)
    {
        bool isUtc = column.Format switch
        {
            DateFormat dates => dates is { IsUtc: true, Compact: null },
            LevelFormat levels => levels.Levels.Any(level => level is DateTime { Kind: DateTimeKind.Utc }),
            _ => false,
        };
        return new(SheetText.Escape(column.Name), isUtc ? styles.UtcHeader : styles.Header);
    }

    // Excel shows #### for a date that its column is too narrow for.
    private static WorksheetOptions Layout(IReadOnlyList<OutputColumn> columns)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        for (int c = 0; c < columns.Count; c++)
        {
            bool isStamp = columns[c].Format is DateFormat dates
                && (dates.StepTicks < TimeSpan.TicksPerDay || dates.IsUtc || dates.Zone is not null);
            layout.Column(c + 1).Width = Math.Clamp(columns[c].Name.Length + 2, isStamp ? 25 : 13, 50);
        }

        return layout;
    }

    private static void Wait(ValueTask task)
    {
        if (!task.IsCompletedSuccessfully)
        {
            task.AsTask().GetAwaiter().GetResult();
        }
    }

    private static TResult Wait<TResult>(ValueTask<TResult> task) => task.AsTask().GetAwaiter().GetResult();

    private sealed class Batch(
        IReadOnlyList<OutputColumn> columns, RowShape shape, SheetStyles styles, Spreadsheet workbook) : IRowBatch
    {
        private readonly SheetValues[] values =
            [.. columns.Select(column => new SheetValues(column, shape.Of(column.Name).Value, styles))];

        private StyledCell[] cells = [];
        private int used;

        public void Add(RowBlock block, int start, int end)
        {
            int needed = used + ((end - start) * values.Length);
            if (needed > cells.Length)
            {
                Array.Resize(ref cells, Math.Max(needed, 2 * cells.Length));
            }

            for (int row = start; row < end; row++)
            {
                for (int c = 0; c < values.Length; c++)
                {
                    cells[used++] = values[c].ToCell(block[c][row]);
                }
            }
        }

        public void Deliver()
        {
            for (int first = 0; first < used; first += values.Length)
            {
                Wait(workbook.AddRowAsync(cells.AsMemory(first, values.Length)));
            }

            used = 0;
        }
    }
}
