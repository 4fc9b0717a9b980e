using System.Management.Automation;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>Calibrates the multipliers that put the variable types on an equal footing.</summary>
/// <remarks>
/// <para>Measure-VwuoWeights scales each type by a multiplier, by default the thesis's. This cmdlet finds the
/// multipliers under which every type's weights average 1 on a given table. That table should be one in which each
/// type truly carries the same share of the structure, such as simulated data made for the purpose.</para>
/// <para>Binary asymmetric variables keep their multiplier; without them nominal ones do, or else ordinal ones. So
/// does any type that the table lacks.</para>
/// </remarks>
/// <returns>
/// One object with Continuous, Ordinal, Nominal, BinaryAsymmetric, Converged, Rounds and Weights, which -Multiplier
/// takes.
/// </returns>
/// <example>
/// <summary>Balance numbers against categories</summary>
/// <code>
/// Find-VwuoMultiplier -Path $SimulationSamples/mtcars.csv -ExcludeProperty model `
///     -ColumnType @{ am = 'Nominal'; vs = 'Nominal' }
/// </code>
/// <para>Under these multipliers, the two nominal variables average 1, and so do the rest.</para>
/// </example>
/// <example>
/// <summary>Use the result</summary>
/// <code>
/// $types = @{ cyl = 'Ordinal'; gear = 'Ordinal' }
/// $cars = @{ Path = "$SimulationSamples/mtcars.csv"; ExcludeProperty = 'model'; ColumnType = $types }
/// Measure-VwuoWeights @cars -Multiplier (Find-VwuoMultiplier @cars) -Bootstrap 50 -Seed 1
/// </code>
/// <para>The result also works after a trip through Export-Csv and Import-Csv.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "VwuoMultiplier")]
[OutputType(typeof(VwuoCalibration))]
public sealed class FindVwuoMultiplierCommand : VwuoCmdlet
{
    private protected override void End() => WriteObject(Calibration.Run(ReadVariables(), LossOptions, Work));
}
