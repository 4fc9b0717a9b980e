using Simulation.Formats;
using Simulation.Links;
using Simulation.Rules;
using Simulation.Synthetic;

namespace Simulation.Linked;

/// <summary>A database's model as a file. It is a <see cref="ModelFile"/> with sections of its own.</summary>
internal static class DatabaseModelFile
{
    private static readonly Section LinksSection = new("links", 1);
    private static readonly Section RulesSection = new("database rules", 1);

    public static void Write(DatabaseModel model, string path, bool overwrite, WorkContext context)
    {
        byte[] bytes = ToBytes(model, context);
        SafeFile.Write(path, overwrite, file => file.Write(bytes));
    }

    public static byte[] ToBytes(DatabaseModel model, WorkContext context) => ModelFile.Pack(ContentOf(model), context);

    public static byte[] ContentOf(DatabaseModel model) => ModelFile.ContentOf(sections =>
    {
        sections.Write(Format2.DatabaseSection, writer => writer.WriteList(model.TableModels, one => one.Save(writer)));
        sections.Write(LinksSection, writer => writer.WriteList(model.Links, link => link.Save(writer)));
        sections.Write(RulesSection, writer => writer.WriteList(model.Rules, rule => rule.Save(writer)));
    });

    public static DatabaseModel Read(string path, WorkContext context) =>
        InputFile.Read(path, context, file => Read(file, $"'{path}'", context));

    /// <param name="source">What to call the file in a message.</param>
    public static DatabaseModel Read(Stream file, string source, WorkContext context) =>
        ModelFile.Read(file, source, context, (version, content) =>
        {
            var sections = version > 1 ? new SectionReader(content, source) : null;
            if (sections?.Has(Format2.DatabaseSection) != true)
            {
                throw SimulationException.BadData("WrongKindOfModel",
                    $"{source} is the model of one table. Draw from it with New-SyntheticData -Model.");
            }

            sections.RequireOnly([Format2.DatabaseSection, LinksSection, RulesSection]);
            var tables =
                sections.Read(Format2.DatabaseSection, reader => reader.ReadList(() => TableModel.Load(reader)));
            new DatabaseModelCheck(tables).Run();
            return new DatabaseModel(
                tables,
                sections.Read(LinksSection, reader => reader.ReadList(() => TableLink.Load(reader))),
                sections.Read(RulesSection, reader => reader.ReadList(() => DataRule.Load(reader))));
        });
}
