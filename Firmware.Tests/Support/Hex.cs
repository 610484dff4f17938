using System;

namespace VfdFirmware.Tests
{
    internal static class Hex
    {
        private const string Digits = "0123456789ABCDEF";

        internal static string Of(int value) => new(new[] { Digits[(value >> 4) & 15], Digits[value & 15] });

        /// <summary>Reads hex bytes and 'quoted' ASCII, as in: FE 47 01 01 'Hi'.</summary>
        internal static byte[] Bytes(string text)
        {
            char[] chars = text.ToCharArray();
            byte[] bytes = new byte[chars.Length];
            int count = 0;
            bool quoted = false;
            for (int i = 0; i < chars.Length; i++)
            {
                if (chars[i] == '\'')
                {
                    quoted = !quoted;
                }
                else if (quoted || chars[i] != ' ')
                {
                    bytes[count++] = (byte)(quoted ? chars[i] : (Digit(chars[i]) << 4) | Digit(chars[++i]));
                }
            }

            return Core.Utf8.Head(bytes, count);
        }

        private static int Digit(char c) => Digits.IndexOf(c) >= 0 ? Digits.IndexOf(c) : throw new ArgumentException("not a hex digit");
    }
}
