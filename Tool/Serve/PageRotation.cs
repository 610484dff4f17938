namespace VfdFirmware.Cli;

/// <summary>The pages, in the order in which they first came, and whose turn it is.</summary>
internal sealed class PageRotation
{
    private readonly List<(Page Page, TimeSpan Came)> _pages = [];
    private int _current;

    /// <summary>Null until the current page has been asked for.</summary>
    private TimeSpan? _turnStart;

    /// <summary>Adds, replaces or deletes a page. Replacing one keeps its place, and does not lengthen its turn.</summary>
    /// <exception cref="RefusedException">There are too many.</exception>
    public void Put(Page page, TimeSpan now)
    {
        Remove((old, came) => now - came >= old.Lifetime || (page.IsEmpty && old.Name == page.Name));
        if (page.IsEmpty)
        {
            return;
        }

        int index = _pages.FindIndex(entry => entry.Page.Name == page.Name);
        if (index >= 0)
        {
            _pages[index] = (page, now);
        }
        else if (_pages.Count < Limits.Pages)
        {
            _pages.Add((page, now));
        }
        else
        {
            throw new RefusedException($"there are {Limits.Pages} pages already; delete one first");
        }
    }

    public Page? Current(TimeSpan now)
    {
        Remove((page, came) => now - came >= page.Lifetime);
        if (_pages.Count == 0)
        {
            return null;
        }

        if (now - _turnStart >= _pages[_current].Page.Turn)
        {
            _current = (_current + 1) % _pages.Count;
            _turnStart = now;
        }

        _turnStart ??= now;
        return _pages[_current].Page;
    }

    private void Remove(Func<Page, TimeSpan, bool> isGone)
    {
        for (int i = _pages.Count - 1; i >= 0; i--)
        {
            if (isGone(_pages[i].Page, _pages[i].Came))
            {
                _pages.RemoveAt(i);
                _turnStart = i == _current ? null : _turnStart;
                _current -= i < _current ? 1 : 0;
            }
        }

        _current = _current < _pages.Count ? _current : 0;
    }
}
