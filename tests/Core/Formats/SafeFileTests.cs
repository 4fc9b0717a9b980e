using System.Diagnostics;
using Simulation.Formats;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

public sealed class SafeFileTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public SafeFileTests() => File.WriteAllText(Older, "older");

    private string Older => Path.Combine(folder, "out.csv");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void A_full_disk_leaves_the_older_file_and_nothing_else()
    {
        var full = new IOException("No space left on device");
        AssertError("FileNotWritable", () => WriteThenThrow(full), "No space left", "out.csv");
        AssertUntouched();
    }

    [Fact]
    public void A_stop_leaves_the_older_file_and_nothing_else()
    {
        Assert.Throws<OperationCanceledException>(() => WriteThenThrow(new OperationCanceledException()));
        AssertUntouched();
    }

    [Fact]
    public void What_cannot_be_written_is_refused_at_once()
    {
        AssertError("FileExists", () => SafeFile.Check(Older, overwrite: false), "-NoClobber");
        AssertError("FileNotWritable", () => SafeFile.Check(folder, true), "folder");
        string homeless = Path.Combine(folder, "absent", "x.csv");
        AssertError("FileNotWritable", () => SafeFile.Check(homeless, true), "does not exist");
    }

    [Fact]
    public void Replacing_keeps_the_permissions_and_follows_a_link()
    {
        string path = Older;
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Older, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            path = File.CreateSymbolicLink(Path.Combine(folder, "link.csv"), Older).FullName;
        }

        SafeFile.Write(path, true, file => file.Write("newer"u8));
        Assert.Equal("newer", File.ReadAllText(Older));
        Assert.True(OperatingSystem.IsWindows()
            || File.GetUnixFileMode(Older) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public void A_locked_file_is_refused_before_the_work()
    {
        using (File.Open(Older, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            AssertError("FileNotWritable", () => SafeFile.Check(Older, true), "out.csv");
        }

        AssertUntouched();
    }

    [UnixFact]
    public void A_hard_link_shows_the_new_content()
    {
        string link = Path.Combine(folder, "link.csv");
        Process.Start("ln", [Older, link]).WaitForExit();
        foreach (string text in new[] { "longer than the older", "new" })
        {
            SafeFile.Write(Older, true, file => file.Write(System.Text.Encoding.UTF8.GetBytes(text)));
            Assert.Equal(text, File.ReadAllText(link));
        }
    }

    [UnixFact]
    public async Task A_pipe_is_written_through()
    {
        string pipe = Path.Combine(folder, "pipe.csv");
        await Process.Start("mkfifo", [pipe]).WaitForExitAsync();
        using var reader = Process.Start(new ProcessStartInfo("cat", [pipe]) { RedirectStandardOutput = true })!;
        SafeFile.Write(pipe, true, file => file.Write("rows"u8));
        Assert.Equal(0, new FileInfo(pipe).Length);
        Assert.Equal("rows", await reader.StandardOutput.ReadToEndAsync());
    }

    // As ReplaceFile's documentation has it: errors 1175 and 1176 leave both names, and 1177 leaves the backup's.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_failed_replacement_on_Windows_leaves_the_older_file(bool isMovedAside)
    {
        void Replace(string newer, string older, string backup)
        {
            if (isMovedAside)
            {
                File.Move(older, backup);
            }

            throw new IOException("Unable to move the replacement file.");
        }

        AssertError("FileNotWritable", () => WriteAsOnWindows(Replace), "Unable to move", "unchanged");
        AssertUntouched();
    }

    [Fact]
    public void If_the_older_file_cannot_be_put_back_both_are_kept_and_named()
    {
        var failure = Assert.Throws<SimulationException>(() => WriteAsOnWindows((_, older, backup) =>
        {
            File.Move(older, backup);
            Directory.CreateDirectory(older);
            throw new IOException("Unable to move the replacement file.");
        }));
        string[] left = Directory.GetFiles(folder);
        Assert.Equal(["newer", "older"], left.Select(File.ReadAllText).Order());
        Assert.All(left, path => Assert.Contains(path, failure.Message));
        Assert.DoesNotContain("unchanged", failure.Message);
    }

    [Fact]
    public void A_replacement_on_Windows_leaves_no_backup()
    {
        WriteAsOnWindows(File.Replace);
        Assert.Equal([Older], Directory.GetFiles(folder));
        Assert.Equal("newer", File.ReadAllText(Older));
    }

    [Fact]
    public void A_copy_that_fails_half_way_keeps_the_new_file()
    {
        using var target = new FailingAtStart();
        target.SetLength(3);
        void Copy(TemporaryPath newer, string path) => FileReplacement.CopyInto(newer, path, target);
        AssertError("FileNotWritable", () => SafeFile.Write(Older, true, file => file.Write("newer"u8), Copy),
            "partly overwritten");
        Assert.Equal("newer", File.ReadAllText(Assert.Single(Directory.GetFiles(folder, "*.tmp"))));
    }

    [AclFact]
    public void Replacing_keeps_an_access_control_list()
    {
        Run("setfacl", "--set", "u::rw,u:12345:rw,g::-,o::-", Older);
        AssertAccessIsKept();
    }

    [AclFact]
    public void Replacing_does_not_take_on_the_folders_default_list()
    {
        Run("setfacl", "--set", "u::rw,g::r,o::-", Older);
        Run("setfacl", "--default", "--modify", "u:12345:rw", folder);
        AssertAccessIsKept();
    }

    [Fact]
    public void A_signal_deletes_a_temporary_folder_and_refuses_further_steps()
    {
        using var temporary = new TemporaryPath(folder);
        temporary.Protect(() => Directory.CreateDirectory(temporary.FullName));
        File.WriteAllText(Path.Combine(temporary.FullName, "table.csv"), "half");
        temporary.Abandon();
        Assert.Empty(Directory.GetDirectories(folder));
        Assert.Throws<IOException>(() => temporary.Protect(() => File.Delete(Older)));
        AssertUntouched();
    }

    private static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }

    private void AssertAccessIsKept()
    {
        string before = Run("getfacl", "--absolute-names", Older);
        SafeFile.Write(Older, true, file =>
        {
            Assert.Equal("600\n", Run("stat", "--format=%a", ((FileStream)file).Name));
            file.Write("newer"u8);
        });
        Assert.Equal("newer", File.ReadAllText(Older));
        Assert.Equal(before, Run("getfacl", "--absolute-names", Older));
    }

    private void WriteAsOnWindows(FileReplacement.SystemReplace replace) => SafeFile.Write(Older, true,
        file => file.Write("newer"u8), (newer, path) => FileReplacement.ReplaceWithBackup(newer, path, replace));

    private void WriteThenThrow(Exception exception) => SafeFile.Write(Older, true, file =>
    {
        file.Write("half"u8);
        throw exception;
    });

    private void AssertUntouched()
    {
        Assert.Equal([Older], Directory.GetFiles(folder));
        Assert.Equal("older", File.ReadAllText(Older));
    }

    private sealed class FailingAtStart : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            base.Write(buffer, offset, Position > 0 ? count : throw new IOException("No space left on device"));
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class AclFactAttribute : FactAttribute
    {
        public AclFactAttribute() => Skip = File.Exists("/usr/bin/setfacl") ? null : "It needs Linux's setfacl.";
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no such files." : null;
    }
}
