using nanoFramework.TestFramework;
using VfdFirmware.Core;

namespace VfdFirmware.Tests
{
    /// <summary>Numbers, line ends and encodings as scripts and shells really send them.</summary>
    [TestClass]
    internal static class HabitsOfHostsTests
    {
        private const string FullRow = "12345678901234567890";
        private const string Orbital = "protocol = matrix-orbital\n";

        [TestMethod]
        public static void APercentageMayBeSpelledInManyWays()
        {
            const string Numbers = "10.5|10,5|+11|11.0|11.|11%|11 %|10.5\u00A0%|10.999999999999999999|1.1e1|1.1E+01|110e-1|00000000000011";
            foreach (string number in Numbers.Split('|'))
            {
                Rig.Shows("██▏", "@bar 1 1 20 " + number + "\n");
            }

            Rig.Shows("██", "@bar 1 1 20 10.49\n");
            Rig.Shows("▏", "@bar 1 1 20 .5\n");
            Rig.Shows(string.Empty, "@bar 1 1 20 1e-05\n");
        }

        [TestMethod]
        public static void ABarIsFullOrEmptyBeyondItsEnds()
        {
            Rig.Shows("██|██", "@bar 1 1 2 104\n@bar 2 1 2 99999999999999\n");
            Rig.Shows(string.Empty, "@row 1 xx\n@bar 1 1 2 -3\n");
        }

        [TestMethod]
        public static void WhatIsNoNumberIsStillRefused()
        {
            foreach (string number in "NaN|.|-|1.2.3|5 x|1e|%".Split('|'))
            {
                Assert.StartsWith("@err", new Rig().Send("@bar 1 1 20 " + number + "\n").TakeReplies());
            }

            Assert.StartsWith("@err row", new Rig().Send("@row 1.5 x\n").TakeReplies());
        }

        [TestMethod]
        public static void OtherNumbersMayBeSpelledSoToo()
        {
            Assert.AreEqual(50, new Rig().Send("@brightness 50%\n").Screen.Brightness);
            Assert.AreEqual(1, new Rig().Send("@brightness 0,2\n").Screen.Brightness);
            Rig.Shows("|  x", "@at  2.0 +3 x\n");
        }

        [TestMethod]
        public static void BigTextTakesAnyCharacter() => Rig.Shows("▃█| █| █|▃█▃.°C%", "@big 1 1,°C%\n");

        [TestMethod]
        public static void AGlyphMayBePastedFromC()
        {
            const string Forms =
                "0e 11 11 11 11 11 0e 00|{0x0E,0x11,0x11,0x11,0x11,0x11,0x0E,0x1F};|B01110, B10001, 0b10001, 11, 11, 11, e,";
            foreach (string rows in Forms.Split('|'))
            {
                Assert.AreEqual(0x3A318C62EL, new Rig().Send("@glyph 0 " + rows + "\n").Screen.Glyphs[0], rows);
            }

            Assert.StartsWith("@err", new Rig().Send("@glyph 0 1 2 3 4 5 6 7 8 9\n").TakeReplies());
        }

        [TestMethod]
        public static void EveryKindOfLineEndEndsOneLine()
        {
            foreach (string end in "\n \r \r\n \n\r \r\r\n".Split(' '))
            {
                Rig.Shows("one||two", "@clear" + end + "one" + end + end + "@on" + end + "two");
            }
        }

        [TestMethod]
        public static void ACrMayReturn()
        {
            Rig.Shows("Copy|20%", "Copy\n10%\r20%", "cr = return");
            Rig.Shows("one||two", "@clear\r\none\r\n\r\n@on\r\r\ntwo", "cr = return");
        }

        [TestMethod]
        public static void AnsiMovesTheCursor()
        {
            Rig.Shows("a x|b  y", "a\nb\u001B[A\u001B[Cx\u001B[By");
            Rig.Shows("zxy", "abc\u001B[2Dx\u001B[3Gy\u001B[99Dz");
            Rig.Shows("1|2|c|d", "1\n2\n3\n4\n\u001B[2Ac\nd\n");
            Rig.Shows("axy|b", "a\u001B7\nb\u001B8x\u001B[s\u001B[H\u001B[uy");
            Rig.Shows("new", "old\nold\u001Bcnew");
        }

        [TestMethod]
        public static void SpacesAfterAFullRowWaitLikeTheWrap()
        {
            Rig.Shows(FullRow + "|x", FullRow + " \r\nx");
            Rig.Shows(FullRow + "|  x", FullRow + "  x");
        }

        [TestMethod]
        public static void ADrawingCommandShowsAfterASilenceAndMayGoOn()
        {
            Rig rig = new Rig().Send("@row 1 Hi").Wait(2000);
            Assert.AreEqual("Hi", rig.Rows);
            Assert.AreEqual("Hi@home late", rig.Send("@home").Wait(2000).Send(" late\n").Rows);
            Assert.AreEqual(string.Empty, new Rig().Send("@bar 1").Wait(2000).Send(" 1 2 50\n@sync").Wait(2000).TakeReplies());
        }

        [TestMethod]
        public static void AfterASilenceACommandMayStartInMidLine()
        {
            Assert.AreEqual("Hi|There", new Rig().Send("@row 1 Hi").Wait(2000).Send("@row 2 There\n").Rows);
            Assert.AreEqual(string.Empty, new Rig().Send("Hello").Wait(2000).Send("@clear\n").Rows);
            Assert.AreEqual("me@rowing.org", new Rig().Send("me").Wait(2000).Send("@rowing.org\n").Rows);
            Rig.Shows("me@row 2 x", "me@row 2 x\n");
            Assert.StartsWith("@err no line end", new Rig().Send("@set baud 960").Wait(2000).Send("@clear\n").TakeReplies());
        }

        [TestMethod]
        public static void ACommandMayBeIndented()
        {
            Rig.Shows("a|Hi|x", "a\n  @row 2 Hi\n\t@ROW 3 x\n");
            Rig.Shows("  @home|  b|  @ok", "  @home\n  b\n  @ok");
            Rig.Shows("  @row 2 Hi", "  @row 2 Hi\n", "protocol = text");
        }

        [TestMethod]
        public static void ANamedCodePageIsNeverTakenForUtf8()
        {
            Rig.ShowsHex("21°C Grüße", "'21' F8 'C Gr' 81 E1 'e'", "charset = cp437");
            Rig.ShowsHex("Привет|я", "CF F0 E8 E2 E5 F2 0A '@row 2 ' FF 0A", "charset = windows-1251");
            Rig.ShowsHex("JOSÉ’S", "'JOS' C9 92 'S'", "charset = Latin-1");
            Rig.ShowsHex("é|Г©", "1B '[=u' C3 A9 0A C3 A9", "charset = CP1251");
        }

        [TestMethod]
        public static void TheCharsetServesEveryProtocol()
        {
            for (int row = 0; ProtocolKind.At(row) is ProtocolKind protocol; row++)
            {
                // An LED8 has no letters, and keeps only the digits.
                bool hasLetters = protocol.Name != "led8";
                string choice = "\nprotocol = " + protocol.Name + (hasLetters ? string.Empty : "\nsize = 8x1");
                Rig.ShowsHex(hasLetters ? "Björk C:\\" : string.Empty, "'Bj' F6 'rk C:' 5C", "charset = windows-1252" + choice);
                Rig.Shows(hasLetters ? "21°C Ж€" : "      21", "21°C Ж€", "charset = utf-8" + choice);
            }

            Rig.ShowsHex("\uE000█→←", "00 FF 7E 7F", Orbital + "charset = windows-1252");
        }

        [TestMethod]
        public static void ASoftHyphenTakesNoCell()
        {
            Rig.Shows("Bundesliga", "Bundes\u00ADliga");
            Rig.ShowsHex("ab", "'a' AD 'b'", "charset = windows-1250");
        }

        [TestMethod]
        public static void MatrixOrbitalEndsLinesAndSwallowsArguments()
        {
            Rig.ShowsHex("one|two||x", "'one' 0A 'two' 0D 0A 0D 0A 'x'", Orbital);
            const string Input = "FE 55 32 FE 7E 01 FE C2 '123456789' FE 89 00 FE CA F5 A0 'x' FE C8 01 'f' 09 00 'ab' FE C8 02 'ok'";
            Rig.ShowsHex("ok", Input, Orbital);
        }

        [TestMethod]
        public static void MatrixOrbitalHasMediumDigitsAndSmallerSizes()
        {
            Rig.ShowsHex("\uF8F5\uF8F5█|  █", "FE 6D FE 6F 01 01 07", Orbital);
            Rig.ShowsHex("1234567890123456|7x", "FE D1 10 02 '12345678901234567' FE 40 '" + new string('s', 32) + "x'", Orbital);
        }

        [TestMethod]
        public static void AGlyphOfOnlyItsEighthRowLightsTheSeventh()
        {
            Assert.AreEqual(0x1FL << 30, new Rig(Orbital).SendHex("FE 4E 00 00 00 00 00 00 00 00 1F").Screen.Glyphs[0]);
            Assert.AreEqual(0x1FL << 30, new Rig("protocol = hd44780").SendHex("FE 47 1F").Screen.Glyphs[0]);
        }

        [TestMethod]
        public static void AnS26AFontAppliesWhenACharacterIsWritten() => Rig.ShowsHex("[für]", "'[f' 1F '}' 1A 'r]'", "protocol = s26a");
    }
}
