"""A part of a report in runs: pieces that are set and cached on their own.

A run goes on where the one before it ended, so its document depends on that place and on nothing
else in the others. Laid over each other, the runs give the pages that the whole part would give.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from nachweis.report.typeset import END, Pages

RUN = 12_000  # characters of HTML, about two pages; a run costs a third of a page on top
# In CSS pixels, as in page.css. No block has a larger margin below it than END_GAP.
TOP, HEIGHT, END_GAP = 27 * 96 / 25.4, 248 * 96 / 25.4, 30

# Our templates put these before headings, whose margin outweighs that of any block above them.
_CUT = re.compile("<!--(may|must) cut-->")
_START = "<!--start-->"
_END = f'<div id="{END}" style="clear:both;margin-top:{END_GAP}px"></div>'
_CONTINUED = (
    "<style>@page :first {{ counter-reset: page {page}; @top-left-corner {{ content: none }} "
    "@top-center {{ content: none }} @bottom-center {{ content: none }} }}</style>"
)


class Place(NamedTuple):
    page: int = 1
    filled: float = 0.0  # CSS pixels from the top of the text

    def after(self, pages: Pages) -> "Place":
        filled = round(pages.end - TOP - END_GAP, 3)
        return Place(self.page + pages.length - 1, min(max(filled, 0.0), round(HEIGHT - 1, 3)))


class Runs(NamedTuple):
    name: str
    documents: tuple[str, ...]

    def document(self, index: int, start: Place) -> str:
        if not index:
            return self.documents[0]
        above = f'<div style="height:{start.filled}px"></div>' if start.filled else ""
        return self.documents[index].replace(_START, _CONTINUED.format(page=start.page) + above, 1)


def cut(name: str, body: str, document: Callable[[str], str]) -> Runs:
    """`body` is a section from our own templates; `document` makes a page of such a section."""
    margins, footer, content = body.partition("</footer>")
    *pieces, last = _pieces(content)
    bodies = [*(f"{piece}{_END}</section>" for piece in pieces), last]
    return Runs(name, tuple(document(margins + footer + _START + each) for each in bodies))


def _pieces(content: str) -> Iterator[str]:
    """Each ends at the cut that brings it nearest to the length of a run."""
    marks, begin = list(_CUT.finditer(content)), 0
    for mark, following in zip(
        marks, [*(m.start() for m in marks[1:]), len(content)], strict=False
    ):
        is_nearest = (mark.start() + following) / 2 - begin >= RUN
        shorter = min(mark.start() - begin, len(content) - mark.end())
        if mark[1] == "must" or (is_nearest and shorter >= RUN / 3):
            yield content[begin : mark.start()]
            begin = mark.end()
    yield content[begin:]
