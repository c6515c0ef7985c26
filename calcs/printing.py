"""Names, lists, sizes and tables as every calculation prints them."""

from collections.abc import Sequence

from nachweis import Column, Expr, Sheet, Symbol, Words, phrase

Cell = Words | float
Heads = Sequence[Column | str]


def literal(text: str) -> Words:
    """A name or a user's text, which is neither a template nor translated."""
    return phrase("{text}", text=text) if text else ""


def joined(parts: list[Words], separator: str = ", ") -> Words:
    if not parts:
        return ""
    values = {
        f"p{i}": phrase(part) if isinstance(part, str) else part for i, part in enumerate(parts)
    }
    return phrase(separator.join(f"{{{name}}}" for name in values), **values)


def magnitude(value: Symbol) -> Expr:
    """The size of a value, with bars only if it is negative."""
    return abs(value) if value.si < 0 else value


def table(
    sheet: Sheet, caption: Words, heads: Heads, rows: Sequence[Sequence[Cell]], fold: int = 1
) -> None:
    """A table without the columns that are empty."""
    used = [
        i for i in range(len(heads)) if any(not isinstance(row[i], str) or row[i] for row in rows)
    ]
    sheet.table(
        caption, [heads[i] for i in used], [[row[i] for i in used] for row in rows], fold=fold
    )
