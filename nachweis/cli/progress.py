"""A progress bar that shows only on a terminal and leaves nothing behind."""

import sys
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from rich.progress import Progress


class Bar:
    def __init__(self, title: str = "Setting pages") -> None:
        self._title = title
        self._progress: Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def clear(self) -> None:
        if self._progress:
            self._progress.stop()
            self._progress = None

    def show(self, done: int, total: int) -> None:
        if not sys.stderr.isatty():
            return
        if self._progress is None:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

            columns = (self._title, BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
            self._progress = Progress(
                *columns, console=Console(stderr=True), transient=True, refresh_per_second=2
            )
            self._progress.add_task("")
            self._progress.start()
        self._progress.update(self._progress.task_ids[0], completed=done, total=total)
