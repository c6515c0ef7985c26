"""The names of a typed calculation. Two that print alike, such as sigma and σ, are one."""

from collections.abc import Callable, Iterable
from difflib import get_close_matches
from functools import lru_cache

from nachweis.errors import CalculationError
from nachweis.formula.functions import pi
from nachweis.formula.notation import MAX_NAME, notation
from nachweis.formula.parse_tokens import KEYWORDS, NAME, is_unit, respell
from nachweis.formula.tree import Symbol

Look = tuple[str, str, str, bool]


@lru_cache(maxsize=4096)
def _look(name: str) -> Look:
    parts = notation(name)
    return parts.prefix + parts.base, parts.subscript, parts.mark, parts.bar


@lru_cache(maxsize=4096)
def _is_name(name: str) -> bool:
    is_short = len(name) <= MAX_NAME and not name.endswith("''''")
    return is_short and bool(NAME.fullmatch(name)) and name not in KEYWORDS


class Names:
    """The names so far. One of `outer` is fetched, by `fetch`, when it is first used."""

    def __init__(self, outer: Iterable[str], fetch: Callable[[str], Symbol]) -> None:
        self._fetch = fetch
        self._outer: dict[Look, list[str]] = {}
        for name in outer:
            if _is_name(respell(name)):
                self._outer.setdefault(_look(respell(name)), []).append(name)
        self._symbols = {_look("pi"): pi}
        self._claims = {_look("pi"): ("pi", "as the constant π")}

    def __contains__(self, name: str) -> bool:
        return _is_name(name) and (_look(name) in self._claims or _look(name) in self._outer)

    def __getitem__(self, name: str) -> Symbol:
        return self._symbols[_look(name)]

    def claim(self, name: str, where: str) -> None:
        """Reserve a name. Until `define` gives it a value, it counts as failed."""
        if not _is_name(name):
            raise CalculationError(
                f'"{name}" is not a name like M_Ed or delta_11\' of at most {MAX_NAME} characters'
            )
        if _look(name) in self._claims:
            first, place = self._claims[_look(name)]
            subject = name if first == name else f"{name} prints like {first}, which"
            raise CalculationError(
                f"{subject} is already defined {place}; "
                f"choose another name, such as {self._free(name)}"
            )
        self._claims[_look(name)] = name, where

    def define(self, name: str, symbol: Symbol) -> None:
        self._symbols[_look(name)] = symbol

    def has_value(self, name: str) -> bool:
        return _is_name(name) and _look(name) in self._symbols

    def is_sound(self, name: str) -> bool:
        """Whether a name has a value; not if its own line failed. An unknown one is refused."""
        if name not in self:
            raise CalculationError(f'unknown name "{name}"; {self._advice(name)}')
        look = _look(name)
        if look not in self._claims:
            first, *others = self._outer[look]
            self.claim(name, "in [values] and used here")
            if others:
                raise CalculationError(
                    f"{first} and {others[0]} in [values] print alike; rename one"
                )
            self.define(name, self._fetch(first))
        return look in self._symbols

    def _free(self, name: str) -> str:
        stem = name.rstrip("'")
        return next(new for n in range(2, 10**6) if (new := f"{stem[:32]}_{n}") not in self)

    def _advice(self, name: str) -> str:
        known = [first for first, _ in self._claims.values()]
        known += [names[0] for names in self._outer.values()]
        if is_unit(name):
            return f"as a unit it follows its number, and goes on without spaces: 1 {name}, 5 kN/m"
        near = [other for other in known if other.lower() == name.lower()]
        if near := near or get_close_matches(name, known, 1):
            return f"did you mean {near[0]}?"
        return "define it in an earlier line, in inputs or in [values]"
