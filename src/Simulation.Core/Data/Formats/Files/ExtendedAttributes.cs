using System.Runtime.InteropServices;
using System.Text;

namespace Simulation.Formats;

/// <summary>A Linux file's extended attributes, which hold its access control list and its SELinux label.</summary>
internal static class ExtendedAttributes
{
    // The kernel's limit for one value, and for the list of names.
    private const int MostBytes = 1 << 16;
    private const int NotSupported = 95;

    // These vouch for the older content, so they must not pass to the new.
    private static readonly string[] OfContent = ["security.capability", "security.ima", "security.evm"];

    /// <summary>
    /// Gives the target the source's attributes and no others, such as a list that it inherited from its folder.
    /// False if that cannot be done.
    /// </summary>
    public static bool TryCopy(string source, string target)
    {
        if (NamesOf(source) is not { } wanted || NamesOf(target) is not { } present)
        {
            return false;
        }

        return present.TrueForAll(name => wanted.Contains(name) || Remove(PathBytes(target), NameBytes(name)) == 0)
            && wanted.TrueForAll(name => TryCopyOne(PathBytes(source), PathBytes(target), NameBytes(name)));
    }

    private static bool TryCopyOne(byte[] source, byte[] target, byte[] name)
    {
        if (ValueOf(source, name) is not { } value)
        {
            return false;
        }

        // Setting a label can need a right that having it does not.
        bool isThere = ValueOf(target, name) is { } present && present.AsSpan().SequenceEqual(value);
        return isThere || Set(target, name, value, value.Length, flags: 0) == 0;
    }

    private static List<string>? NamesOf(string path)
    {
        var buffer = new byte[MostBytes];
        int length = (int)List(PathBytes(path), buffer, buffer.Length);
        if (length < 0)
        {
            return Marshal.GetLastPInvokeError() == NotSupported ? [] : null;
        }

        // A name is any bytes, and Latin-1 gives each of them back.
        string[] names = Encoding.Latin1.GetString(buffer, 0, length).Split('\0');
        return [.. names.Where(name => name.Length > 0 && !OfContent.Contains(name))];
    }

    private static byte[]? ValueOf(byte[] path, byte[] name)
    {
        var buffer = new byte[MostBytes];
        int length = (int)Get(path, name, buffer, buffer.Length);
        return length < 0 ? null : buffer[..length];
    }

    private static byte[] PathBytes(string path) => Encoding.UTF8.GetBytes(path + '\0');

    private static byte[] NameBytes(string name) => Encoding.Latin1.GetBytes(name + '\0');

    [DllImport("libc", EntryPoint = "listxattr", SetLastError = true)]
    private static extern nint List(byte[] path, [Out] byte[] names, nint size);

    [DllImport("libc", EntryPoint = "getxattr")]
    private static extern nint Get(byte[] path, byte[] name, [Out] byte[] value, nint size);

    [DllImport("libc", EntryPoint = "setxattr")]
    private static extern int Set(byte[] path, byte[] name, byte[] value, nint size, int flags);

    [DllImport("libc", EntryPoint = "removexattr")]
    private static extern int Remove(byte[] path, byte[] name);
}
