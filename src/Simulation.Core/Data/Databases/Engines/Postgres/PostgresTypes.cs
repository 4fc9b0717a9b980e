using System.Text.Json;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>The types of a PostgreSQL database, and what each means for a column.</summary>
internal sealed class PostgresTypes(SqlSession session)
{
    // A length or a precision is stored with the size of a value's header added.
    private const int HeaderBytes = 4;

    private readonly Dictionary<long, TypeEntry> types = session.Query("""
        SELECT t.oid::int8, t.typname::text, t.typtype::text,
            CASE WHEN t.typtype = 'd' THEN t.typbasetype WHEN t.typcategory = 'A' THEN t.typelem END::int8,
            t.typtypmod, t.typnotnull, pg_get_expr(t.typdefaultbin, 0), format_type(t.oid, NULL),
            CASE WHEN t.typtype = 'e' THEN
                to_json(ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder))::text END,
            CASE WHEN t.typtype = 'd' THEN to_json(ARRAY(SELECT ARRAY[conname::text, pg_get_expr(conbin, 0)]
                FROM pg_constraint WHERE contypid = t.oid AND contype = 'c' ORDER BY conname))::text END
        FROM pg_type t LEFT JOIN pg_type e ON e.oid = t.typelem
        WHERE t.typrelid = 0 AND coalesce(e.typrelid, 0) = 0 AND t.typtype <> 'p'
        """).ToDictionary(row => row.Number(0), row => new TypeEntry(row));

    public static string[] ListOf(string? json) => json is null ? [] : JsonSerializer.Deserialize<string[]>(json)!;

    /// <summary>Whether the server has a type that it spells so, other than a domain or an enum.</summary>
    public bool Has(string spelling) =>
        types.Values.Any(type => type.Spelling == spelling && !type.IsDomain && type.Labels is null);

    /// <summary>The column with its type's kind and sizes. A domain counts as its base type.</summary>
    /// <param name="column">With the type as the server spells it, which it keeps if we do not know the type.</param>
    public ColumnSchema Describe(ColumnSchema column, long typeId, int modifier)
    {
        if (!types.TryGetValue(typeId, out var type))
        {
            return column;
        }

        if (type.IsDomain)
        {
            column = column with
            {
                IsNullable = column.IsNullable && !type.IsNotNull,
                Default = column.Default ?? type.Default,
            };
            return Describe(column, type.Inner, type.Modifier);
        }

        if (type.Inner == 0)
        {
            var known = WithKind(column with { NativeName = type.Spelling }, type, modifier);
            return known.Kind == NativeKind.Other ? column : known;
        }

        // In JSON, an array of documents could not be told from an array of more dimensions.
        var element = Describe(column, type.Inner, modifier);
        return element is { Kind: not (NativeKind.Other or NativeKind.Binary), Content: TextContent.Plain }
            ? column with { Kind = NativeKind.Text, Content = TextContent.Array }
            : column;
    }

    /// <summary>The checks of the column's domain, if it has one, as checks of its table.</summary>
    public IEnumerable<TableCheck> ChecksOf(string column, long typeId)
    {
        for (; types.GetValueOrDefault(typeId) is { IsDomain: true } domain; typeId = domain.Inner)
        {
            foreach (string[] check in JsonSerializer.Deserialize<string[][]>(domain.Checks)!)
            {
                string sql = check[1];
                var values = new SqlTokenizer(sql, SqlQuoting.Standard).ReadAll().Where(token => token.Is("VALUE"));
                foreach (var token in values.Reverse())
                {
                    sql = sql[..token.Start] + NewTableSchema.TermFor(column) + sql[token.End..];
                }

                yield return new(check[0], sql);
            }
        }
    }

    private static ColumnSchema WithKind(ColumnSchema column, TypeEntry type, int modifier)
    {
        int? size = modifier < HeaderBytes ? null : modifier - HeaderBytes;
        var time = column with { SecondDecimals = modifier < 0 ? null : modifier };
        return type.Name switch
        {
            _ when type.Labels is { } labels =>
                column with { Kind = NativeKind.Text, NativeName = type.Name, Labels = ListOf(labels) },
            "bool" => column with { Kind = NativeKind.Boolean },
            "int2" or "int4" or "int8" => column with { Kind = NativeKind.Integer, Bytes = type.Name[^1] - '0' },
            "float4" or "float8" => column with { Kind = NativeKind.FloatingPoint, Bytes = type.Name[^1] - '0' },

            // The scale is in the lowest 11 bits, with a sign.
            "numeric" => column with { Kind = NativeKind.Decimal, Precision = size >> 16, Scale = size << 21 >> 21 },
            "money" => column with { Kind = NativeKind.Decimal },
            "varchar" or "bpchar" => column with { Kind = NativeKind.Text, Length = size },
            "text" or "name" or "inet" or "macaddr" => column with { Kind = NativeKind.Text },
            "citext" => column with { Kind = NativeKind.Text, IgnoresCase = true },
            "json" or "jsonb" => column with { Kind = NativeKind.Text, Content = TextContent.Json },
            "date" => column with { Kind = NativeKind.Date },
            "timestamp" => time with { Kind = NativeKind.DateTime },
            "timestamptz" => time with { Kind = NativeKind.DateTimeOffset },
            "time" => time with { Kind = NativeKind.TimeOfDay },
            "interval" => column with { Kind = NativeKind.Duration },
            "uuid" => column with { Kind = NativeKind.Guid },
            "bytea" => column with { Kind = NativeKind.Binary },
            _ => column,
        };
    }

    private sealed class TypeEntry(SqlRow row)
    {
        public string Name { get; } = row.Text(1);

        public bool IsDomain { get; } = row.Text(2) == "d";

        /// <summary>A domain's base type or an array's element type. Otherwise 0.</summary>
        public long Inner { get; } = row.Number(3);

        public int Modifier { get; } = (int)row.Number(4);

        public bool IsNotNull { get; } = row.Flag(5);

        public string? Default { get; } = row.OptionalText(6);

        public string Spelling { get; } = row.Text(7);

        public string? Labels { get; } = row.OptionalText(8);

        public string Checks { get; } = row.Text(9);
    }
}
