namespace VfdFirmware.Drivers
{
    /// <summary>The S26A's fonts, which differ in nine codes.</summary>
    public enum NationalFont
    {
        /// <summary>US ASCII. This is the default.</summary>
        Ascii,

        /// <summary>Danish.</summary>
        Danish,

        /// <summary>General European: ASCII with a pound sign.</summary>
        GeneralEuropean,

        /// <summary>Swedish.</summary>
        Swedish,

        /// <summary>German.</summary>
        German,
    }
}
