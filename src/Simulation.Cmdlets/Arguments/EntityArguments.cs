using System.Management.Automation;
using Simulation.Entities;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>The parameters that correct the guess about entities and their time, whose help is written here.</summary>
internal interface IEntityParameters
{
    /// <summary>
    /// The column that names whom or what each row is about, such as PatientId. The columns that it fixes are that
    /// entity's attributes, and its rows are a history. Several columns name nested entities, such as customers and
    /// their orders. By default, a repeated key is an entity if it fixes a record or a rule holds within its rows.
    /// </summary>
    string[]? Entity { get; }

    /// <summary>
    /// Looks for no entity, and takes each row by itself, unless -OrderBy makes the rows one series. A repeated key
    /// then keeps its real values, with the real values of every column that it fixes.
    /// </summary>
    SwitchParameter NoEntity { get; }

    /// <summary>
    /// The column of dates or numbers that puts a history in order. Further columns break ties, or are the parts of a
    /// date, as in Year, Month, Day. Where there is no entity, the whole table is then one series. By default, an
    /// entity's time is guessed.
    /// </summary>
    string[]? OrderBy { get; }
}

internal static class EntityArguments
{
    public static EntityOptions ToOptions(IEntityParameters given)
    {
        var options = new EntityOptions
        {
            Entity = given.Entity ?? [],
            NoEntity = given.NoEntity,
            OrderBy = given.OrderBy ?? [],
        };
        options.Check();
        return options;
    }

    /// <summary>Reads the columns that -Entity and -OrderBy name, even where -Property leaves them out.</summary>
    public static ReadOptions Keeping(this ReadOptions read, EntityOptions entities) => read
        .Keeping(nameof(entities.Entity), entities.Entity)
        .Keeping(nameof(entities.OrderBy), entities.OrderBy);
}
