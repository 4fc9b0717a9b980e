using System.Collections;
using System.Management.Automation;
using System.Text.RegularExpressions;

namespace Simulation.Cmdlets;

/// <summary>What a script block may use and still give the same result on any thread, with no other effect.</summary>
internal static class Harmless
{
    private static readonly HashSet<string> Cmdlets = new(StringComparer.OrdinalIgnoreCase)
    {
        "Compare-Object", "ForEach-Object", "Get-Unique", "Group-Object", "Join-String", "Measure-Object", "New-Object",
        "New-TimeSpan", "Out-Null", "Select-Object", "Set-StrictMode", "Sort-Object", "Start-Sleep", "Where-Object",
        "Write-Output",
    };

    private static readonly HashSet<string> ReadingMethods = new(StringComparer.OrdinalIgnoreCase)
    {
        "Clone", "CompareTo", "Contains", "ContainsKey", "EndsWith", "Equals", "ForEach", "GetEnumerator", "GetType",
        "GetValue", "IndexOf", "IsMatch", "Split", "StartsWith", "Substring", "ToArray", "ToLower", "ToString",
        "ToUpper", "Trim", "Where",
    };

    private static readonly HashSet<Type> ValueTypes =
    [
        typeof(string), typeof(decimal), typeof(DateTime), typeof(DateTimeOffset), typeof(TimeSpan), typeof(Guid),
        typeof(Regex),
    ];

    private static readonly HashSet<Type> OtherTypes =
    [
        typeof(Math), typeof(Convert), typeof(Array), typeof(Enumerable), typeof(object), typeof(void), typeof(Thread),
        typeof(PSObject), typeof(PSCustomObject), typeof(PSReference), typeof(SwitchParameter), typeof(ScriptBlock),
    ];

    private static readonly string[] CollectionNamespaces =
    [
        "System.Collections", "System.Collections.Generic", "System.Collections.ObjectModel",
        "System.Collections.Specialized",
    ];

    public static bool IsCmdlet(CmdletInfo cmdlet) =>
        Cmdlets.Contains(cmdlet.Name) && cmdlet.ImplementingType.Namespace == "Microsoft.PowerShell.Commands";

    /// <summary>Whether a method of this name leaves its object as it is.</summary>
    public static bool IsReadingMethod(string? name) => name is not null && ReadingMethods.Contains(name);

    public static bool IsType(Type type)
    {
        if (type.IsArray)
        {
            return IsType(type.GetElementType()!);
        }

        bool isFunction = type.Namespace == "System" && type.IsSubclassOf(typeof(Delegate));
        bool isKnown = IsValueType(type) || IsCollection(type) || isFunction || OtherTypes.Contains(type);
        return isKnown && type.GenericTypeArguments.All(IsType);
    }

    /// <summary>Whether nothing can change the value.</summary>
    public static bool IsImmutable(object? value)
    {
        value = ObjectReader.Unwrap(value);
        return value is null || IsValueType(value.GetType());
    }

    /// <summary>Whether the value is a collection made for use by many threads.</summary>
    public static bool IsConcurrent(object? value) =>
        ObjectReader.Unwrap(value)?.GetType().Namespace == "System.Collections.Concurrent";

    /// <summary>Whether the value is only data, which many threads can read without running any code.</summary>
    public static bool IsPlainData(object? value) =>
        IsPlainData(value, new(ReferenceEqualityComparer.Instance), depthLeft: 64);

    private static bool IsPlainData(object? value, HashSet<object> seen, int depthLeft)
    {
        value = ObjectReader.Unwrap(value);
        if (IsImmutable(value) || !seen.Add(value!))
        {
            return true;
        }

        bool IsPlain(object? part) => depthLeft > 0 && IsPlainData(part, seen, depthLeft - 1);
        var type = value!.GetType();
        return value switch
        {
            PSObject custom => custom.Properties.All(property => property is PSNoteProperty && IsPlain(property.Value)),
            Array array => IsValueType(type.GetElementType()!) || array.Cast<object>().All(IsPlain),
            IDictionary entries when IsCollection(type) => entries.Values.Cast<object>().All(IsPlain),
            IEnumerable items and not IEnumerator when IsCollection(type) => items.Cast<object>().All(IsPlain),
            _ => type.FullName == "Microsoft.PowerShell.Commands.GenericMeasureInfo",
        };
    }

    private static bool IsValueType(Type type) => type.IsPrimitive || type.IsEnum || ValueTypes.Contains(type);

    private static bool IsCollection(Type type) => CollectionNamespaces.Contains(type.Namespace);
}
