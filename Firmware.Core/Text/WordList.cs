using System.Collections;

namespace VfdFirmware.Core
{
    /// <summary>Adds words to a text, with commas between them. A small heap may have no gap for a long list as a string.</summary>
    internal sealed class WordList
    {
        private readonly TextBuffer _text;
        private readonly int _start;
        private readonly ArrayList _once = new();

        internal WordList(TextBuffer text)
        {
            _text = text;
            _start = text.Length;
        }

        internal void Add(string word) => (_text.Length == _start ? _text : _text.Add(',').Add(' ')).Add(word);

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
