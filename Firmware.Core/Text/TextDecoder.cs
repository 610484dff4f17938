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

        private const int ByteOrderMark = 0xFEFF;
        private const int SwappedMark = 0xFFFE;

        private readonly string _windows1252 = CodePages.UpperHalf(1252);
        private readonly ITextSink _sink;
        private readonly byte[] _held = new byte[Utf8.LongestCharacter];
        private int _heldCount;
        private bool _bigEndian;
        private int _highSurrogate;

        internal TextDecoder(ITextSink sink)
        {
            _sink = sink;
        }

        /// <summary>The characters of codes 80 to FF, or null for UTF-8.</summary>
        internal char[] Page { get; set; }

        internal bool IsUtf16 { get; private set; }

        /// <summary>Whether bytes are held back until their meaning is clear.</summary>
        internal bool IsHolding => _heldCount != 0 || _highSurrogate != 0;

        /// <summary>Whether an ASCII byte would come out as it is, so that a caller may go round the decoder.</summary>
        internal bool IsPlain => _heldCount == 0 && !IsUtf16;

        internal void Push(int b)
        {
            if (IsUtf16)
            {
                PushUtf16(b);
                return;
            }

            if (_heldCount != 0)
            {
                if (Continue(b))
                {
                    return;
                }

                Flush();
            }

            if (Page == null && ((b >= 0xC2 && b <= 0xF4) || b >= 0xFE))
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
            int count = IsUtf16 ? 0 : _heldCount;
            _heldCount = _highSurrogate = 0;
            IsUtf16 = false;
            for (int i = 0; i < count; i++)
            {
                AcceptSingle(_held[i]);
            }
        }

        private bool Continue(int b)
        {
            int lead = _held[0];
            if (lead >= 0xFE)
            {
                IsUtf16 = b == (lead ^ 1);
                _bigEndian = lead == 0xFE;
                _heldCount = IsUtf16 ? 0 : 1;
                return IsUtf16;
            }

            // The narrower ranges shut out overlong forms, surrogates, and all above U+10FFFF.
            bool second = _heldCount == 1;
            int low = second && lead == 0xE0 ? 0xA0 : second && lead == 0xF0 ? 0x90 : 0x80;
            int high = second && lead == 0xED ? 0x9F : second && lead == 0xF4 ? 0x8F : 0xBF;
            if (b < low || b > high)
            {
                return false;
            }

            _held[_heldCount++] = (byte)b;
            int size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
            if (_heldCount == size)
            {
                int c = lead & (0x7F >> size);
                for (int i = 1; i < size; i++)
                {
                    c = (c << 6) | (_held[i] & 0x3F);
                }

                _heldCount = 0;
                if (c != ByteOrderMark)
                {
                    _sink.Accept(c, size);
                }
            }

            return true;
        }

        private void PushUtf16(int b)
        {
            if (_heldCount == 0)
            {
                _held[_heldCount++] = (byte)b;
                return;
            }

            int unit = _bigEndian ? (_held[0] << 8) | b : (b << 8) | _held[0];
            int high = _highSurrogate;
            _heldCount = _highSurrogate = 0;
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

        private void AcceptSingle(int b) => _sink.Accept(b < 0x80 ? b : Page != null ? Page[b - 0x80] : b < 0xA0 ? _windows1252[b - 0x80] : b, 1);
    }
}
