"""Links between positions: `{ from, value }`, `{ from, support }` and `{ value }`."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Annotated, Any, Literal

from pydantic import Field

from nachweis.errors import CalculationError
from nachweis.formula.substitute import substitute
from nachweis.formula.text import Phrase, phrase
from nachweis.formula.tree import Expr, Symbol, constant
from nachweis.project.lines import KeyPath, spell
from nachweis.quantity.display import Display
from nachweis.record.inputs import Inputs, Length, Number, given
from nachweis.record.sheet import Sheet

Component = Literal["down", "right", "moment"]


class ValueLink(Inputs):
    source: str = Field(alias="from")
    value: str = given("", "the key of a result, or instead support")
    factor: Number | None = None


class SupportLink(Inputs):
    source: str = Field(alias="from")
    support: str
    factor: Number | None = None
    spacing: Length | None = given("", "the spacing", default=None, above=0)
    components: Annotated[list[Component], Field(min_length=1)] = ["down", "right", "moment"]  # noqa: RUF012


@dataclass(frozen=True)
class Transfer:
    """One row of the table that both positions print."""

    source: str
    what: Phrase
    value: Phrase
    use: Phrase  # what the receiver does with it


def sources(data: object, path: KeyPath = ()) -> Iterator[tuple[KeyPath, object]]:
    """Where the links stand, and the positions they name."""
    if isinstance(data, dict) and "from" in data and ("value" in data or "support" in data):
        yield (*path, "from"), data["from"]
    elif isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            if path or key != "references":
                yield from sources(item, (*path, key))


def nearest(name: str, known: Mapping[str, object], otherwise: str) -> str:
    near = get_close_matches(name, known, 2)
    return f"did you mean {' or '.join(near)}?" if near else otherwise


@dataclass
class Resolver:
    """Replaces the links in one position's inputs. Its sources have been calculated."""

    sheets: Mapping[str, Sheet]
    values: Mapping[str, object]
    validate: Callable[[type[Any], object, KeyPath], Any]
    report: Callable[[KeyPath, str], None]
    transfers: list[Transfer] = field(default_factory=list)
    # Where a list's entries stood before its support links grew into several.
    origins: dict[KeyPath, list[int]] = field(default_factory=dict)

    def resolve(self, data: Any, path: KeyPath = ()) -> Any:
        if isinstance(data, list):
            grown: list[Any] = []
            self.origins[path] = []
            for i, item in enumerate(data):
                entries = self._entries(item, (*path, i))
                grown += entries
                self.origins[path] += [i] * len(entries)
            return grown
        if not isinstance(data, dict):
            return data
        try:
            if "from" in data and "value" in data:
                return self._value(data, path)
            if "from" in data and "support" in data:
                raise CalculationError("a support's reactions go into a list of loads", "support")
            if path and data.keys() == {"value"} and isinstance(name := data["value"], str):
                if name not in self.values:
                    advice = nearest(name, self.values, "name it in [values], or add from")
                    raise CalculationError(f'unknown value "{name}"; {advice}', "value")
                return self.values[name]
        except CalculationError as error:
            self.report((*path, *error.path), str(error))
            return None
        return {key: self.resolve(item, (*path, key)) for key, item in data.items()}

    def as_typed(self, path: KeyPath) -> KeyPath:
        """The place in the file of a place in the resolved inputs."""
        typed: KeyPath = ()
        for part in path:
            origins = self.origins.get(typed, [])
            typed = (
                *typed,
                origins[part] if isinstance(part, int) and part < len(origins) else part,
            )
        return typed

    def _entries(self, item: object, path: KeyPath) -> list[Any]:
        if not (isinstance(item, dict) and "from" in item and "support" in item):
            return [self.resolve(item, path)]
        try:
            return list(self._loads(item, path))
        except CalculationError as error:
            self.report((*path, *error.path), str(error))
            return []

    def _value(self, data: object, path: KeyPath) -> Symbol | None:
        if (link := self.validate(ValueLink, data, path)) is None:
            return None
        results = self.sheets[link.source].symbols
        if link.value not in results:
            advice = nearest(link.value, results, "`nachweis check --json` lists its results")
            message = f'position {link.source} has no result "{link.value}"; {advice}'
            raise CalculationError(message, "value")
        found = _tidy(results[link.value])
        used = found if link.factor is None else _tidy(link.factor * found)
        use = phrase("{key}", key=spell(path))
        if path[0] == "loads" and path[1:] and isinstance(path[1], int):
            # As the receiver's table counts: a support link before it has become several loads.
            use = phrase("Last Nr. {n}", n=len(self.origins[path[:1]]) + 1)
        if link.factor is not None:
            use = phrase("{key}, mit dem Faktor {factor}", key=use, factor=link.factor)
        what = phrase("{key}", key=link.value)
        self.transfers.append(Transfer(link.source, what, phrase("{value}", value=found), use))
        return replace(used, origin=link.source)

    def _loads(self, entry: Mapping[str, Any], path: KeyPath) -> Iterator[dict[str, Any]]:
        """One load for each case on the support; the entry's other keys say where it acts."""
        own = {"from", *SupportLink.model_fields} - {"source"}
        place = self.resolve({key: item for key, item in entry.items() if key not in own}, path)
        typed = {key: self.resolve(item, (*path, key)) for key, item in entry.items() if key in own}
        if (link := self.validate(SupportLink, typed, path)) is None:
            return
        for key in place.keys() & {"case", "part", "down", "right", "moment"}:
            raise CalculationError("comes with the support's reactions; remove it", key)
        supports = self.sheets[link.source].supports
        if isinstance(supports, str):
            raise CalculationError(f"position {link.source} {supports}", "from")
        if link.support not in supports:
            message = f'position {link.source} has no support "{link.support}"'
            raise CalculationError(f"{message}; it has {', '.join(supports)}", "support")
        for reaction in supports[link.support]:
            sizes = {"right": -reaction.R_h, "down": reaction.R_v, "moment": -reaction.R_M}
            loads = {}
            for (component, size), name, unit in zip(
                sizes.items(), ("R_h", "R_v", "R_M"), ("kN", "kN", "kNm"), strict=True
            ):
                if size:
                    found = _tidy(constant(getattr(reaction, name) / 1000, unit))
                    what = phrase(_PARTS[reaction.part], support=link.support, case=reaction.case)
                    value = phrase("{value:=}", value=replace(found, name=name))
                    self.transfers.append(Transfer(link.source, what, value, _use(link, component)))
                    if component in link.components:
                        loads[component] = _as_load(link, component, constant(size / 1000, unit))
            if loads:
                part = (
                    {"part": f"{link.source}/{link.support}{reaction.part}"}
                    if reaction.part
                    else {}
                )
                yield {"case": reaction.case, **part, **place, **loads}


_PARTS = {
    "": "Auflager {support}, Lastfall {case}",
    "+": "Auflager {support}, Lastfall {case}, belastende Felder",
    "-": "Auflager {support}, Lastfall {case}, entlastende Felder",
}


def _use(link: SupportLink, component: str) -> Phrase:
    if component not in link.components:
        return phrase("nicht angesetzt")
    use = (
        phrase("Einzellast")
        if link.spacing is None
        else phrase("Streckenlast, Abstand {e}", e=link.spacing)
    )
    return (
        use
        if link.factor is None
        else phrase("{key}, mit dem Faktor {factor}", key=use, factor=link.factor)
    )


def _as_load(link: SupportLink, component: str, size: Expr) -> Symbol:
    if link.spacing is not None:
        if component == "moment":
            message = (
                "this support has a moment, which cannot be spread; leave it out with components"
            )
            raise CalculationError(message, "spacing")
        size /= link.spacing
    return replace(_tidy(size if link.factor is None else link.factor * size), origin=link.source)


def _tidy(value: Expr) -> Symbol:
    """A value without a name, at full precision and with digits to show."""
    if isinstance(value, Symbol) and value.exact:
        return replace(value, name="", key="", free=True)
    unit = value.unit if isinstance(value, Symbol) and value.digits == "0" else None
    if isinstance(value, Symbol) and unit is None and value.name:
        return replace(value, name="", key="", free=True)
    return replace(substitute(value, Display(), unit)[1], free=True)


def print_transfers(sheet: Sheet, transfers: list[tuple[str, Transfer]], received: bool) -> None:
    """Each transfer comes with the id of the other position."""
    if transfers:
        sheet.table(
            "Übernommene Werte." if received else "Weitergegebene Werte.",
            ["aus Pos." if received else "an Pos.", "Größe", "Wert", "verwendet als"],
            [(phrase("{id}", id=id), t.what, t.value, t.use) for id, t in transfers],
        )
