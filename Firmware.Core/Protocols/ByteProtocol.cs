using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Splits bytes into text and commands, and collects each command's arguments. A protocol lists its commands when it is made.
    /// A command is a code, or a prefix and a code, and then its arguments. After a prefix, a code that is not listed has none.
    /// </summary>
    internal abstract class ByteProtocol : Protocol
    {
        /// <summary>From <see cref="Execute"/>: the command is over.</summary>
        protected const int Done = 0;

        /// <summary>The same, and its last byte turns out to belong to what follows.</summary>
        protected const int DoneBeforeLastByte = -1;

        protected const int Escape = 0x1B;

        protected readonly Screen Screen;

        /// <summary>The command so far, from its first byte.</summary>
        protected readonly byte[] Command;

        /// <summary>How many bytes that is: 0 outside a command.</summary>
        protected int Count;

        /// <summary>Whether the bytes go to <see cref="TakeData"/>, whatever they are.</summary>
        protected bool IsInData;

        private const int Text = 0;
        private const int Padding = 0xFF;
        private const int PageSize = 0x100;

        private readonly int[] _prefixes;

        /// <summary>
        /// The first page gives, for each first byte, <see cref="Text"/>, <see cref="Padding"/>, its command's length, or where
        /// the page of a prefix starts. That page gives the number of arguments for each second byte.
        /// </summary>
        private readonly ushort[] _table;

        /// <summary>The length at which the command is executed. Straight after a prefix, it is still the start of its page.</summary>
        private int _wanted;

        protected ByteProtocol(ProtocolContext context, int longestCommand, params int[] prefixes)
        {
            Screen = context.Display.Screen;
            Command = new byte[longestCommand];
            _prefixes = prefixes;
            _table = new ushort[PageSize * (1 + prefixes.Length)];
            EnablePrefixes(true);
        }

        /// <summary>A hot loop, and so one method: a call costs as much as twenty other steps.</summary>
        internal override int Feed(byte[] bytes, int from, int to)
        {
            byte[] command = Command;
            Effort = 0;
            while (from < to && Effort < MostEffort)
            {
                int count = Count;
                int wanted = count == 0 ? _table[bytes[from]] : _wanted;
                if (IsInData || wanted == Text)
                {
                    from = IsInData ? TakeData(bytes, from, to) : TakeText(bytes, from, to);
                    continue;
                }

                if (wanted == Padding)
                {
                    from++;
                    continue;
                }

                if (count == 0)
                {
                    command[count++] = bytes[from++];
                }

                if (wanted >= PageSize && from < to)
                {
                    wanted = 2 + _table[wanted + bytes[from]];
                }

                while (count < wanted && from < to)
                {
                    command[count++] = bytes[from++];
                }

                Count = count;
                if (count == wanted)
                {
                    Effort += 18;
                    wanted = Execute(count);
                    if (wanted <= Done)
                    {
                        // Done gives no byte back, and DoneBeforeLastByte one.
                        Count = 0;
                        from += wanted;
                    }
                }

                _wanted = wanted;
            }

            UpdateScreen();
            return from;
        }

        internal override void Silence() => Count = 0;

        /// <summary>Takes text, as far as is handy.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        protected abstract int TakeText(byte[] bytes, int from, int to);

        /// <summary>The same for what follows a command and has no fixed length.</summary>
        protected virtual int TakeData(byte[] bytes, int from, int to) => to;

        /// <summary>The <see cref="Command"/> has so many bytes: carries it out, or asks for more.</summary>
        /// <returns>The length at which to be called again, or <see cref="Done"/> or <see cref="DoneBeforeLastByte"/>.</returns>
        protected abstract int Execute(int count);

        /// <summary>Passes on what is not worth passing on for each byte, such as the cursor's place.</summary>
        protected virtual void UpdateScreen()
        {
        }

        protected void AddCommand(int code, int arguments) => _table[code] = (ushort)(1 + arguments);

        protected void AddPadding(int code) => _table[code] = Padding;

        protected void AddCommandsAfter(int prefix, int arguments, params int[] codes)
        {
            foreach (int code in codes)
            {
                _table[_table[prefix] + code] = (ushort)arguments;
            }
        }

        /// <summary>A prefix that is not enabled is text.</summary>
        protected void EnablePrefixes(bool enabled)
        {
            for (int i = 0; i < _prefixes.Length; i++)
            {
                _table[_prefixes[i]] = (ushort)(enabled ? PageSize * (1 + i) : Text);
            }
        }

        /// <summary>Goes on as if this prefix had just come.</summary>
        protected void BeginCommand(int prefix)
        {
            Command[0] = (byte)prefix;
            Count = 1;
            _wanted = _table[prefix];
        }
    }
}
