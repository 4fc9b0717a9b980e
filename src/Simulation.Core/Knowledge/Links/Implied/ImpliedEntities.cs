using Simulation.Entities;

namespace Simulation.Links;

/// <summary>
/// Finds the entities whose records a table repeats, as orders may repeat a customer's name and birth date.
/// </summary>
internal static class ImpliedEntities
{
    /// <summary>
    /// Of nested entities, only the innermost is returned. Its attributes include the outer ones, which are then found
    /// in its own table.
    /// </summary>
    public static List<EntityColumns> Find(FreeColumns free, WorkContext context)
    {
        var keys = new KeySearch(new(free.Table, context), free.Personal, context).Find();
        keys.RemoveAll(key => !key.HasRecord || !free.CanBeKey(free.Columns[key.Position]));
        List<EntityColumns> found = [];
        HashSet<int> moved = [];
        while (EntityChoice.Nest(keys) is [.., var inner] nested)
        {
            int[] attributes =
            [
                .. nested.SelectMany(key => key.Attributes.Append(key.Position))
                    .Except([inner.Position, .. moved]).Order(),
            ];
            var columns = Array.ConvertAll(attributes, column => free.Columns[column]);
            found.Add(new(free.Columns[inner.Position], columns, free) { IsRecord = true });
            moved.UnionWith([inner.Position, .. attributes]);

            // What is left crosses these entities, as doctors cross patients.
            keys.RemoveAll(key => moved.Contains(key.Position) || moved.IsSupersetOf(key.Exposed));
        }

        return found;
    }
}
