using nanoFramework.TestFramework;
using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>The line protocol's commands and their errors.</summary>
    [TestClass]
    internal static class CommandTests
    {
        [TestMethod]
        public static void RowCenterAndRightReplaceARow() =>
            Rig.Shows("a|         bc|                   d", "@row 1 old text\n@row 1 a\n@center 2 bc\n@right 3 d\n@row 4 x\n@row 4\n");

        [TestMethod]
        public static void CaseAndExtraSpacesDoNotMatter() => Rig.Shows("|  two", "@ROW   2   two\r\n");

        [TestMethod]
        public static void TextIsCutAtTheEdge() =>
            Rig.Shows("12345678901234567890|                  ab", "@right 1 1234567890123456789012\n@at 2 19 abcd\n");

        [TestMethod]
        public static void TextIsNeverInterpreted() => Rig.Shows("@clear a bc", "@row 1 @clear a\tb\f\u001B[2Jc\n");

        [TestMethod]
        public static void PlainTextGoesOnAfterAt() => Rig.Shows("|    abc|d", "@at 2 5 ab\nc\nd");

        [TestMethod]
        public static void ACommandLeavesTheTextWhereItWas() => Rig.Shows("a|b||z", "a\n@row 4 z\nb\n");

        [TestMethod]
        public static void ClearStartsAgainAtTheTop() => Rig.Shows("c", "a\nb\n@clear\nc");

        [TestMethod]
        public static void StyleCommandsReachTheScreen()
        {
            Screen screen = new Rig().Send("@brightness 40\n@off\n@cursor Underline\nab").Screen;
            Assert.AreEqual(40, screen.Brightness);
            Assert.IsFalse(screen.On);
            Assert.IsTrue(screen.Cursor == CursorStyle.Underline);
            Assert.AreEqual(2, screen.CursorCell);
        }

        [TestMethod]
        public static void AGlyphIsDefinedAndPut()
        {
            Rig rig = new Rig().Send("@glyph 15 1 02 0x04 8 10 1f 0\n@put 1 2 15\n");
            Assert.AreEqual(" \uE00F", rig.Rows);
            Assert.AreEqual(Shape.FromRows(Hex.Bytes("01 02 04 08 10 1F 00"), 0), rig.Screen.Glyphs[15]);
        }

        [TestMethod]
        public static void ABadCommandChangesNothingAndSaysWhy()
        {
            Refuses("@row 5 x", "row must be 1..4; usage: @row R TEXT");
            Refuses("@row 1x", "row must be 1..4; usage: @row R TEXT");
            Refuses("@row 4294967297 x", "row must be 1..4; usage: @row R TEXT");
            Refuses("@at 1 0 x", "column must be 1..20; usage: @at R C [TEXT]");
            Refuses("@brightness -1", "brightness must be 0..100; usage: @brightness 0..100");
            Refuses("@clear all", "too many arguments; usage: @clear");
            Refuses("@put 1 1 16", "glyph must be 0..15; usage: @put R C N");
            Refuses("@glyph 0 1 2 3 4 5 6 20", "a glyph has seven rows, each hex 00..1F; usage: @glyph N B1 B2 B3 B4 B5 B6 B7");
            Refuses("@glyph 0 1 2 3", "a glyph has seven rows, each hex 00..1F; usage: @glyph N B1 B2 B3 B4 B5 B6 B7");
            Refuses("@cursor on", "cursor must be off, block or underline; usage: @cursor off|block|underline");
            Refuses("@bar 1 15 7 50", "width must be 1..6; usage: @bar R C WIDTH PERCENT");
            Refuses("@bar 1 1 7 x", "percent must be 0..100; usage: @bar R C WIDTH PERCENT");
            Refuses("@rows 1 x", "unknown command @rows; @help lists them, and @@ starts text with @");
            Refuses("@", "unknown command @; @help lists them, and @@ starts text with @");
        }

        [TestMethod]
        public static void ACommandMayBe512BytesLong()
        {
            Rig.Shows("xxxxxxxxxxxxxxxxxxxx", "@row 1 " + new string('x', 505) + "\n");
            Refuses("@row 1 " + new string('x', 506), "command too long: the limit is 512 bytes");
            Refuses("@row 1 " + new string('é', 253), "command too long: the limit is 512 bytes");
        }

        [TestMethod]
        public static void EchoedRepliesAreDropped()
        {
            Rig rig = new Rig().Send("a\n@ok 1\r\n\r\n@err x\n\n@info " + new string('x', 600) + "\n\nb\n\nc");
            Assert.AreEqual("a|b||c", rig.Rows);
            Assert.AreEqual(string.Empty, rig.TakeReplies());
        }

        [TestMethod]
        public static void RepliesKeepTheOrderOfTheirCommands()
        {
            Rig rig = new Rig("module = CU209-TW202A").Send("21°C\n@sync  a b\n@get\n@sync\n");
            Assert.AreEqual("@ok a b\r\n@info 21°C                \r\n@ok\r\n", rig.TakeReplies());
        }

        [TestMethod]
        public static void HelpAndStatusAreInfoLines()
        {
            Assert.Contains("\r\n@info @marquee R TEXT\r\n", new Rig().Send("@help\n").TakeReplies());
            string status = new Rig().Send("@x\n@status\n").TakeReplies();
            Assert.Contains("@info module CU20045-UW5J\r\n@info bus m68-4\r\n", status);
            Assert.Contains("@info refused 1\r\n", status);
            Assert.EndsWith("@info free-heap 12345\r\n", status);
        }

        [TestMethod]
        public static void AFrameIsHeldUntilItsEnd()
        {
            Rig rig = new Rig().Send("old\n@begin\n@row 1 new\n").Wait(900);
            Assert.AreEqual("old", Rig.RowsOf(rig.Firmware.Session.Display.Painter.Source));
            Assert.AreEqual("new", Rig.RowsOf(rig.Send("@end\n").Firmware.Session.Display.Painter.Source));
        }

        [TestMethod]
        public static void AMissingEndIsAssumedAfterASecond()
        {
            Rig rig = new Rig().Send("@begin\nnew").Wait(1100);
            Assert.AreEqual("new", Rig.RowsOf(rig.Firmware.Session.Display.Painter.Source));
        }

        [TestMethod]
        public static void TheFreshLineSequenceDropsAHalfSentCommand() => Rig.Shows("a|b|c", "a\u001B[=@@row 1 x\u001B[=@@row 3 c\nb");

        [TestMethod]
        public static void TestWithoutReadBackSaysSo()
        {
            Rig rig = new Rig().Send("@test\n@sync\n");
            const string Replies = "@ok pattern shown, but could not check the wiring: "
                + "this module, bus or busy setting has no read-back\r\n@ok\r\n";
            Assert.AreEqual(Replies, rig.TakeReplies());
            Assert.StartsWith("1█ABCDEFGHIJKLMNOP█1|2█abc", rig.Rows);
        }

        [TestMethod]
        public static void AnExceptionRestartsTheLoop()
        {
            Rig rig = new() { FailsNextRead = true };
            string status = rig.Send("lost").Wait(200).Send("back\n@status\n").TakeReplies();
            Assert.AreEqual("back", rig.Rows);
            Assert.Contains("@info last-error planted failure\r\n", status);
            Assert.Contains("@info restarts 1\r\n", status);
        }

        private static void Refuses(string command, string error)
        {
            Rig rig = new Rig().Send("keep\n" + command + "\nnext");
            Assert.AreEqual("@err " + error + "\r\n", rig.TakeReplies());
            Assert.AreEqual("keep|next", rig.Rows);
            Assert.AreEqual(0L, rig.Screen.Glyphs[0]);
        }
    }
}
