"""A record as PDF/A: its parts are set in runs, and joined."""

from collections.abc import Iterator
from functools import partial

from nachweis.errors import NachweisError
from nachweis.record.records import Record
from nachweis.report import html, pango, type_case
from nachweis.report.html import Part
from nachweis.report.joining import join
from nachweis.report.options import Options
from nachweis.report.press import Press
from nachweis.report.runs import Runs, cut
from nachweis.report.typeset import Style


def to_pdf(record: Record, options: Options = Options(), press: Press | None = None) -> bytes:
    """Without a press, every page is set anew."""
    if press is None:
        with Press(cached=False) as cold:
            return to_pdf(record, options, cold)
    press.begin(f"{record.project.title}\n{options.file_name}")
    if advice := pango.missing():
        raise NachweisError(advice)
    style = Style(html.style_sheet(record), options.pdfa)
    positions: list[Part] = []
    characters: set[str] = set()

    def lengths() -> dict[str, int]:
        known = (part.prefix for part in positions if part.prefix in press.places)
        return {prefix: press.places[prefix][-1].page for prefix in known}

    def first_round() -> Iterator[Runs]:
        for part in html.positions(record, options, press.parts):
            positions.append(part)
            yield _runs(record, part, characters)
        # The front matter needs the positions' lengths. With those of the last report it is set
        # alongside; if they prove wrong, the second round sets it again.
        guess = lengths()
        is_whole = len(guess) == len(positions)
        front, back = html.matter(record, options, guess if is_whole else None)
        for part in front + back if is_whole else back:
            yield _runs(record, part, set())

    body = list(zip(positions, press.set(style, first_round()), strict=False))
    front, back = html.matter(record, options, lengths())
    rest = [_runs(record, part, characters) for part in front + back]
    if len(rest) + sum(len(runs) for _, runs in body) > 1:
        rest.append(Runs("", (html.document(record, type_case.body(characters)),)))
    pages = press.set(style, rest)
    matter = list(zip(front + back, pages, strict=False))
    return join(
        [*matter[: len(front)], *body, *matter[len(front) :]],
        pages[-1][0] if pages else None,
        {f"position:{i}": position.id for i, position in enumerate(record.contents)},
        options.pdfa,
    )


def _runs(record: Record, part: Part, characters: set[str]) -> Runs:
    """Adds the part's characters to those given."""
    characters |= type_case.characters_in(part.body)
    if record.templates:  # their pages may be built in any way
        return Runs(part.prefix, (html.document(record, part.body),))
    return cut(part.prefix, part.body, partial(html.document, record))
