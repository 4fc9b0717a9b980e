namespace Simulation.Cmdlets;

internal static class Words
{
    /// <summary>The member of that name, in any case. Unlike Enum.TryParse, it takes no numbers or lists.</summary>
    public static TEnum? Find<TEnum>(string word)
        where TEnum : struct, Enum
    {
        bool isName = Enum.GetNames<TEnum>().Contains(word, StringComparer.OrdinalIgnoreCase);
        return isName ? Enum.Parse<TEnum>(word, ignoreCase: true) : null;
    }
}
