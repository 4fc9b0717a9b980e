using System.Text;
using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>
/// A column of the input, whether or not -Property kept it. One that was left out is read only as far as it is needed.
/// </summary>
/// <param name="FirstTexts">A few cells that are not empty, to judge the column's form by.</param>
/// <param name="ReadKeys">For so many of the first rows, a number that equal cells share. NaN if missing.</param>
/// <param name="ReadStart">So many of the first rows, with their type inferred. Null if they cannot be read.</param>
/// <param name="FirstCellsRecur">Whether one of the first few cells occurs again, however far down.</param>
internal sealed record InputColumn(
    string Name,
    string[] FirstTexts,
    Func<int, double[]?> ReadKeys,
    Func<int, Column?> ReadStart,
    Func<bool> FirstCellsRecur)
{
    private const int TextsToJudge = 12, CellsToFollow = 4;

    public ColumnHeader Header { get; } = new(Name);

    public static InputColumn[] AllOf(Table table, WorkContext context) =>
        [.. table.Columns.Select(Kept), .. table.LeftOut.Select(column => LeftOut(column, context.Quiet))];

    private static InputColumn Kept(Column column) => new(
        column.Name,
        [.. column.Values.Where(double.IsFinite).Take(TextsToJudge).Select(column.Format.ToText)],
        rows => column.Values[..rows],
        rows => new(column.Name, column.Type, column.Values[..rows], column.Format),
        () => column.Values.Where(double.IsFinite).Take(CellsToFollow)
            .Any(first => column.Values.AsSpan().Count(first) > 1));

    private static InputColumn LeftOut(LeftOutColumn column, WorkContext context) => new(
        column.Text.Name,
        [.. column.Text.FirstCells(TextsToJudge, cell => !cell.IsEmpty).Select(Encoding.UTF8.GetString)],
        rows => column.TryRead(rows, new(ColumnType.Nominal), context)?.Values,
        rows => column.TryRead(rows, null, context),
        () => column.Text.FirstCells(CellsToFollow, cell => !cell.IsEmpty)
            .Exists(first => column.Text.FirstCells(2, cell => cell.SequenceEqual(first)).Count > 1));
}
