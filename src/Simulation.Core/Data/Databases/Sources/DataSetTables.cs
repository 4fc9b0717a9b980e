using System.Data;
using Simulation.Sources;
using Simulation.Tables;

namespace Simulation.Databases;

/// <summary>Reads DataTables with their types, their keys and the relations between them.</summary>
internal static class DataSetTables
{
    public static IEnumerable<NamedTable> Of(DataSet set) =>
        set.Tables.Cast<DataTable>().Select(table => Of(table.TableName, table, other => other.TableName));

    /// <param name="nameOf">Gives a parent's name in the database, which need not be its TableName.</param>
    public static NamedTable Of(string name, DataTable table, Func<DataTable, string> nameOf) =>
        new(name, (options, context) =>
        {
            using var reader = table.CreateDataReader();
            var rows = new DataReaderSource(reader).Read(options, context);
            var schema = AdoNetSchema.Of(table) with { ForeignKeys = ForeignKeysOf(table, nameOf) };
            var read = new Table(rows.Columns) { Schema = schema.KeepOnly(rows.Names), Spelling = rows.Spelling };
            return new(name, read) { Schema = schema };
        });

    // A relation need not have a constraint, and a constraint need not have a relation.
    private static List<ForeignKey> ForeignKeysOf(DataTable table, Func<DataTable, string> nameOf)
    {
        ForeignKey KeyOf(DataColumn[] child, DataColumn[] parent) =>
            new(AdoNetSchema.NamesOf(child), nameOf(parent[0].Table!), AdoNetSchema.NamesOf(parent));

        var constraints = table.Constraints.OfType<ForeignKeyConstraint>();
        var bareRelations = table.ParentRelations.Cast<DataRelation>().Where(link => link.ChildKeyConstraint is null);
        return
        [
            .. constraints.Select(key => KeyOf(key.Columns, key.RelatedColumns)),
            .. bareRelations.Select(link => KeyOf(link.ChildColumns, link.ParentColumns)),
        ];
    }
}
