namespace Simulation.Cmdlets;

/// <summary>A table given as an argument: a file's path, or the rows themselves.</summary>
public sealed class PathOrRows : Argument
{
    // Any value is a path or rows. Their cells are read with the cmdlet's own table, under the same options.
    internal override void Read(string parameter, WorkContext context)
    {
    }
}
