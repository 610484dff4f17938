using System.Collections;

namespace VfdFirmware.Core
{
    /// <summary>Words with commas between them. Joining them one by one would leave more garbage than a small heap has room for.</summary>
    internal sealed class WordList
    {
        private const int LikelyBytes = 128;

        private readonly TextBuffer _text = new(LikelyBytes);
        private readonly ArrayList _once = new();

        public override string ToString() => Utf8.Text(_text.Bytes, 0, _text.Length);

        internal void Add(string word) => (_text.Length == 0 ? _text : _text.Add(',').Add(' ')).Add(word);

        internal void AddOnce(string word)
        {
            if (!_once.Contains(word))
            {
                _once.Add(word);
                Add(word);
            }
        }
    }
}
