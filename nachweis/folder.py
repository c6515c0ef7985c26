"""The folder of a project. A project reads every file through it, and none outside."""

import unicodedata
from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path, PurePosixPath, PureWindowsPath

from nachweis.decoding import decode
from nachweis.errors import CalculationError

MAX_BYTES = 30_000_000

# Told of each file before it is read, and with the suffixes of each subfolder before it is listed.
observer: ContextVar[Callable[[Path, tuple[str, ...]], None]] = ContextVar(
    "observer", default=lambda path, suffixes: None
)


class Folder:
    """`files` keeps what was read, by relative name, for the fingerprint and for a release."""

    def __init__(self, root: Path | None = None) -> None:
        self.root = root and root.resolve()
        self.files: dict[str, bytes] = {}
        self.reads = 0  # also of files that were read before

    def read(self, name: str) -> bytes:
        """The content of a file, named relative to the folder with forward slashes."""
        self.reads += 1
        relative = PurePosixPath(name.replace("\\", "/"))
        if self.root is None:
            raise CalculationError(f'cannot read "{name}": this project has no folder')
        key = str(relative)
        if key not in self.files:
            try:
                path = (self.root / relative).resolve()
                decomposed = self.root / unicodedata.normalize("NFD", key)  # as macOS names files
                if not path.exists() and decomposed.exists():
                    path = decomposed.resolve()
                escapes = ".." in relative.parts or PureWindowsPath(name).anchor
                if escapes or not path.is_relative_to(self.root):
                    raise CalculationError(
                        f'"{name}" lies outside the project\'s folder; copy it there, and name it '
                        "relative to the project file"
                    )
                for spelling in (self.root / relative, decomposed):
                    observer.get()(spelling, ())
                if path.exists() and (not path.is_file() or path.stat().st_size > MAX_BYTES):
                    limit = MAX_BYTES // 1_000_000
                    raise CalculationError(f'"{name}" is not a file of at most {limit} MB')
                self.files[key] = path.read_bytes()
            except (OSError, ValueError, RuntimeError) as error:
                reason = getattr(error, "strerror", None) or error
                raise CalculationError(f'cannot read "{name}": {reason}') from None
        return self.files[key]

    def read_text(self, name: str) -> str:
        return decode(self.read(name))

    def names(self, directory: str, *suffixes: str) -> list[str]:
        """The files of a subfolder that end in one of the suffixes, sorted."""
        if self.root:
            observer.get()(self.root / directory, suffixes)
        found = (self.root / directory).glob("*") if self.root else ()
        return sorted(f"{directory}/{path.name}" for path in found if path.suffix in suffixes)
