using System.Collections.Concurrent;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>Lines typed at the terminal. It reads keys without the terminal's echo, which would write over the live picture.</summary>
internal sealed class Keyboard
{
    private const char EndOfInput = '\u0004';

    private readonly ConcurrentQueue<byte[]> _lines = new();
    private volatile string _typed = string.Empty;
    private volatile bool _ended;

    public Keyboard()
    {
        new Thread(ReadKeys) { IsBackground = true }.Start();
    }

    public bool Ended => _ended && _lines.IsEmpty;

    public string Prompt => _ended ? string.Empty : $"Type a line; Ctrl-D ends. > {_typed}";

    public byte[] Take() => _lines.TryDequeue(out byte[]? line) ? line : [];

    private void ReadKeys()
    {
        for (ConsoleKeyInfo key; (key = Console.ReadKey(true)).KeyChar != EndOfInput;)
        {
            if (key.Key == ConsoleKey.Enter)
            {
                _lines.Enqueue(Encoding.UTF8.GetBytes($"{_typed}\n"));
                _typed = string.Empty;
            }
            else if (key.Key == ConsoleKey.Backspace)
            {
                _typed = _typed[..Math.Max(0, _typed.Length - 1)];
            }
            else if (!char.IsControl(key.KeyChar))
            {
                _typed += key.KeyChar;
            }
        }

        _ended = true;
    }
}
