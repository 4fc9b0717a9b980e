using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Entities;

/// <summary>Tells of real records that simulated rows would copy. Under -FailOnDisclosure, that is an error.</summary>
internal static class CopiedRecords
{
    private const string Accept = "name the columns in -KeepValue to accept them";

    /// <summary>For a generator that takes each row by itself.</summary>
    public static void Report(Table table, PersonalOptions options, WorkContext context)
    {
        var personal = new PersonalColumns(table, options, context);
        var keys = new KeySearch(new(table, context), personal, context).Find();
        if (EntityChoice.Nest(keys).Find(key => key.HasRecord) is not { } key)
        {
            ReportKeyless(table, layout: null, personal, options, context);
            return;
        }

        string text = $"{Wording.Quote(key.Column.Name)} names {Wording.Number(key.Count, "N0")} entities, each with "
            + $"one {Wording.List(key.Exposed.Select(column => table.Names[column]))}. The new rows copy these real "
            + "records, or stay close to them.";
        if (options.FailsOnDisclosure && !personal.IsKept(key.Position))
        {
            throw SimulationException.BadData("Disclosure",
                $"{text} Make new entities with New-SyntheticData, without -NoEntity, or {Accept}.");
        }

        context.Warn($"{text} New-SyntheticData makes new entities instead.");
    }

    /// <param name="layout">The entities that are made anew. Null if the rows are independent.</param>
    public static void ReportKeyless(
        Table table, EntityLayout? layout, PersonalColumns personal, PersonalOptions options, WorkContext context)
    {
        if (KeylessRecordSearch.Find(table, layout, personal, context) is not { } records)
        {
            return;
        }

        string text = $"{Wording.List(records.Columns)} repeat together, like the records of about "
            + $"{Wording.Number(records.FirstRows.Length, "N0")} people. No key was found for them, so simulated rows "
            + "can copy these real records. Add the people's key to the table and use New-SyntheticData -Entity, "
            + $"leave columns out with -ExcludeProperty, or {Accept}.";
        if (options.FailsOnDisclosure)
        {
            throw SimulationException.BadData("Disclosure", text);
        }

        context.Warn(text);
    }
}
