using System;
using System.Text;

namespace VfdFirmware.Core
{
    /// <summary>Text as bytes. The platform's encoder needs a string, so characters and numbers have their own.</summary>
    internal static class Utf8
    {
        internal const int LongestCharacter = 4;

        private static readonly Encoding s_utf8 = Encoding.UTF8;

        /// <returns>The index after the text.</returns>
        internal static int Encode(string text, byte[] bytes, int at) => at + s_utf8.GetBytes(text, 0, text.Length, bytes, at);

        /// <returns>The index after the character.</returns>
        internal static int Encode(int c, byte[] bytes, int at)
        {
            int tail = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
            bytes[at++] = (byte)(tail == 0 ? c : (0xFF80 >> tail) | (c >> (6 * tail)));
            while (tail-- > 0)
            {
                bytes[at++] = (byte)(0x80 | ((c >> (6 * tail)) & 0x3F));
            }

            return at;
        }

        /// <summary>Writes the digits of a number that is not negative: ten at most.</summary>
        /// <returns>The index after them.</returns>
        internal static int EncodeNumber(int number, byte[] bytes, int at)
        {
            at = number >= 10 ? EncodeNumber(number / 10, bytes, at) : at;
            bytes[at] = (byte)('0' + (number % 10));
            return at + 1;
        }

        /// <summary>A number that is not negative. <c>ToString()</c> would keep a culture on the heap, and allocate in an inlined call.</summary>
        internal static string Digits(int number)
        {
            char[] digits = new char[10];
            int at = digits.Length;
            do
            {
                digits[--at] = (char)('0' + (number % 10));
            }
            while ((number /= 10) != 0);
            return new string(digits, at, digits.Length - at);
        }

        internal static byte[] Bytes(string text) => s_utf8.GetBytes(text);

        internal static string Text(byte[] bytes, int from, int to) => from == to ? string.Empty : s_utf8.GetString(bytes, from, to - from);

        internal static byte[] Head(byte[] bytes, int length)
        {
            byte[] head = new byte[length];
            Array.Copy(bytes, head, length);
            return head;
        }

        internal static bool Equal(byte[] bytes, string ascii) => bytes.Length == ascii.Length && EndsWith(bytes, Bytes(ascii));

        internal static bool EndsWith(byte[] bytes, byte[] end) => HasAt(bytes, bytes.Length - end.Length, end);

        internal static bool HasAt(byte[] bytes, int at, byte[] part)
        {
            int i = 0;
            while (i < part.Length && at >= 0 && at + i < bytes.Length && bytes[at + i] == part[i])
            {
                i++;
            }

            return i == part.Length;
        }
    }
}
