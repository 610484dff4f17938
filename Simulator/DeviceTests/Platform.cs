using System;

// What Firmware.Tests uses of nanoFramework's test framework and runtime, for where those packages cannot run.
namespace nanoFramework.TestFramework
{
    [AttributeUsage(AttributeTargets.Class)]
    internal sealed class TestClassAttribute : Attribute { }

    [AttributeUsage(AttributeTargets.Method)]
    internal sealed class TestMethodAttribute : Attribute { }

    internal sealed class SkipTestException : Exception
    {
        public SkipTestException(string message)
            : base(message)
        {
        }
    }

    internal static class Assert
    {
        public static void AreEqual(string expected, string actual) =>
            Check(expected == actual, "expected [" + expected + "] but got [" + actual + "]");

        public static void AreEqual(long expected, long actual, string message =
            "") => Check(expected == actual, "expected " + expected + " but got " + actual + "; " + message);

        public static void AreEqual(bool expected, bool actual) => Check(expected == actual, "expected " + expected);

        public static void IsTrue(bool condition) => AreEqual(true, condition);

        public static void IsFalse(bool condition) => AreEqual(false, condition);

        public static void IsNull(object value, string message =
            "") => Check(value == null, "expected null but got " + value + "; " + message);

        public static void Contains(string expected, string value) =>
            Check(value.Contains(expected), "[" + value + "] lacks [" + expected + "]");

        public static void StartsWith(string expected, string value) => AreEqual(expected, value.Substring(0, Shorter(expected, value)));

        public static void EndsWith(string expected, string value) =>
            AreEqual(expected, value.Substring(value.Length - Shorter(expected, value)));

        public static void SkipTest(string message) => throw new SkipTestException(message);

        public static void ThrowsException(Type type, Action action)
        {
            try
            {
                action();
            }
            catch (Exception e) when (e.GetType() == type)
            {
                return;
            }

            Check(false, "expected " + type.Name);
        }

        private static int Shorter(string a, string b) => a.Length < b.Length ? a.Length : b.Length;

        private static void Check(bool condition, string message)
        {
            if (!condition)
            {
                throw new InvalidOperationException(message);
            }
        }
    }
}

namespace nanoFramework.Runtime.Native
{
    internal static class SystemInfo
    {
        public static string Platform => "desktop";

        public static string TargetName => "desktop";
    }
}
