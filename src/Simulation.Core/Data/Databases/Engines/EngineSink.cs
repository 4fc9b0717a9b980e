namespace Simulation.Databases.Engines;

/// <summary>Writes tables into a SQLite file or a server, in one transaction.</summary>
internal sealed class EngineSink(DatabaseAddress address) : IDatabaseSink
{
    public string Description => address.Description;

    public bool ChecksLinks => true;

    public bool Overlaps(IDatabaseSource source, WorkContext context)
    {
        if (source is not EngineSource { Address: var other } || other.Engine != address.Engine)
        {
            return false;
        }

        return (address.Connection is not null && address.Connection == other.Connection)
            || other.Read(isDestination: false, context,
                real => address.Read(isDestination: true, context, database => database.IsSameDatabase(real)));
    }

    public string? DescribeExistingData(IReadOnlyList<string> tables, WorkContext context) =>
        address.Read(isDestination: true, context,
            database => new ExistingRows(database, database.ReadCatalog(), tables).Describe());

    public void Write(IReadOnlyList<OutputTable> tables, bool replaces, WorkContext context)
    {
        using var database = address.Open(writes: true, context);
        var creator = new TableCreator(database, tables, context);
        bool isCommitting = false;
        try
        {
            database.BeginWriting();
            Fill(database, creator, tables, replaces, context);
            context.ThrowIfStopped();
            isCommitting = true;
            database.Commit();
        }
        catch (Exception cause)
        {
            bool isLost = database.Session.Connection.State != System.Data.ConnectionState.Open;
            string left = database.RollBack(creator.Created);
            if (isCommitting && isLost && SqlSession.IsFailure(cause) && address.Engine != SqliteEngine.Instance)
            {
                left = "The connection was lost while committing, so the server has either all the new rows or none.";
            }

            context.Verbose(left);
            context.ThrowIfStopped();
            var error = cause as SimulationException ?? Explain(cause, database);
            if (error is null)
            {
                throw;
            }

            throw new SimulationException(error.Fault, error.Id, $"{error.Message} {left}", cause);
        }
    }

    public void Dispose()
    {
    }

    private void Fill(
        EngineConnection database,
        TableCreator creator,
        IReadOnlyList<OutputTable> tables,
        bool replaces,
        WorkContext context)
    {
        string[] names = [.. tables.Select(table => table.Name)];
        var catalog = database.ReadCatalog();
        var existing = new ExistingRows(database, catalog, names);
        if (!replaces && existing.Describe() is { } described)
        {
            throw DestinationErrors.HasData(this, described);
        }

        // The catalog is read again, so that rows always go by what the destination itself declares.
        creator.CreateMissing(catalog);
        catalog = creator.Created.Count == 0 ? catalog : database.ReadCatalog();
        var loads = new TableLoad[tables.Count];
        ForEachTable("Preparing", (t, _) => loads[t] = new(tables[t], catalog.Find(names[t])!, database));
        WarnOfTriggers(loads, context);

        if (database.Dialect.DefinitionsCommit)
        {
            CompleteNewTables();
        }

        existing.Delete();
        database.BeforeLoading(loads);
        ForEachTable("Writing", (t, tableContext) => loads[t].Run(tableContext));
        database.AfterLoading(loads);
        if (!database.Dialect.DefinitionsCommit)
        {
            CompleteNewTables();
        }

        database.FinishLoading(loads);

        void CompleteNewTables()
        {
            ForEachTable("Indexing", (t, tableContext) => creator.AddKeysAndIndexes(loads[t], tableContext));
            ForEachTable("Linking", (t, _) => creator.AddForeignKeys(loads[t]));
        }

        void ForEachTable(string activity, Action<int, WorkContext> step) =>
            TableSteps.Run(names, activity, context, (t, tableContext) =>
            {
                try
                {
                    step(t, tableContext);
                }
                catch (Exception cause) when (SqlSession.IsFailure(cause))
                {
                    throw Explain(cause, database)!;
                }
            });
    }

    /// <summary>Null for what is no failure of the database.</summary>
    private SimulationException? Explain(Exception cause, EngineConnection database)
    {
        if (!SqlSession.IsFailure(cause))
        {
            return null;
        }

        return database.IsRefusedRow(cause)
            ? new(Fault.BadData, "RowRefused", $"The destination refused a row. {database.Explain(cause)}", cause)
            : new(Fault.Unwritable, "DatabaseNotWritable",
                $"Cannot write to {Description}. {database.Explain(cause)}", cause);
    }

    private static void WarnOfTriggers(IEnumerable<TableLoad> loads, WorkContext context)
    {
        var triggers = loads.Where(load => load.Rows.Count > 0)
            .SelectMany(load => load.Target.InsertTriggers.Select(trigger => $"{load.Target.Name}.{trigger}"))
            .ToList();
        if (triggers.Count > 0)
        {
            context.Warn($"The destination's triggers run for the new rows: {Wording.List(triggers)}. They may change "
                + "those rows or other tables, and they slow the load. Disable them first if that is not wanted.");
        }
    }
}
