namespace Simulation.Cmdlets;

internal static class Words
{
    /// <summary>The member of that name, in any case. Unlike Enum.TryParse, it takes no numbers or lists.</summary>
    public static TEnum? Find<TEnum>(string word)
        where TEnum : struct, Enum =>
        Enum.GetNames<TEnum>().Contains(word, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<TEnum>(word, ignoreCase: true) : null;
}
