using System.Text;

namespace VfdFirmware.SimulatorTests;

/// <summary>A PC with a home folder and a port name of its own, on which <c>vfd serve</c> can run.</summary>
internal sealed class ServedPc : IDisposable
{
    private readonly Scratch _home = new();
    private Child? _serve;

    public ServedPc() => Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals");

    public string Port => _home.PathOf("port");

    public string Home => _home.Folder;

    /// <summary>More variables for the programs, as NAME=VALUE.</summary>
    public List<string> Variables { get; } = [];

    public string Log() => File.ReadAllText(_home.PathOf("log"));

    public void Logs(string part) => Eventually.Contains(part, Log);

    /// <summary>Starts the service, and waits until it has looked for the board.</summary>
    public void Serve(params string[] options)
    {
        _serve?.Dispose();
        string log = _home.Write("log", string.Empty);
        _serve = new Child("/bin/sh", ["-c", "exec /usr/bin/env \"$@\" 2>\"$0\"", log, .. Call(["serve", .. options])]);
        Logs("the board");
    }

    public Child.Result Signal(string name) => _serve!.Signal(name);

    public Child Start(params string[] arguments) => new("/usr/bin/env", Call(arguments));

    public Child.Result Vfd(string[] arguments, string input = "")
    {
        using Child child = Start(arguments);
        return child.Finish(Encoding.UTF8.GetBytes(input));
    }

    /// <summary>Runs a <c>vfd send</c> that must succeed, and gives its output.</summary>
    public string Send(params string[] arguments)
    {
        Child.Result result = Vfd(["send", "--timeout", "60", .. arguments]);
        Assert.Equal((0, string.Empty), (result.ExitCode, result.Errors));
        return result.Output;
    }

    public void Dispose()
    {
        _serve?.Dispose();
        _home.Dispose();
    }

    private string[] Call(string[] arguments) =>
        [$"HOME={Home}", $"VFD_PORT={Port}", "VFD_MQTT_PASSWORD=", "TZ=JST-9", .. Variables, Child.VfdPath, .. arguments];
}
