namespace VfdFirmware.Simulator;

internal enum SerialParity
{
    None,
    Even,
    Odd,
}

/// <summary>A module's solder jumpers. The defaults are the factory's.</summary>
internal sealed record Jumpers(
    bool I80 = false, int Baud = 19200, SerialParity Parity = SerialParity.Even, bool Katakana = false, bool ThreeWire = false);

/// <summary>Makes the model of a module from its name, which spells out its size.</summary>
internal static class ModuleCatalog
{
    public static IEnumerable<Line> DataLines => Enumerable.Range(0, 8).Select(i => Line.D0 + i);

    public static ModuleModel Create(string name, Jumpers jumpers) => name switch
    {
        "CU20045-KTW228A" => new Ktw228AModel(jumpers),
        "CU209-TW202A" => new Tw202AModel(jumpers),
        "CU40026-TW200A" => new Tw200AModel(jumpers),
        "CU40026SCPB-S26A" => new S26AModel(),
        "HD44780-20x4" => USeries(name, 20, [0x00, 0x40, 0x14, 0x54], jumpers),
        "HD44780-16x4" => USeries(name, 16, [0x00, 0x40, 0x10, 0x50], jumpers),
        "HD44780-8x2" => USeries(name, 8, [0x00, 0x40], jumpers),
        "HD44780-16x1" or "HD44780-16x1-straight" => USeries(name, 16, [0x00], jumpers),
        "HD44780-20x1" => USeries(name, 20, [0x00], jumpers),
        ['H', 'D', .., char tens, char ones, 'x', '2'] => USeries(name, Number(tens, ones), [0x00, 0x40], jumpers),
        "CU20045SCPB-U1J" or "CU20045-UW4J" => USeries(name, 20, [0x00, 0x20, 0x40, 0x60], jumpers),
        ['C', 'U', '2', '0', '0', '4', ..] => USeries(name, 20, [0x00, 0x40, 0x14, 0x54], jumpers),
        ['C', 'U', char tens, char ones, '0', '2', ..] => USeries(name, Number(tens, ones), [0x00, 0x40], jumpers),
        _ => throw new ArgumentException($"there is no model of the {name}", nameof(name)),
    };

    private static ModuleModel USeries(string name, int columns, int[] rowStarts, Jumpers jumpers)
    {
        USeriesKind kind = name switch
        {
            ['H', 'D', ..] => USeriesKind.Lcd,
            "CU20045-UW5J" => USeriesKind.Uw5J,
            [.., '-', 'U', 'X', _, _] => USeriesKind.Boost,
            _ => USeriesKind.Plain,
        };

        // In Noritake's model list, E-M-0023-01, the names that end in A have the International font.
        string rom = name switch
        {
            ['H', 'D', ..] => Roms.Lcd,
            "CU20045-UW4J" => Roms.Uw4J,
            [.., 'A'] => Roms.USeriesInternational,
            _ => Roms.USeries,
        };
        if (jumpers.ThreeWire)
        {
            return new ThreeWireModel(columns, rowStarts, kind, rom);
        }

        USeriesModel model = new(columns, rowStarts, kind, rom, jumpers.I80 && kind != USeriesKind.Lcd);
        model.Controller.HasSplitRow = name == "HD44780-16x1";
        return model;
    }

    private static int Number(char tens, char ones) => ((tens - '0') * 10) + ones - '0';
}
