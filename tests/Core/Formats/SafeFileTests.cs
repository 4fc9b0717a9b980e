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

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no such files." : null;
    }
}
