namespace Simulation.Rules;

/// <summary>Finds the way of rounding under which a formula gives a column.</summary>
internal static class Roundings
{
    private const int ProbeRows = 256;

    // Rounded inputs excuse an error only if it is this many times smaller than the column's spread.
    private const double LooseSpread = 20;

    /// <summary>The rule under its best rounding, with its tally. That may show more broken rows than the limit.</summary>
    public static FormulaRule Fit(int target, Expression formula, Survey survey, int mostBroken)
    {
        var ways = Ways(target, formula, survey).Select(rounding => new FormulaRule(target, formula, rounding)).ToList();
        int Misses(FormulaRule rule) => survey.SampleRows.Count(row => rule.Check(survey.Cells, row) == Verdict.Broken);
        FormulaRule best = ways[0];
        int fewest = Misses(best);
        foreach (var way in ways.Skip(1).TakeWhile(_ => fewest > 0))
        {
            // Rounding errs in many rows. A few rows that are a little off are dirt.
            int misses = Misses(way);
            int gainNeeded = way.Rounding.IsLoose ? Math.Max(3, survey.SampleRows.Length / 100) : 1;
            if (fewest - misses >= gainNeeded)
            {
                (best, fewest) = (way, misses);
            }
        }

        best.Tally = survey.Count(best, mostBroken);
        return best;
    }

    private static IEnumerable<Rounding> Ways(int target, Expression formula, Survey survey)
    {
        var facts = survey.Facts[target];
        double largest = facts.Sample.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        double[] noise = Sensitivities(formula, survey, (_, cell) => Math.Abs(cell) * 4e-16);
        double slack = (8 * noise[noise.Length / 2]) + (largest * (facts.Precision.Scale == 0 ? 1e-10 : 4e-16));
        var stepped = survey.LatticeOf(target, survey.Rules).Plain;
        foreach (var lattice in new[] { facts.Precision, stepped }.Distinct())
        {
            double unit = lattice.Unit, margin = slack + (unit * 1e-7);
            yield return new(lattice, (-unit / 2) - margin, (unit / 2) + margin, margin * Math.Min(unit, 1));
            if (unit > 4 * margin)
            {
                yield return new(lattice, -margin, unit - margin, margin - (unit / 2));
                yield return new(lattice, margin - unit, margin, (unit / 2) - margin);
            }
        }

        // A count is exact, unless the result is as coarse. The last term allows for single precision.
        double HalfUnit(int column, double cell) =>
            survey.Facts[column].IsWhole && !facts.IsWhole ? 0 : survey.Facts[column].Precision.Unit / 2;
        double error = (facts.Precision.Unit / 2) + Sensitivities(formula, survey, HalfUnit)[^1];
        double tolerance = Math.Max(error, facts.Precision.Unit) + slack + (largest * 2e-7);
        if (facts.Type != Tables.ColumnType.Date && tolerance * LooseSpread < ColumnFacts.SpreadOf(facts.Sample))
        {
            yield return new(facts.Precision, -tolerance, tolerance, 0, IsLoose: true);
        }
    }

    /// <summary>For some rows, rising: how far the formula can move when each input moves by a little.</summary>
    private static double[] Sensitivities(Expression formula, Survey survey, Func<int, double, double> little)
    {
        int[] inputs = [.. formula.Columns.Distinct()];
        var local = formula.Replace(column => Expression.Column(Array.IndexOf(inputs, column)));
        double[][] cells = [.. inputs.Select(_ => new double[1])];
        var probe = new RuleCells(cells, []);
        double MoveIn(int row)
        {
            for (int i = 0; i < inputs.Length; i++)
            {
                cells[i][0] = survey.Cells[inputs[i], row];
            }

            double before = local.Evaluate(probe, 0), move = 0;
            for (int i = 0; i < inputs.Length; i++)
            {
                double cell = cells[i][0];
                cells[i][0] += little(inputs[i], cell);
                move += Math.Abs(local.Evaluate(probe, 0) - before);
                cells[i][0] = cell;
            }

            return move;
        }

        double[] moves = [.. survey.SampleRows.Select(MoveIn).Where(double.IsFinite).Take(ProbeRows).DefaultIfEmpty()];
        Array.Sort(moves);
        return moves;
    }
}
