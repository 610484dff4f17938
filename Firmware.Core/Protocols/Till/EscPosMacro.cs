namespace VfdFirmware.Core
{
    /// <summary>An Epson display's macro: the bytes between two US :, and when each is to be played.</summary>
    internal sealed class EscPosMacro
    {
        /// <summary>With room for the US that ends them.</summary>
        internal readonly byte[] Bytes = new byte[MostBytes + 1];

        private const int MostBytes = 80;

        private int _length;
        private int _characterUs;
        private int _pauseUs;

        internal bool IsEmpty => _length == 0;

        internal bool EndsInUnitSeparator => _length > 0 && Bytes[_length - 1] == EscPosProtocol.UnitSeparator;

        /// <summary>The index of the byte to play next, and its time.</summary>
        internal int Next { get; private set; }

        internal long DueAt { get; private set; }

        internal void Clear() => _length = 0;

        internal void RemoveLast() => _length--;

        /// <returns>False if the macro would be too long.</returns>
        internal bool Add(byte b)
        {
            bool fits = _length < MostBytes || (_length == MostBytes && b == EscPosProtocol.UnitSeparator);
            if (fits)
            {
                Bytes[_length++] = b;
            }

            return fits;
        }

        internal void Rewind(int characterUs, int pauseUs)
        {
            _characterUs = characterUs;
            _pauseUs = pauseUs;
            DueAt = Next = 0;
        }

        /// <summary>After the last byte, it pauses and starts again.</summary>
        internal void MoveTo(int next, long now, bool wasCharacter)
        {
            bool isOver = next >= _length;
            Next = isOver ? 0 : next;
            DueAt = now + (isOver ? _pauseUs : 0) + (wasCharacter ? _characterUs : 0);
        }
    }
}
