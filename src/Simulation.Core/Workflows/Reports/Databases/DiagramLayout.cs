namespace Simulation.Reports;

/// <summary>
/// Places a graph's nodes in rows, parents above their children, by the method of Sugiyama, Tagawa and Toda (1981). An
/// edge that passes a row gets a narrow lane there, so it never runs behind a box. A parent's edges share their lanes.
/// </summary>
internal sealed class DiagramLayout
{
    public const double BoxWidth = 150, BoxHeight = 44;

    private const double BoxGap = 18, LaneWidth = 9, RowGap = 46;
    private const int MostBoxesInRow = 6, Sweeps = 4;

    private readonly List<List<Slot>> rows = [];
    private readonly Dictionary<(int Node, int Row), Slot> slots = [];
    private readonly Dictionary<int, int> rowOf = [];

    /// <param name="nodes">In rising order.</param>
    /// <param name="edges">The upper node of each has the lower number.</param>
    public DiagramLayout(IReadOnlyList<int> nodes, IReadOnlyList<(int Upper, int Lower)> edges)
    {
        AssignRows(nodes, edges);
        foreach (var (upper, lower) in edges)
        {
            var path = SlotsOf(upper, lower).ToList();
            foreach (var (above, below) in path.Zip(path.Skip(1)))
            {
                above.Below.Add(below);
                below.Above.Add(above);
            }
        }

        Width = rows.Max(row => row.Sum(slot => slot.Width));
        Height = TopOf(rows.Count) - RowGap;
        rows.ForEach(row => Arrange(row, _ => []));
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            Enumerable.Reverse(rows).ToList().ForEach(row => Arrange(row, slot => slot.Below));
            rows.ForEach(row => Arrange(row, slot => slot.Above));
        }
    }

    public double Width { get; }

    public double Height { get; }

    /// <summary>The middle of a box's top.</summary>
    public (double X, double Y) PlaceOf(int node) => (slots[(node, rowOf[node])].X, TopOf(rowOf[node]));

    /// <summary>The same for the upper box, for each lane on the way, and for the lower box.</summary>
    public (double X, double Y)[] RouteOf(int upper, int lower) =>
        [.. SlotsOf(upper, lower).Select((slot, step) => (slot.X, TopOf(rowOf[upper] + step)))];

    private static double TopOf(int row) => row * (BoxHeight + RowGap);

    private void AssignRows(IReadOnlyList<int> nodes, IReadOnlyList<(int Upper, int Lower)> edges)
    {
        var parents = edges.ToLookup(edge => edge.Lower, edge => edge.Upper);
        var children = edges.ToLookup(edge => edge.Upper, edge => edge.Lower);
        var boxes = new int[nodes.Count];
        foreach (int node in nodes)
        {
            int highest = parents[node].Select(parent => rowOf[parent] + 1).DefaultIfEmpty().Max();
            boxes[rowOf[node] = Array.FindIndex(boxes, highest, count => count < MostBoxesInRow)]++;
        }

        // A list belongs just above the tables that use it, and not at the very top.
        foreach (int node in nodes.Reverse().Where(node => children[node].Count() > parents[node].Count()))
        {
            boxes[rowOf[node]]--;
            int lowest = children[node].Min(child => rowOf[child]) - 1;
            boxes[rowOf[node] = Array.FindLastIndex(boxes, lowest, count => count < MostBoxesInRow)]++;
        }

        List<int> used = [.. rowOf.Values.Distinct().Order()];
        rows.AddRange(used.Select(_ => new List<Slot>()));
        foreach (int node in nodes)
        {
            rowOf[node] = used.BinarySearch(rowOf[node]);
            SlotAt(node, rowOf[node]);
        }
    }

    private IEnumerable<Slot> SlotsOf(int upper, int lower) => Enumerable
        .Range(rowOf[upper], rowOf[lower] - rowOf[upper])
        .Select(row => SlotAt(upper, row)).Append(SlotAt(lower, rowOf[lower]));

    private Slot SlotAt(int node, int row)
    {
        if (!slots.TryGetValue((node, row), out var slot))
        {
            slot = slots[(node, row)] = new(row == rowOf[node] ? BoxWidth + BoxGap : LaneWidth);
            rows[row].Add(slot);
        }

        return slot;
    }

    /// <summary>
    /// Sorts a row by the mean place of each slot's neighbours, and puts each as near to that as fits.
    /// </summary>
    private void Arrange(List<Slot> row, Func<Slot, HashSet<Slot>> neighbours)
    {
        var wanted = row.ToDictionary(slot => slot, slot =>
            neighbours(slot).Select(other => other.X).DefaultIfEmpty(slot.X).Average());
        Slot[] sorted = [.. row.OrderBy(slot => wanted[slot])];

        // Packing from the left pushes crowded slots to the right, and the reverse. The mean of the two is even.
        var (left, right) = (0.0, Width);
        double room = sorted.Sum(slot => slot.Width), rest = room;
        foreach (var slot in sorted)
        {
            slot.X = Math.Max(left, Math.Min(wanted[slot] - (slot.Width / 2), Width - rest)) + (slot.Width / 2);
            (left, rest) = (slot.X + (slot.Width / 2), rest - slot.Width);
        }

        foreach (var slot in Enumerable.Reverse(sorted))
        {
            double x = Math.Min(right, Math.Max(wanted[slot] + (slot.Width / 2), room)) - (slot.Width / 2);
            (right, room) = (x - (slot.Width / 2), room - slot.Width);
            slot.X = (slot.X + x) / 2;
        }
    }

    /// <summary>The room that a box or a lane takes in its row.</summary>
    private sealed class Slot(double width)
    {
        public double Width => width;

        public double X { get; set; }

        public HashSet<Slot> Above { get; } = [];

        public HashSet<Slot> Below { get; } = [];
    }
}
