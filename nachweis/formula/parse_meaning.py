"""From the syntax tree of a typed formula to an expression."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from functools import lru_cache

from nachweis.errors import CalculationError
from nachweis.formula import functions
from nachweis.formula.evaluate import TRIGONOMETRIC, dimension_of
from nachweis.formula.parse import Node
from nachweis.formula.tree import Comparison, Expr, Operation, Symbol, from_reading, walk
from nachweis.quantity.dimension import Dimension
from nachweis.quantity.reading import Reading, read_quantity
from nachweis.quantity.units import describe, parse_unit, unit_for

MAX_UNIT_POWER = 12

_NAMES = "sqrt sin cos tan arcsin arccos arctan sinh cosh ln exp"
_OF_ONE: dict[str, Callable[..., Expr]] = {
    "abs": abs,
    **{name: getattr(functions, name) for name in _NAMES.split()},
}
_OF_SEVERAL: dict[str, Callable[..., Expr]] = {
    "min": functions.minimum,
    "max": functions.maximum,
    "minimum": functions.minimum,
    "maximum": functions.maximum,
    "total": lambda *terms: functions.total(terms),
}
_FUNCTIONS = _OF_ONE | _OF_SEVERAL | {"frac": functions.frac}
_OPERATORS: dict[str, Callable[..., Expr]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negative": operator.neg,
    "group": lambda inner: inner,
}


def names_in(nodes: Sequence[Node]) -> list[str]:
    """From left to right, each once."""
    names, waiting = [], list(reversed(nodes))
    while waiting:
        op, args, text, _ = waiting.pop()
        if op == "name":
            names.append(text)
        waiting += args[::-1]
    return list(dict.fromkeys(names))


@lru_cache(maxsize=256)
def limit_powers(dimension: Dimension) -> None:
    powers = dimension.length, dimension.mass, Fraction(dimension.time, 2), dimension.temperature
    for power in map(Fraction, powers):
        if abs(power) > MAX_UNIT_POWER or power.denominator > MAX_UNIT_POWER:
            raise CalculationError(
                f"a unit's power or root goes beyond {MAX_UNIT_POWER}; "
                "for an empirical formula take bare numbers, as in d[mm]"
            )


@dataclass
class Meaning:
    """`symbol` finds a name's value; `typed` holds the symbols that were given, not computed."""

    language: str
    technical: bool
    symbol: Callable[[str], Symbol]
    typed: set[Symbol]
    _readings: dict[str, Reading] = field(default_factory=dict)

    def quantity(self, text: str) -> Symbol:
        if text not in self._readings:
            self._readings[text] = read_quantity(text, self.language, self.technical)
        return from_reading(self._readings[text])

    def require_unit(self, unit: str, dimension: Dimension) -> None:
        """Refuse a unit that does not fit. Only a technical project has t and kg as forces."""
        unit_for(unit, dimension)
        if not self.technical and parse_unit(unit).dimension != dimension:
            raise CalculationError(
                f'in "{unit}", t and kg are masses, but this is {describe(dimension)}; '
                'use kN, or set units = "technical" in [project]'
            )

    def comparison(self, node: Node) -> Comparison:
        left, right = map(self.formula, node.args)
        self.refuse_mixed_angles((left, right))
        return Comparison(left, node.op, right)

    def formula(self, node: Node) -> Expr:
        if node.op == "number":
            return self.quantity(node.text)
        if node.op == "name":
            symbol = self.symbol(node.text)
            if not node.unit:
                return symbol
            self.require_unit(node.unit, symbol.unit.dimension)
            return symbol.number_in(node.unit)
        args = [self.formula(arg) for arg in node.args]
        expr = self._call(node.text, args) if node.op == "call" else _OPERATORS[node.op](*args)
        if node.op == "/" or node.text == "frac":
            _refuse_bare_divisor(*args)
        if node.op == "^":
            limit_powers(dimension_of(expr))
        if isinstance(expr, Operation) and expr.op in ("sum", "min", "max"):
            self.refuse_mixed_angles(expr.args)
        return expr

    def refuse_mixed_angles(self, exprs: Sequence[Expr]) -> None:
        """In `90 - alpha` the 90 would count as radians, which nobody means."""
        if any(map(_has_degrees, exprs)):
            self._refuse_bare(exprs)

    def _refuse_bare(self, angles: Sequence[Expr]) -> None:
        for angle in angles:
            if isinstance(angle, Operation):
                if angle.op in ("minus", "negative"):
                    self._refuse_bare(angle.args)
            elif isinstance(angle, Symbol) and angle.value and not angle.unit.text:
                is_typed = not angle.name or angle in self.typed
                if is_typed or angle.stated_unit in ("°", "gon"):
                    raise CalculationError(
                        f"{angle.name or angle.digits} stands for an angle but is a bare number; "
                        "give it a unit: °, gon or rad"
                    )

    def _call(self, name: str, args: list[Expr]) -> Expr:
        if name not in _FUNCTIONS:
            near = get_close_matches(name.lower(), _FUNCTIONS, 1)
            advice = f"did you mean {near[0]}?" if near else f"there are {', '.join(_FUNCTIONS)}"
            raise CalculationError(f'unknown function "{name}" (a product needs *); {advice}')
        if name in _OF_ONE and len(args) != 1:
            raise CalculationError(f"{name} takes one argument, found {len(args)}")
        if name not in _OF_ONE and (len(args) < 2 or (name == "frac" and len(args) > 2)):
            count = "two" if name == "frac" else "two or more"
            raise CalculationError(f'{name} takes {count} arguments, separated by ";"')
        if name in TRIGONOMETRIC:
            self._refuse_bare(args)
        return _FUNCTIONS[name](*args)


def _refuse_bare_divisor(above: Expr, below: Expr) -> None:
    """`alpha / 2` halves an angle, but the 30 of `(60° - alpha) / 30` usually means 30°."""
    if not isinstance(below, Symbol) or below.name or below.unit.text or below.value < 10:
        return
    if _has_degrees(above) and any(isinstance(s, Symbol) and s.name for s in walk(above)):
        raise CalculationError(
            f"an angle divided by {below.digits} is doubtful; for a ratio take the angle's bare "
            "number, as in alpha[°], and for a part of the angle give the divisor a name"
        )


def _has_degrees(expr: Expr) -> bool:
    """Whether it is plainly an angle in degrees or gon, or a multiple of one."""
    if not isinstance(expr, Operation):
        return isinstance(expr, Symbol) and expr.unit.text in ("°", "gon")
    if expr.op == "fraction":
        return _has_degrees(expr.args[0]) and not _has_degrees(expr.args[1])
    if expr.op == "product":
        numbers = [a for a in expr.args if isinstance(a, Symbol) and not (a.name or a.unit.text)]
        return len(numbers) == len(expr.args) - 1 and any(map(_has_degrees, expr.args))
    keeps_unit = expr.op in ("sum", "minus", "negative", "abs", "min", "max")
    return keeps_unit and any(map(_has_degrees, expr.args))
