using System.Management.Automation;

namespace Simulation.Benchmarks;

/// <summary>The floor for rows in the pipeline: it only makes PSObjects of five numbers.</summary>
[Cmdlet(VerbsCommon.New, "BareRow")]
public sealed class NewBareRowCommand : Cmdlet
{
    private static readonly string[] Names = ["X1", "X2", "X3", "X4", "X5"];

    [Parameter]
    public int Count { get; set; }

    protected override void EndProcessing()
    {
        for (double i = 0; i < Count; i++)
        {
            var row = new PSObject();
            var members = row.Members;
            foreach (string name in Names)
            {
                members.Add(new PSNoteProperty(name, i), preValidated: true);
            }

            WriteObject(row);
        }
    }
}
