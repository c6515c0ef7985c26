"""Values of an annex that an input may replace."""

from nachweis import Expr, Sheet, Symbol, Words, constant, phrase


def annex_value(
    sheet: Sheet, name: str, note: Words, listed: Symbol, source: str, typed: Symbol | None
) -> Symbol:
    """Print the annex's value, or the typed one with the annex's beside it."""
    if typed is None:
        return sheet.value(name, listed, note, source)
    return sheet.value(name, typed, note, phrase("Vorgabe statt {value}", value=listed))


def rounded(formula: Expr) -> Symbol:
    """What a formula of the annex gives, to stand beside a typed number."""
    return constant(float(f"{formula.si:.3g}"))


def warn_if_unsafe(
    sheet: Sheet, typed: Symbol | None, listed: Symbol, source: str, *, is_upper_limit: bool = False
) -> None:
    """Warn of a typed value below the annex's or, if that is an upper limit, above it."""
    if typed is not None and (typed.si - listed.si) * (1 if is_upper_limit else -1) > 1e-12:
        text = "{factor:=} ist vorgegeben; {source} verlangt {value}."
        sheet.warning(text, factor=typed, source=phrase(source), value=listed)
