"""Tell a change from the floating-point noise between two machines."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace
from decimal import Decimal, InvalidOperation

from nachweis.drawing.panel import Panel
from nachweis.quantity.printed import Printed
from nachweis.record.blocks import Control
from nachweis.record.records import PositionRecord, Value

RELATIVE = 2e-8  # a linked input is recorded with nine digits
OF_LARGEST = 1e-12  # what is left of a zero, relative to the largest result in its unit
ON_PAPER = 0.011  # mm

_LINK = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]\d+)?) ?(.*?) ← (.+)")


def close(a: float, b: float, floor: float = OF_LARGEST) -> bool:
    return math.isclose(a, b, rel_tol=RELATIVE, abs_tol=floor)


def linked(text: str | None, position: PositionRecord) -> tuple[float, str, str] | None:
    """The number, unit and source of an input that came through a link."""
    found = _LINK.fullmatch(text or "")
    if found and found[3] in position.takes_from:
        return float(found[1]), found[2], found[3]
    return None


def changed_inputs(
    old: PositionRecord, new: PositionRecord
) -> Iterator[tuple[str, str | None, str | None]]:
    before, after = dict(old.inputs), dict(new.inputs)
    for key in after | before:
        a, b = before.get(key), after.get(key)
        x, y = linked(a, old), linked(b, new)
        if a != b and not (x and y and x[1:] == y[1:] and close(x[0], y[0])):
            yield key, a, b


def changed_results(
    old: PositionRecord, new: PositionRecord
) -> Iterator[tuple[str, Value | None, Value | None]]:
    """Compared in SI, so the units shown do not matter."""
    largest = defaultdict[str, float](float)
    for value in new.results:
        largest[value.unit] = max(largest[value.unit], abs(value.si))
    before, after = old.values, new.values
    for key in {**after, **before}:
        a, b = before.get(key), after.get(key)
        if a is None or b is None:
            yield key, a, b
            continue
        of = key.removesuffix(".x")
        if of != key and of in before and of in after and not (before[of].si or after[of].si):
            continue  # the place of an extreme that is zero, perhaps on a line of zeros
        one = next((abs(v.si / v.value) for v in (b, a) if v.value), 0)
        if not close(a.si, b.si, OF_LARGEST * max(largest[b.unit], one)):
            yield key, a, b


def same_print(old: PositionRecord, new: PositionRecord) -> bool:
    """Whether all but the inputs and results is the same, such as texts, lines and figures."""
    ties = [abs(value.value) for value in new.results] + [c.utilisation for c in new.checks]
    a, b = (
        replace(p, inputs=(), results=(), takes_from=(), revision=0, typed="") for p in (old, new)
    )
    return _same(a, b, ties, OF_LARGEST)


def _same(a: object, b: object, ties: list[float], floor: float) -> bool:
    if a == b:
        return True
    if isinstance(a, float | int) and isinstance(b, float | int):
        return close(a, b, floor)
    if isinstance(a, tuple) and isinstance(b, tuple):
        return len(a) == len(b) and all(_same(x, y, ties, floor) for x, y in zip(a, b, strict=True))
    if isinstance(a, Printed) and isinstance(b, Printed):
        return a.unit == b.unit and _same_digits(a.digits, b.digits, ties, floor)
    if type(a) is not type(b) or not is_dataclass(a):
        return False
    names = [field.name for field in fields(a)]
    if isinstance(a, Control):  # its deviation follows from its two lines, or is noise itself
        names, floor = [name for name in names if name not in ("deviation", "utilisation")], 1e-9
    if isinstance(a, Panel) and isinstance(b, Panel):
        places = [[(label.x, label.y) for label in panel.labels] for panel in (a, b)]
        rest = [tuple(replace(label, x=0, y=0) for label in panel.labels) for panel in (a, b)]
        return _same((a.paths, *places[0]), (b.paths, *places[1]), ties, ON_PAPER) and _same(
            (a.title, rest[0]), (b.title, rest[1]), ties, 1e-9
        )
    return all(_same(getattr(a, name), getattr(b, name), ties, floor) for name in names)


def _same_digits(a: str, b: str, ties: list[float], floor: float) -> bool:
    """They differ by trailing zeros, are what is left of a zero, or round a result on the edge."""
    try:
        x, y = Decimal(a), Decimal(b)
        last = Decimal(1).scaleb(int(x.as_tuple().exponent))
    except (InvalidOperation, ValueError):
        return False
    if x == y or max(abs(x), abs(y)) < floor:
        return True
    middle = float(abs(x + y) / 2)
    return abs(x - y) == last and any(math.isclose(middle, t, rel_tol=1e-11) for t in ties)
