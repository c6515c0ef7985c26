"""Check a release: first its bytes, then its values."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from nachweis.archive import store
from nachweis.archive.difference import Change, compare, in_words
from nachweis.archive.manifest import INPUTS, MANIFEST, RECORD, SUMS, Manifest, digest, listing
from nachweis.errors import NachweisError
from nachweis.project.run import calculate
from nachweis.record.blocks import Check, Control
from nachweis.record.records import Record
from nachweis.ties import left_to_rounding


@dataclass
class Findings:
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # no fault of the release


def verify(folder: Path, trust: bool) -> Findings:
    store.require_release(folder)
    found = Findings()
    lists = _read(folder, [MANIFEST, SUMS], found)
    if MANIFEST not in lists:
        return found
    own = {MANIFEST: digest(lists[MANIFEST])}
    is_whole = listing(own) in lists.get(SUMS, b"")
    if SUMS in lists and not is_whole:
        found.faults.append(f"{folder / MANIFEST}: changed, or else its line in {SUMS}")
    try:
        manifest = store.read_manifest(folder)
    except NachweisError:
        if is_whole:
            raise
        return found
    if is_whole and lists[SUMS] != listing(manifest.sha256 | own):
        found.faults.append(f"{folder / SUMS}: changed")
    files = _read(folder, list(manifest.sha256), found)
    changed = [name for name in files if digest(files[name]) != manifest.sha256[name]]
    found.faults += [f"{folder / name}: changed" for name in changed]
    extra = set(_names(folder)) - {MANIFEST, SUMS, *manifest.sha256}
    found.faults += [f"{folder / name}: extra, not part of the release" for name in sorted(extra)]
    # Code that is not what was released does not run, trusted or not.
    trust = trust and is_whole and not any(name.endswith(".py") for name in changed)
    try:
        stored = store.parse_record(store.read(folder, RECORD), folder / RECORD)
        recompute = partial(_recompute, folder, manifest, files, stored.shown_in, trust)
        compared = _compare(stored, recompute())
        if compared.faults:
            with left_to_rounding():
                compared = min(compared, _compare(stored, recompute()), key=lambda c: len(c.faults))
    except NachweisError as error:
        if not found.faults:
            raise NachweisError(f"The sums agree, but recomputing failed:\n{error}") from None
        found.notes.append(f"Not recomputed: {error}")
        return found
    if not found.faults and any(
        manifest.sha256.get(f"{INPUTS}/{file.name}") != file.sha256 for file in stored.files
    ):
        found.faults.append(f"{folder / RECORD}: calculated from other files than {INPUTS}/ holds")
    return Findings(found.faults + compared.faults, found.notes + compared.notes)


def _read(folder: Path, names: list[str], found: Findings) -> dict[str, bytes]:
    files = {}
    for name in names:
        try:
            files[name] = store.read(folder, name)
        except NachweisError as error:
            found.faults.append(str(error))
    return files


def _names(folder: Path) -> Iterator[str]:
    for parent, folders, files in os.walk(folder):
        links = [name for name in folders if Path(parent, name).is_symlink()]
        yield from (Path(parent, name).relative_to(folder).as_posix() for name in files + links)


def _recompute(
    folder: Path, manifest: Manifest, files: dict[str, bytes], units: str, trust: bool
) -> Record:
    """From a copy of the listed inputs, so that no other file counts and none is left behind."""
    with TemporaryDirectory() as scratch:
        try:
            for name, content in files.items():
                if name.startswith(f"{INPUTS}/"):
                    Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
                    Path(scratch, name).write_bytes(content)
            return calculate(Path(scratch, INPUTS, manifest.project), units, trust)[0]
        except (NachweisError, OSError) as error:
            raise NachweisError(str(error).replace(scratch, str(folder))) from None


def _compare(stored: Record, again: Record) -> Findings:
    """A later version may add results and word its pages anew, but must find the same values."""
    difference, found = compare(stored, again), Findings()
    found.faults += [f"position {p.id}: stored, but not in the inputs" for p in difference.removed]
    found.faults += [f"position {p.id}: in the inputs, but not stored" for p in difference.added]
    reworded = []
    for change in difference.changed:
        lines = [in_words(result) for result in change.results if result.old]
        lines += [f"check {in_words(check)}" for check in change.checks if _matters(check)]
        found.faults += [f"position {change.new.id}, stored → recomputed: {line}" for line in lines]
        reworded += [] if lines else [change.new.id]
    if reworded:
        found.notes.append(
            f"The values of position {', '.join(reworded)} agree, but the stored pages differ "
            "from those that this version would set."
        )
    if stored.version != again.version:
        found.notes.append(f"Released with {stored.version}, recomputed with {again.version}.")
    return found


def _matters(change: Change[Check | Control]) -> bool:
    """A control is named after the solution it shows, and another solution may serve as well."""
    old, new = change.old, change.new
    if old is None:
        return new is not None and not new.ok
    return not (new is None and isinstance(old, Control) and old.ok)
