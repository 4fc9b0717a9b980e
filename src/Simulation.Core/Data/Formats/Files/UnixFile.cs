using System.Runtime.InteropServices;
using System.Text;

namespace Simulation.Formats;

/// <summary>What .NET does not tell about a file: whether it is an ordinary one, its links and its owner.</summary>
internal sealed record UnixFile(bool IsOrdinary, uint Links, uint Owner, uint Group)
{
    private const int CurrentFolder = -100;
    private const uint TypeLinksOwnerAndGroup = 0x1 | 0x4 | 0x8 | 0x10;
    private const uint InodeNumber = 0x100;
    private const int TypeBits = 0xF000;
    private const int OrdinaryType = 0x8000;

    /// <summary>
    /// Null where the system does not say. Only Linux is asked, whose statx has one layout everywhere.
    /// </summary>
    public static UnixFile? Describe(string path) => StatusOf(path, TypeLinksOwnerAndGroup) is { } status
        ? new((status.Mode & TypeBits) == OrdinaryType, status.Links, status.Owner, status.Group)
        : null;

    /// <summary>What no other file has, whichever of its names is given. Null where the system does not say.</summary>
    public static (ulong Device, ulong Inode)? Identify(string path) =>
        StatusOf(path, InodeNumber) is { } status ? (status.Device, status.Inode) : null;

    private static Status? StatusOf(string path, uint wanted)
    {
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        try
        {
            byte[] name = Encoding.UTF8.GetBytes(path + '\0');
            return Statx(CurrentFolder, name, flags: 0, wanted, out var status) == 0 ? status : null;
        }
        catch (Exception exception) when (exception is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint wanted, out Status status);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(16)]
        public uint Links;

        [FieldOffset(20)]
        public uint Owner;

        [FieldOffset(24)]
        public uint Group;

        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        // The device's major and minor numbers, read as one.
        [FieldOffset(136)]
        public ulong Device;
    }
}
