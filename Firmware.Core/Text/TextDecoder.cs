namespace VfdFirmware.Core
{
    /// <summary>Receives what a <see cref="TextDecoder"/> decodes.</summary>
    internal interface ITextSink
    {
        /// <param name="codePoint">Never a surrogate.</param>
        /// <param name="size">The bytes that it took, counting a UTF-16 unit as one.</param>
        void Accept(int codePoint, int size);
    }

    /// <summary>
    /// Turns bytes into code points, one byte at a time. They are UTF-8; what is not valid UTF-8 is
    /// Windows-1252; a UTF-16 byte-order mark selects UTF-16 until <see cref="Flush"/>. Marks are dropped.
    /// With a <see cref="Page"/>, every byte is that page's.
    /// </summary>
    internal sealed class TextDecoder
    {
        internal const char Replacement = '\uFFFD';
        internal const int ByteOrderMark = 0xFEFF;

        /// <summary>The characters of codes 80 to FF, or null for UTF-8. A field, since it is looked at for every line.</summary>
        internal char[] Page;

        private const int SwappedMark = 0xFFFE;

        private readonly string _windows1252 = CodePages.UpperHalf(1252);
        private readonly Utf8Decoder _utf8 = new();
        private readonly ITextSink _sink;
        private readonly byte[] _held = new byte[Utf8.LongestCharacter];
        private int _heldCount;
        private bool _isUtf16;
        private bool _bigEndian;
        private int _highSurrogate;
        private int _lastByte;

        /// <summary>The line ends of 8-bit text since the last zero byte, which every line of UTF-16 has.</summary>
        private int _narrowLineEnds;

        internal TextDecoder(ITextSink sink)
        {
            _sink = sink;
        }

        /// <summary>Whether bytes are held back until their meaning is clear.</summary>
        internal bool IsHolding => _heldCount != 0 || _highSurrogate != 0;

        /// <summary>Whether an ASCII byte would come out as it is, so that a caller may go round the decoder.</summary>
        internal bool IsIdle => _heldCount == 0 && !_isUtf16;

        /// <param name="b">The byte.</param>
        /// <param name="mayStartUtf16">Whether a byte-order mark counts here.</param>
        internal void Push(int b, bool mayStartUtf16 = true)
        {
            if (_isUtf16)
            {
                PushUtf16(b);
            }
            else if (_heldCount != 0)
            {
                Continue(b, mayStartUtf16);
            }
            else if (b >= 0x80 && Page == null && (_utf8.Push(b) == Utf8Decoder.Incomplete || (b >= 0xFE && mayStartUtf16)))
            {
                _held[_heldCount++] = (byte)b;
            }
            else
            {
                AcceptSingle(b);
            }
        }

        /// <summary>No more is coming: what is held was not UTF-8 after all.</summary>
        internal void Flush()
        {
            int count = _isUtf16 ? 0 : _heldCount;
            _heldCount = _highSurrogate = _narrowLineEnds = 0;
            _isUtf16 = false;
            _utf8.Reset();
            for (int i = 0; i < count; i++)
            {
                AcceptSingle(_held[i]);
            }
        }

        private void Continue(int b, bool mayStartUtf16)
        {
            int lead = _held[0];
            if (lead >= 0xFE && b == (lead ^ 1))
            {
                _isUtf16 = true;
                _bigEndian = lead == 0xFE;
                _heldCount = 0;
                return;
            }

            int c = lead >= 0xFE ? Utf8Decoder.Invalid : _utf8.Push(b);
            if (c == Utf8Decoder.Invalid)
            {
                Flush();
                Push(b, mayStartUtf16);
            }
            else if (c == Utf8Decoder.Incomplete)
            {
                _held[_heldCount++] = (byte)b;
            }
            else
            {
                int size = _heldCount + 1;
                _heldCount = 0;
                if (c != ByteOrderMark)
                {
                    _sink.Accept(c, size);
                }
            }
        }

        private void PushUtf16(int b)
        {
            // Noise can look like the mark. Two lines of 8-bit text show that it was none.
            bool endsNarrowLine = b == '\n' && (_lastByte == '\r' || _lastByte == '\n' || (uint)(_lastByte - ' ') <= '~' - ' ');
            _narrowLineEnds = b == 0 ? 0 : _narrowLineEnds + (endsNarrowLine ? 1 : 0);
            _lastByte = b;
            if (_narrowLineEnds == 2)
            {
                Flush();
                AcceptSingle(b);
            }
            else if (_heldCount == 0)
            {
                _held[_heldCount++] = (byte)b;
            }
            else
            {
                _heldCount = 0;
                AcceptUnit(_bigEndian ? (_held[0] << 8) | b : (b << 8) | _held[0]);
            }
        }

        private void AcceptUnit(int unit)
        {
            int high = _highSurrogate;
            _highSurrogate = 0;
            bool isLow = (unit & 0xFC00) == 0xDC00;
            if (high != 0)
            {
                _sink.Accept(isLow ? 0x10000 + ((high & 0x3FF) << 10) + (unit & 0x3FF) : Replacement, 2);
            }

            if ((unit & 0xFC00) == 0xD800)
            {
                _highSurrogate = unit;
            }
            else if (unit == SwappedMark)
            {
                _bigEndian = !_bigEndian;
            }
            else if (unit != ByteOrderMark && !(isLow && high != 0))
            {
                _sink.Accept(isLow ? Replacement : unit, 1);
            }
        }

        private void AcceptSingle(int b)
        {
            int c = b < 0x80 ? b : Page != null ? Page[b - 0x80] : b < 0xA0 ? _windows1252[b - 0x80] : b;
            _sink.Accept(c, 1);
        }
    }
}
