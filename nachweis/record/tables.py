"""Tables: each column of numbers has one unit and one count of decimals."""

from collections.abc import Sequence
from dataclasses import dataclass

from nachweis.errors import CalculationError
from nachweis.formula.evaluate import common_dimension
from nachweis.formula.substitute import shown_as
from nachweis.formula.text import Phrase, Text, Words, resolve
from nachweis.formula.tree import Expr, Operand, Symbol, as_expr
from nachweis.quantity.display import Display
from nachweis.quantity.printed import (
    Printed,
    digits_clear_of_one,
    round_to,
    shortest,
    significant,
    write,
)
from nachweis.quantity.units import Unit
from nachweis.record.blocks import Table

Cell = Operand | str | Phrase


@dataclass(frozen=True, slots=True)
class Column:
    """A table column. By default inputs keep their digits, and results get the sheet's."""

    head: Words
    unit: str | None = None
    decimals: int | None = None
    digits: int | None = None  # each number on its own gets this many significant digits
    utilisation: bool = False  # never rounded to look like 1


def table(
    caption: Words,
    columns: Sequence[Column | str],
    rows: Sequence[Sequence[Cell]],
    strong: Sequence[int],
    fold: int,
    display: Display,
) -> Table:
    if not rows or any(len(row) != len(columns) for row in rows):
        raise CalculationError(f"expected at least one row, each with {len(columns)} cells")
    specs = [Column(column) if isinstance(column, str) else column for column in columns]
    filled = [
        _column(spec, cells, display)
        for spec, cells in zip(specs, zip(*rows, strict=True), strict=True)
    ]
    return Table(
        resolve(caption, display),
        tuple(resolve(spec.head, display) for spec in specs),
        tuple(unit for unit, _ in filled),
        tuple(zip(*(cells for _, cells in filled), strict=True)),
        tuple(strong),
        1 if strong else fold,
    )


def _column(spec: Column, cells: Sequence[Cell], display: Display) -> tuple[str | None, list[Text]]:
    texts = {i: resolve(c, display) for i, c in enumerate(cells) if isinstance(c, str | Phrase)}
    numbers: dict[int, Expr] = {
        i: as_expr(cell) for i, cell in enumerate(cells) if not isinstance(cell, str | Phrase)
    }
    if not numbers:
        return None, list(texts.values())
    dimension = common_dimension(list(numbers.values()), "list", "with")
    values = {i: expr.si for i, expr in numbers.items()}
    largest = max(map(abs, values.values()))
    unit = display.for_result(largest, dimension, spec.unit)
    decimals = spec.decimals
    if decimals is None:
        typed = [
            shown_as(e, unit, 0) for e in numbers.values() if isinstance(e, Symbol) and e.exact
        ]
        shown = [cell.number for cell in typed if cell.exact]
        if len(shown) < len(numbers):
            shown = [significant(largest / float(unit.factor), display.digits)]
        decimals = max(0, *(-int(number.as_tuple().exponent) for number in shown))
    for i, si in values.items():
        texts[i] = (Printed(_digits(spec, numbers[i], si / float(unit.factor), unit, decimals)),)
    return unit.text, [texts[i] for i in range(len(cells))]


def _digits(spec: Column, cell: Expr, value: float, unit: Unit, decimals: int) -> str:
    if spec.digits and isinstance(cell, Symbol) and cell.exact:
        return shown_as(cell, unit, spec.digits).printed.digits
    if spec.digits:
        return write(shortest(value, spec.digits))
    number = round_to(value, digits_clear_of_one(value) if spec.utilisation else decimals)
    return write(number) if decimals > 7 or not number else f"{number:f}"
