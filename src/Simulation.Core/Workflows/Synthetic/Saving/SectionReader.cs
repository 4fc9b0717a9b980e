using Simulation.Personal;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Synthetic;

/// <summary>Finds the sections that <see cref="SectionWriter"/> wrote, and reads them in any order.</summary>
internal sealed class SectionReader
{
    private readonly Dictionary<string, (int Version, ReadOnlyMemory<byte> Bytes)> sections = [];

    /// <param name="source">What to call the file in a message.</param>
    public SectionReader(ReadOnlyMemory<byte> content, string source)
    {
        Source = source;
        var reader = new ModelReader(content, CellFormats);
        while (!reader.IsAtEnd)
        {
            string name = reader.ReadText();
            int version = reader.ReadCount();
            ModelReader.Require(version > 0 && sections.TryAdd(name, (version, reader.ReadBytes())), "a section");
        }
    }

    public string Source { get; }

    public static IReadOnlyDictionary<string, Func<ModelReader, CellFormat>> CellFormats { get; } =
        SavedFormats.Kinds.Concat(PersonalFormats.Kinds).ToDictionary();

    /// <summary>Refuses a file with any other section, or a newer version of one. Its rows would be wrong.</summary>
    public void RequireOnly(IReadOnlyList<Section> known)
    {
        foreach (var (name, (version, _)) in sections)
        {
            if (!known.Any(section => section.Name == name && section.Version >= version))
            {
                throw SimulationException.BadData("ModelTooNew",
                    $"{Source} has version {version} of the section {Wording.Quote(name)}, which this version of "
                    + "Simulation cannot read. Update the module.");
            }
        }
    }

    public bool Has(Section section) => sections.ContainsKey(section.Name);

    public TPart Read<TPart>(Section section, Func<ModelReader, TPart> load)
    {
        if (!sections.TryGetValue(section.Name, out var found))
        {
            throw new InvalidDataException($"It lacks the section '{section.Name}'.");
        }

        var reader = new ModelReader(found.Bytes, CellFormats);
        var part = load(reader);
        ModelReader.Require(reader.IsAtEnd, "an ending");
        return part;
    }
}
