using nanoFramework.TestFramework;

namespace VfdFirmware.Tests
{
    [TestClass]
    internal static class Led8Tests
    {
        private const string OneRow = "size = 12x1\nprotocol = led8";

        [TestMethod]
        public static void OnlyTheAmountAndItsLampShow() =>
            Rig.ShowsHex("Paid   -4.05", "1B 40 1B 'QA-4.05' 0D 02 'L0010' 02 'M' 02 'B2' 1B '_1' 1B 'l3' 01 80", OneRow);

        [TestMethod]
        public static void BareDigitsReplaceTheLastNumber()
        {
            Rig.ShowsHex("          30", "'9900' 0D '30' 0D", OneRow);
            Rig.ShowsHex("        1201", "0C '1200' 0C '1201'", OneRow);
            Rig.ShowsHex("           7", "'12' 0D 18 1B 'A7' 0D", OneRow);
        }

        [TestMethod]
        public static void EachMakersLampIsAWord()
        {
            Rig.ShowsHex("Change     5", "1B 'QA5' 0D 1B 's4'", OneRow);
            Rig.ShowsHex("Total      5", "1B 's' 02 1B 'QA5' 0D", OneRow);
            Rig.ShowsHex("Price      5", "1B 's' 02 01 1B 'QA5' 0D", OneRow);
            Rig.ShowsHex("           5", "1B 's1' 1B 'QA5' 0D 1B 's5'", OneRow);
            Rig.ShowsHex(string.Empty, "1B 's1' 1B 'QA5' 0D 0C", OneRow);
        }

        [TestMethod]
        public static void TheAmountIsLargeWhereThereIsRoom()
        {
            const string Total = "1B 's2' 1B 'QA4.0' 0D";
            Rig.ShowsHex("Total  █▂█ █\uF8F5█|4.0      █.█▂█", Total, "size = 14x2\nprotocol = led8");
            Rig.ShowsHex("Total|        4.0", Total, "size = 11x2\nprotocol = led8");
            Rig.ShowsHex("Total  4.0||   █▂█ █\uF8F5█|     █.█▂█", Total, "size = 10x4\nprotocol = led8");
        }
    }
}
