using System.Text;

namespace VfdFirmware.Cli;

/// <summary>
/// Turns input that starts with a UTF-16 byte-order mark into UTF-8, so that commands can be put between its lines. Other input passes as
/// it is.
/// </summary>
internal sealed class Utf16Filter
{
    private byte[]? _start = [];
    private Decoder? _decoder;

    public byte[] Convert(byte[] bytes)
    {
        if (_start is not null)
        {
            bytes = [.. _start, .. bytes];
            _start = bytes is [] or [>= 0xFE] ? bytes : null;
            _decoder = bytes switch
            {
                [0xFF, 0xFE, ..] => Encoding.Unicode.GetDecoder(),
                [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetDecoder(),
                _ => null,
            };
        }

        if (_decoder is null)
        {
            return _start is null ? bytes : [];
        }

        char[] text = new char[bytes.Length + 2];
        return Encoding.UTF8.GetBytes(text, 0, _decoder.GetChars(bytes, text, false));
    }

    /// <summary>A lone first byte that was held back in case it began a mark.</summary>
    public byte[] Rest() => _start ?? [];
}
