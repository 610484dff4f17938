using System;

namespace VfdFirmware.Drivers
{
    /// <summary>What a model can do, and where it differs from its family.</summary>
    [Flags]
    internal enum Traits
    {
        None = 0,

        /// <summary>It can be made dark without losing its cells.</summary>
        SwitchesOff = 1 << 0,

        HasResetLine = 1 << 1,

        /// <summary>Its datasheet promises that cells follow a glyph that is defined again.</summary>
        CellsFollowGlyphs = 1 << 2,

        /// <summary>A glyph can be put on any code, and a new one then pushes the oldest out.</summary>
        DropsOldestGlyph = 1 << 3,

        /// <summary>U series: its glass has no underline, as in UW5J 7.5.</summary>
        NoUnderline = 1 << 4,

        /// <summary>U series: its rows start at 00, 20, 40 and 60.</summary>
        RowsEvery20Hex = 1 << 5,

        /// <summary>
        /// It scans its glass and takes bytes with one processor. So a long run of writes may flicker, unless
        /// it is in flickerless mode.
        /// </summary>
        HasFlickerless = 1 << 6,

        /// <summary>It burns in, and has one brightness.</summary>
        CannotDim = 1 << 7,

        /// <summary>U series: its brightness codes mean 200, 150, 100 and 50 %. Noritake advises against the first two.</summary>
        HasBoost = 1 << 8,

        /// <summary>It has an LCD's connector and supply, no i80 bus, and an eighth row of dots.</summary>
        IsLcd = 1 << 9,

        /// <summary>U series: its ROM has the International font instead of the Katakana font.</summary>
        HasInternationalFont = 1 << 10,

        /// <summary>U series: its ROM is made to match an HD66712's.</summary>
        HasHd66712Font = 1 << 11,

        /// <summary>U series: it has no parallel connector, and pin 1 of its serial one is VCC.</summary>
        IsSerialOnly = 1 << 12,

        /// <summary>U series: the data byte after a Function Set is its brightness.</summary>
        HasBrightnessByte = 1 << 13,

        /// <summary>U series: its ROM is an HD44780's.</summary>
        HasHd44780Font = 1 << 14,

        /// <summary>U series: its one row is two lines to the controller, with the right half at 40.</summary>
        HasSplitRow = 1 << 15,
    }
}
