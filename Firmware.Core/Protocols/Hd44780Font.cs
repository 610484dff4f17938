using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The character codes that hosts written for an HD44780 send.</summary>
    internal static class Hd44780Font
    {
        internal const int Glyphs = 8;

        /// <summary>The usual Japanese ROM, with the glyphs twice at 00 to 0F. A charset replaces its upper half and yen sign.</summary>
        internal static char[] Create(ProtocolContext context)
        {
            char[] font = RomTables.Hd44780.ToCharArray();
            for (int code = 0; code < 2 * Glyphs; code++)
            {
                font[code] = (char)(Screen.FirstGlyph + (code % Glyphs));
            }

            if (context.Charset != CodePages.Auto)
            {
                // FF stays the block that hosts draw bars with, except where it is the common letter я.
                context.Page?.CopyTo(font, 0x80);
                font['\\'] = '\\';
                font[0xFF] = context.Charset == 1251 ? font[0xFF] : '█';
            }

            return font;
        }

        /// <summary>Hosts switch the two cursors separately. The block covers the underline.</summary>
        internal static CursorStyle CursorOf(bool underline, bool block) =>
            block ? CursorStyle.Block : underline ? CursorStyle.Underline : CursorStyle.Off;

        /// <summary>A glyph from eight rows. The eighth has no place on the glass, but alone it is a bar's lowest step.</summary>
        internal static long ShapeOf(byte[] rows, int offset)
        {
            long shape = Shape.FromRows(rows, offset);
            long eighth = rows[offset + Shape.Rows] & Shape.RowMask;
            return shape != 0 ? shape : eighth << ((Shape.Rows - 1) * Shape.Columns);
        }
    }
}
