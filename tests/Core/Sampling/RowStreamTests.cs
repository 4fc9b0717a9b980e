using System.Text;
using Simulation.Formats.Csv;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Tests.Sampling;

public class RowStreamTests
{
    [Theory]
    [InlineData(0, 0, 2)]
    [InlineData(5, 1, 2)]
    [InlineData(1023, 2, 1)]
    [InlineData(1000, 300_000, 2)]
    [InlineData(999_999_999_999, 5000, 7)]
    public void Rows_arrive_in_order_from_the_skipped_one_on(long skip, long count, int threads)
    {
        var rows = new RowStream(new Counter(CellFormat.WholeNumber), skip, count);
        var expected = Enumerable.Range(0, (int)count).Select(i => skip + i).ToList();
        Assert.Equal(expected.Select(row => $"{row}").Prepend("Row"), Lines(rows, new(threads)));
        Assert.Equal(expected.Select(row => (double)row), rows.ToColumns(new(threads))[0]);
    }

    [Fact]
    public void Formulas_are_escaped_and_negative_numbers_are_not()
    {
        var levels = new LevelFormat(["=1+1", "@x", "-2+3", "-5.5", -7L, "a,\"b\"", true]);
        string[] lines = Lines(new(new Counter(levels), 0, 7), new());
        Assert.Equal(["Row", "'=1+1", "'@x", "'-2+3", "-5.5", "-7", "\"a,\"\"b\"\"\"", "True"], lines);
    }

    [Fact]
    public void A_stop_leaves_no_worker_running()
    {
        using var stop = new CancellationTokenSource();
        var counter = new Counter(CellFormat.Number, block =>
        {
            if (block == 200)
            {
                stop.Cancel();
            }
        });
        var rows = new RowStream(counter, 0, Limits.StreamRows);
        var context = new WorkContext(2, null, stop.Token);
        Assert.ThrowsAny<OperationCanceledException>(() => new CsvRowWriter().Write(rows, Stream.Null, context));
        Assert.Equal(0, counter.Running);
    }

    [Fact]
    public void A_parallel_loop_throws_its_lowest_failure()
    {
        static void FailFrom300(int item)
        {
            if (item >= 300)
            {
                throw new InvalidOperationException($"{item}");
            }
        }

        var error = Assert.Throws<InvalidOperationException>(() => new WorkContext(4).For(1000, FailFrom300));
        Assert.Equal("300", error.Message);
    }

    private static string[] Lines(RowStream rows, WorkContext context)
    {
        using var file = new MemoryStream();
        new CsvRowWriter().Write(rows, file, context);
        return Encoding.UTF8.GetString(file.ToArray()).Split(Environment.NewLine)[..^1];
    }

    private sealed class Counter(CellFormat format, Action<long> onBlock = null) : IRowGenerator
    {
        private int running;

        public int Running => running;

        public IReadOnlyList<OutputColumn> Columns { get; } = [new("Row", format)];

        public void Fill(RowBlock block)
        {
            Interlocked.Increment(ref running);
            onBlock?.Invoke(block.Index);
            for (int i = 0; i < block.RowCount; i++)
            {
                block[0][i] = block.FirstRow + i;
            }

            Interlocked.Decrement(ref running);
        }
    }
}
