"""Numbers as they stand on the page."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

# Two values closer than this, relatively, differ by floating-point noise only.
NOISE = 1e-12

_WIDE = Context(prec=400)  # holds any float written out


@dataclass(frozen=True, slots=True)
class Printed:
    """Digits with a decimal point and perhaps an exponent (`68.00`, `2.1e6`), and their unit."""

    digits: str
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.digits} {self.unit}".strip()


def write(number: Decimal) -> str:
    """All the digits of a number; with a power of ten if it is very large or small."""
    if not number:
        return f"{abs(number):f}" if number.adjusted() > -7 else "0"
    if -5 < number.adjusted() < 7:
        return f"{number:f}"
    return f"{number:e}".replace("e+", "e")


def round_to(value: float, decimals: int) -> Decimal:
    """Round half away from zero, as done by hand."""
    number = Decimal(repr(float(value)))
    if (kept := number.adjusted() + decimals) < 12:  # 11.67499999999998 is a half
        number = Decimal(f"{value:.{12 if kept < 8 else 15}g}")
    return number.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, _WIDE)


def significant(value: float, digits: int) -> Decimal:
    """Round to significant digits, but keep a whole part that is written out."""
    if not value:
        return Decimal(0)
    magnitude = Decimal(repr(float(value))).adjusted()
    decimals = digits - 1 - magnitude
    return round_to(value, max(decimals, 0) if magnitude < 7 else decimals)


def is_exact(number: Decimal, value: float) -> bool:
    return abs(float(number) - value) <= 2e-14 * abs(value)  # above what machines differ by


def shortest(value: float, digits: int) -> Decimal:
    """Like `significant`, without the trailing zeros of a value that has no more digits."""
    number = significant(value, digits)
    return number.normalize() if is_exact(number, value) else number


def digits_clear_of_one(utilisation: float) -> int:
    """The decimals of a utilisation: two, or as many as tell it from 1."""
    decimals = 2
    while abs(utilisation - 1) > NOISE and round_to(utilisation, decimals) == 1:
        decimals += 1
    return decimals
