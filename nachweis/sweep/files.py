"""From a project file to the two files of a sweep."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from nachweis.archive.store import refuse_within_release
from nachweis.archive.writing import replace_file
from nachweis.errors import NachweisError
from nachweis.project.extensions import extended
from nachweis.project.load import Project, load, open_project
from nachweis.sweep.study import Progress, Study, study
from nachweis.sweep.table import to_csv


def sweep(
    file: Path,
    vary: Sequence[str],
    show: Sequence[str],
    table: Path,
    plot: Path,
    trust: bool,
    progress: Progress,
) -> Study:
    if table.suffix.lower() != ".csv":
        raise NachweisError(f"{table}: the table's name must end in .csv")
    if plot.suffix.lower() not in (".pdf", ".svg", ".png"):
        raise NachweisError(f"{plot}: the plot's name must end in .pdf, .svg or .png")
    project = open_project(file)
    with extended(project.folder, trust):
        load(project)
        _protect(project, file, (table, plot))
        found = study(project, vary, show, progress)
    _protect(project, file, (table, plot))  # the calculations may have read further files
    from nachweis.sweep.plot import to_image

    _write_all({table: to_csv(found), plot: to_image(found, plot.suffix.lower()[1:])})
    return found


def _protect(project: Project, file: Path, outputs: Iterable[Path]) -> None:
    """A position that is not calculated reads no file, so the names in its inputs count too."""
    folder = file.resolve().parent
    read = [folder / name for name in project.folder.files]
    texts = [text for source in project.sources for text in _texts(source.data)]
    for name in [text for text in texts if text.lower().endswith((".md", ".markdown", ".txt"))]:
        with suppress(NachweisError):  # a text's file names its images
            texts.append(project.folder.read(name).decode(errors="replace"))
    for path in outputs:
        refuse_within_release(path)
        if not os.path.exists(path):  # noqa: PTH110 - never raises
            continue
        real = path.resolve()
        name = real.name.casefold()
        is_named = folder in real.parents and any(name in unquote(t).casefold() for t in texts)
        if is_named or any(other.exists() and path.samefile(other) for other in read):
            raise NachweisError(f"{path}: the project uses this file; choose another name")


def _texts(data: object) -> Iterable[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, Mapping | list):
        for item in data.values() if isinstance(data, Mapping) else data:
            yield from _texts(item)


def _write_all(files: Mapping[Path, bytes]) -> None:
    """If one cannot be written the others are put back, so that table and plot belong together."""
    written: dict[Path, bytes | None] = {}
    try:
        for path, content in files.items():
            before = None
            with suppress(OSError):
                before = path.read_bytes()
            replace_file(path, content)
            written[path] = before
    except BaseException:
        for path, before in written.items():
            if before is None:
                path.unlink()
            else:
                replace_file(path, before)
        raise
