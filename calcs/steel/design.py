"""The design of a steel column for a known load: choice of section, class and buckling."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from nachweis import (
    Column,
    Expr,
    Inputs,
    Length,
    Number,
    Sheet,
    Stress,
    Symbol,
    Words,
    constant,
    given,
    maximum,
    phrase,
    pi,
    sqrt,
)

from . import catalogue, euler
from .buckling import Buckling, Member, buckle, curves, show_curves
from .classification import TooSlender, classify
from .material import (
    Grade,
    given_gamma_M0,
    given_gamma_M1,
    given_yield_strength,
    partial_factor,
    standard,
    warn_if_lowered,
    yield_strength,
)
from .section import Section, SectionInput, SectionValues, display_name, draw_section, state_section
from .shapes import Shape

MOST_TRIALS_SHOWN = 24  # every series of I sections fits
HEADS = ("$eta$ Querschnitt", "$eta$ um $y$", "$eta$ um $z$", "$eta$ mit Biegung")


class ColumnInputs(Inputs):
    section: SectionInput = given(
        "",
        'a catalogue section, a series such as "HEA" to pick its lightest that passes, or values',
        example="HEB 360",
    )
    steel: Grade = given("", "the grade: S235, S275, S355, S420 or S460", example="S355")
    l: Length = given("Stablänge", "the length", example="4,50 m", above=0)
    euler_case: Annotated[int, Field(strict=True, ge=1, le=4)] | None = given(
        "",
        "the Euler case about both axes: 1 fixed-free, 2 pinned, 3 fixed-pinned, 4 fixed; "
        "or give beta_y and beta_z",
        example=2,
        default=None,
        usual=True,
    )
    beta_y: Number | None = given(
        "Knicklängenbeiwert um $y$",
        "the buckling length factor about y",
        example=1.0,
        default=None,
        above=0,
    )
    beta_z: Number | None = given(
        "Knicklängenbeiwert um $z$",
        "the buckling length factor about z",
        example=0.5,
        default=None,
        above=0,
    )
    f_y: Stress | None = given_yield_strength(example="345 N/mm²")
    gamma_M0: Number | None = given_gamma_M0()
    gamma_M1: Number | None = given_gamma_M1()


@dataclass(frozen=True)
class Basis:
    """What does not depend on the section."""

    column: ColumnInputs
    beta: dict[str, Symbol]
    E: Symbol
    gamma_M0: Symbol
    gamma_M1: Symbol


@dataclass(frozen=True)
class Outcome:
    member: Member
    section_class: int
    axes: list[Buckling]
    utilisations: list[Expr]  # of the section, about y, about z and, if there is any, in bending

    @property
    def ok(self) -> bool:
        return bool(maximum(*self.utilisations) <= 1)


# Prints the checks of a section with its f_y. In a trial (True) it may stop at the first failure.
Verify = Callable[[Sheet, Section, Symbol, bool], Outcome]


def design(sheet: Sheet, column: ColumnInputs, N_Ed: Symbol) -> Outcome:
    """Print everything from the system to the checks. `N_Ed` is an input or an earlier step."""
    basis = system(sheet, column, N_Ed)
    return select(sheet, basis, lambda on, section, f_y, _: compress(on, basis, section, f_y, N_Ed))


def select(sheet: Sheet, basis: Basis, verify: Verify, *, stops_early: bool = False) -> Outcome:
    """Print the choice of the section and its checks; a trial that `stops_early` skips some."""
    column = basis.column
    section: Shape | SectionValues
    if isinstance(column.section, SectionValues):
        section = column.section
    elif series := catalogue.series(column.section):
        section = _lightest(sheet, basis, series, verify, stops_early)
    else:
        section = catalogue.find(column.section)
    sheet.heading("Querschnitt und Werkstoff")
    sheet.choose(phrase("{name}, {grade}", name=display_name(sheet, section), grade=column.steel))
    if isinstance(section, SectionValues) and section.type in ("channel", "tee"):
        sheet.warning("Bei diesem Querschnitt kann Biegedrillknicken maßgebend sein (6.3.1.4).")
    outcome = verify(sheet, *_state(sheet, basis, section), False)
    sheet.result("eta", maximum(*outcome.utilisations))
    show_curves(sheet, [(found.curve, found.lambda_bar, found.chi) for found in outcome.axes])
    return outcome


def system(sheet: Sheet, column: ColumnInputs, N_Ed: Symbol | str) -> Basis:
    """Print the system. `N_Ed` is the load, or just its name if it is found later."""
    sheet.heading("System und Beanspruchung")
    typed_load = N_Ed if isinstance(N_Ed, Symbol) and N_Ed.key else None
    typed = {"y": column.beta_y, "z": column.beta_z}
    if (number := column.euler_case) is None:
        for axis, factor in typed.items():
            key = f"beta_{axis}" if any(b is not None for b in typed.values()) else "euler_case"
            sheet.require(
                factor is not None, "missing; give euler_case, or both beta_y and beta_z", key
            )
        beta = {axis: factor for axis, factor in typed.items() if factor is not None}
        sheet.figure(
            "Ersatzstäbe mit den vorgegebenen Knicklängen.",
            *(
                euler.draw_case(
                    2,
                    N_Ed,
                    phrase(f"$l_k_{axis}$ = {{l_k}}", l_k=factor * column.l),
                    phrase("um die {axis}-Achse", axis=phrase(f"${axis}$")),
                    height=22 + 20 * (factor / maximum(*beta.values())).si,
                )
                for axis, factor in beta.items()
            ),
        )
        sheet.given(column.l, typed_load, *beta.values())
    else:
        message = "give either euler_case or beta_y and beta_z, not both"
        sheet.require(all(factor is None for factor in typed.values()), message, "euler_case")
        drawn = euler.draw_case(number, N_Ed, column.l, phrase("Eulerfall {n}", n=number))
        sheet.figure("System mit Knickfigur; daneben die vier Eulerfälle.", drawn, euler.draw_all())
        sheet.given(column.l, typed_load)
        case = euler.CASES[number]
        note = phrase("Eulerfall {n}, {ends}", n=number, ends=phrase(case.words))
        both = sheet.value("beta", constant(case.beta), "Knicklängenbeiwert", note)
        beta = {"y": both, "z": both}
    E = sheet.value(
        "E", constant(standard()["steel"]["E"]), "Elastizitätsmodul", "EN 1993-1-1, 3.2.6(1)"
    )
    gamma_M0 = partial_factor(sheet, "gamma_M0", "Teilsicherheitsbeiwert", column.gamma_M0)
    gamma_M1 = partial_factor(sheet, "gamma_M1", "Teilsicherheitsbeiwert", column.gamma_M1)
    warn_if_lowered(sheet, gamma_M0, gamma_M1)
    return Basis(column, beta, E, gamma_M0, gamma_M1)


def _state(sheet: Sheet, basis: Basis, source: Shape | SectionValues) -> tuple[Section, Symbol]:
    column = basis.column
    section = state_section(sheet, source)
    f_y = yield_strength(sheet, column.steel, section.t, column.f_y)
    if not isinstance(source, SectionValues):
        sheet.figure("Querschnitt.", draw_section(source))
    return section, f_y


def compress(sheet: Sheet, basis: Basis, section: Section, f_y: Symbol, N_Ed: Symbol) -> Outcome:
    """Print the class and the checks under the compression alone."""
    column = basis.column
    sheet.heading("Querschnittsklasse")
    section_class, area = classify(sheet, section, f_y)

    sheet.heading("Tragsicherheitsnachweis")
    sigma_d = sheet.step("sigma_d", N_Ed / area, "Druckspannung", "TWL, Gl. (9.1)", unit="N/mm²")
    sigma_Rd = sheet.step("sigma_Rd", f_y / basis.gamma_M0, "Grenzspannung", unit="N/mm²")
    sheet.check(
        "Druck im Querschnitt", sigma_d <= sigma_Rd, "EN 1993-1-1, 6.2.4", key="eta_section"
    )

    sheet.heading("Stabilitätsnachweis")
    N_Rd = sheet.step(
        "N_Rd", area * f_y / basis.gamma_M1, "Widerstand ohne Knicken", "TWL, Gl. (9.6)"
    )
    lambda_1 = sheet.step(
        "lambda_1", pi * sqrt(basis.E / f_y), "Bezugsschlankheit", "EN 1993-1-1, 6.3.1.3(1)"
    )
    member = Member(section, area, basis.E, f_y, lambda_1, N_Rd, N_Ed)
    axes = [
        buckle(sheet, member, axis, basis.beta[axis], column.l, curve)
        for axis, curve in curves(sheet, section, column.steel).items()
    ]
    utilisations = [sigma_d / sigma_Rd, *(N_Ed / found.N_bRd for found in axes)]
    return Outcome(member, section_class, axes, utilisations)


def _lightest(
    sheet: Sheet, basis: Basis, series: tuple[Shape, ...], verify: Verify, stops_early: bool
) -> Shape:
    """Try a series from its lightest section up. If none passes, take the nearest miss."""
    trials: dict[Shape, Outcome | TooSlender] = {}
    for shape in series:
        trial = sheet.scratch()
        try:
            trials[shape] = outcome = verify(trial, *_state(trial, basis, shape), True)
        except TooSlender as error:
            trials[shape] = error
            continue
        if outcome.ok:
            break
    outcomes = {shape: o for shape, o in trials.items() if isinstance(o, Outcome)}
    sheet.require(
        outcomes, "all sections of this series are too slender; choose another", "section"
    )
    reached = {shape: maximum(*o.utilisations).si for shape, o in outcomes.items()}
    heads = HEADS[: max(len(o.utilisations) for o in outcomes.values())]
    best = min(reached, key=reached.__getitem__)
    shown = [
        shape for shape in trials if shape in list(trials)[-MOST_TRIALS_SHOWN:] or shape == best
    ]

    sheet.heading("Profilwahl")
    sheet.text("Die Reihe wird vom leichtesten Profil an geprüft, bis alle Nachweise erfüllt sind.")
    if stops_early and len(trials) > 1:
        sheet.text("Die Profilwahl verwirft ein Profil bei der ersten Überschreitung.")
    if len(shown) < len(trials):
        sheet.text(
            "Nicht aufgeführt sind {n} leichtere Profile, die ausscheiden.",
            n=len(trials) - len(shown),
        )
    sheet.table(
        "Geprüfte Profile mit ihrer Ausnutzung.",
        [
            "Profil",
            Column("Masse", "kg/m", 1),
            Column("Klasse", decimals=0),
            *(Column(head, utilisation=True) for head in heads),
            "Ergebnis",
        ],
        [_trial_row(sheet, shape, trials[shape], len(heads)) for shape in shown],
        strong=[shown.index(best)],
    )
    if constant(reached[best]) > 1:
        sheet.warning("Kein Profil dieser Reihe genügt. Es folgt das mit der kleinsten Ausnutzung.")
    return best


def _trial_row(
    sheet: Sheet, shape: Shape, outcome: Outcome | TooSlender, count: int
) -> list[Words | float]:
    start: list[Words | float] = [display_name(sheet, shape), constant(shape.mass, "kg/m")]
    if isinstance(outcome, TooSlender):
        return [*start, outcome.section_class, *["–"] * count, outcome.verdict]
    verdict = "erfüllt" if outcome.ok else "nicht erfüllt"
    blank = ["–"] * (count - len(outcome.utilisations))
    return [*start, outcome.section_class, *outcome.utilisations, *blank, verdict]
