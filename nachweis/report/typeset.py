"""Parts of a report through WeasyPrint, in this process or in another."""

import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from subprocess import DEVNULL, PIPE
from typing import Any, NamedTuple

from nachweis.collecting import seldom_collecting
from nachweis.report import fonts

POINTS_PER_PIXEL = 0.75
END = "end-of-run"  # the id of an element whose place is wanted


class Bookmark(NamedTuple):
    level: int
    title: str
    page: int  # within its run
    top: float  # in points from the bottom of the page


class Pages(NamedTuple):
    pdf: bytes
    length: int
    bookmarks: tuple[Bookmark, ...]
    end: float  # of END, in CSS pixels from the top of the last page


@dataclass(frozen=True)
class Style:
    css: str
    pdfa: str


class Typesetter:
    def __init__(self, style: Style) -> None:
        from weasyprint import CSS
        from weasyprint.text.fonts import FontConfiguration

        self.style = style
        self._fetcher, self._fonts = fetcher(), FontConfiguration()
        css = fonts.font_css(lambda face: f"font:{face.file}") + style.css
        sheet = CSS(string=css, font_config=self._fonts, url_fetcher=self._fetcher)
        self._options = {"stylesheets": [sheet], "pdf_variant": f"pdf/a-{style.pdfa}"}

    @seldom_collecting()
    def set(self, html: str) -> Pages:
        from weasyprint import HTML

        document = HTML(string=html, url_fetcher=self._fetcher).render(self._fonts, **self._options)
        pages = document.pages
        end = pages[-1].anchors.get(END, (0, 0))[1]
        marks = tuple(_bookmarks(pages))
        return Pages(document.write_pdf(**self._options), len(pages), marks, end)


def fetcher() -> Any:
    """Gives our fonts and the images that a page holds itself, and nothing else."""
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    faces = {f"font:{face.file}": face for face in fonts.FACES}

    class OnlyOurs(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith(("data:image/png;base64,", "data:image/jpeg;base64,")):
                return super().fetch(url)
            if url not in faces:
                raise ValueError(f"a report loads nothing from outside, but asked for {url[:80]}")
            return URLFetcherResponse(url, faces[url].path.read_bytes())

    return OnlyOurs(fail_on_errors=True, allowed_protocols=["data"])


def _bookmarks(pages: Sequence[Any]) -> Iterator[Bookmark]:
    for number, page in enumerate(pages):
        for level, title, (_, y), _ in page.bookmarks:
            yield Bookmark(level, title, number, round((page.height - y) * POINTS_PER_PIXEL, 1))


class Worker:
    """A plain process, so a calling script needs no guard around its main code."""

    def __init__(self) -> None:
        # -P keeps the current folder, which may be somebody else's project, out of the import path.
        command = [sys.executable, "-P", "-c", "from nachweis.report.typeset import serve; serve()"]
        self._process: subprocess.Popen[bytes] | None = None
        with suppress(OSError):
            self._process = subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL)

    def wait_until_ready(self) -> bool:
        """False if the process has stopped."""
        return self._ask(None) is True

    def set(self, style: Style, html: str) -> Pages | None:
        """None if the process has stopped; setting the document here will then show why."""
        pages: Pages | None = self._ask((style, html))
        return pages

    def _ask(self, request: object) -> Any:
        if (process := self._process) and process.stdin and process.stdout:
            with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
                pickle.dump(request, process.stdin)
                process.stdin.flush()
                return pickle.load(process.stdout)
        self.stop()
        return None

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:  # leaving it closes the pipes and waits
                process.kill()


def serve() -> None:
    requests, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    typesetter = None
    import_module("weasyprint")
    with suppress(EOFError):
        while True:
            answer: Pages | bool = True
            if request := pickle.load(requests):
                style, html = request
                if typesetter is None or typesetter.style != style:
                    typesetter = Typesetter(style)
                answer = typesetter.set(html)
            pickle.dump(answer, answers)
            answers.flush()
