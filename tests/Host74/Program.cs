// PowerShell 7.4's own console host, which takes pwsh's arguments. The SDK keeps the built-in modules in a folder of
// its own.
string system = OperatingSystem.IsWindows() ? "win" : "unix";
string modules = Path.Combine(AppContext.BaseDirectory, "runtimes", system, "lib", "net8.0", "Modules");
Environment.SetEnvironmentVariable("PSModulePath", modules);
return Microsoft.PowerShell.ConsoleShell.Start(bannerText: null, helpText: null, args);
