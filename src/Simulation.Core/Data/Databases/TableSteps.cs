namespace Simulation.Databases;

/// <summary>Does one step for each table in turn. Its messages, errors and progress then name the table.</summary>
internal static class TableSteps
{
    /// <param name="activity">The word before the table's name in the progress bar, such as "Reading".</param>
    /// <param name="step">Gets the table's position, and the context to use for that table.</param>
    public static void Run(
        IReadOnlyList<string> tables, string activity, WorkContext context, Action<int, WorkContext> step)
    {
        for (int position = 0; position < tables.Count; position++)
        {
            context.ThrowIfStopped();
            var listener = new TableListener(tables, position, activity, context);
            listener.Progress(activity, 0);
            try
            {
                step(position, new(context.Threads, listener, context.Cancellation));
            }
            catch (SimulationException error)
            {
                throw new SimulationException(error.Fault, error.Id, About(tables[position], error.Message), error);
            }
        }
    }

    private static string About(string table, string message)
    {
        // The message was worded for one table, where a column's bare name is enough.
        string hint = message.Contains("-ColumnType", StringComparison.Ordinal)
            ? $" In -ColumnType, put {Wording.Quote(table + ".")} before the column's name."
            : "";
        return $"Table {Wording.Quote(table)}: {message}{hint}";
    }

    private sealed class TableListener(IReadOnlyList<string> tables, int position, string verb, WorkContext outer)
        : IWorkListener
    {
        private readonly string title = $"{verb} {tables[position]} (table {position + 1} of {tables.Count})";

        public void Warn(string message) => outer.Warn(About(tables[position], message));

        public void Verbose(string message) => outer.Verbose(About(tables[position], message));

        public void Progress(string activity, double fraction) =>
            outer.Progress(title, (position + fraction) / tables.Count);
    }
}
