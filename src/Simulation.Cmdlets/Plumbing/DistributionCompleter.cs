using System.Collections;
using System.Management.Automation.Language;
using Simulation.Correlation.Marginals;

namespace Simulation.Cmdlets;

/// <summary>Completes a distribution with its parameters' names, to be typed over.</summary>
public sealed class DistributionCompleter : WordCompleter
{
    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters) =>
        MarginalText.Signatures;
}
