"""Any plane frame, truss or arch, by the displacement method."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from nachweis import CalculationError, Column, Sheet, Words, calculation, phrase
from nachweis.actions.model import STATES
from nachweis.actions.rules import Rules
from nachweis.frame.loads import Loads
from nachweis.frame.results import Extremes, Field

from ..combined import STATES as TITLES
from ..comparison import measured
from ..printing import Cell, literal, table
from . import combinations
from .analysis import Analysis, Solved, grid
from .cases import read_cases
from .drawing import draw_system
from .envelope import Envelope, envelope
from .inputs import FrameInput
from .reactions import offered
from .solutions import describe_cases, describe_solution, equilibrium
from .structure import Structure, build
from .system import case_title, describe_loads, describe_system
from .values import FIELDS, SENSES, keep_solution

_THEORIES = {
    1: "nach Theorie I. Ordnung",
    2: "nach Theorie II. Ordnung (Gleichgewicht am verformten System, kleine Drehungen)",
    3: "nach Theorie III. Ordnung (große Verschiebungen, richtungstreue Lasten)",
}


@calculation(
    "frame",
    source="Weggrößenverfahren für ebene Stabwerke. TWL: Skriptum Tragwerkslehre, Kapitel 8.",
)
def frame(sheet: Sheet, frame: FrameInput) -> None:
    """Plane frame, beam, truss or arch: forces and displacements by theory I, II or III.

    Linear elastic members without shear deformation. Cases named in [actions] are combined to
    EN 1990; any other case is solved as it stands. It does not design the members.
    """
    structure = build(sheet, frame)
    analysis = Analysis(structure, read_cases(structure, sheet.actions), sheet.actions)
    sheet.require(
        frame.loads
        or frame.frequencies
        or frame.influence
        or analysis.cases.prestress.strain.any(),
        "missing; give loads, or ask for frequencies or influence lines",
        "loads",
    )
    sheet.require(
        frame.frequencies or not frame.masses, "act only with frequencies = 1 or more", "masses"
    )
    alone, cases = _standing_alone(analysis), _combined_cases(analysis)
    singles = _singles(analysis)
    envelopes = [
        found
        for state in STATES
        if analysis.parts and (found := envelope(analysis, state, singles))
    ]
    register = combinations.Register(analysis, envelopes)

    sheet.supports = offered(
        analysis, cases | {key: solved for key, (_, solved) in alone.items()}, singles
    )

    _introduce(sheet, analysis)
    governing = [
        found.solved[i] for found in envelopes for i in np.unique(found.source[:, Field.W])
    ]
    _warn_if_large(sheet, structure, [*(solved for _, solved in alone.values()), *governing])
    if alone or envelopes:
        _governing(sheet, register, alone, envelopes)
    describe_system(sheet, structure)
    if frame.loads:
        describe_loads(sheet, analysis)
    _results(sheet, analysis, alone, cases)
    if envelopes:
        combinations.describe_actions(sheet, register)
        for found in envelopes:
            combinations.describe_envelope(sheet, register, found, singles)
        register.list_named(sheet)
    _further_analyses(sheet, register, alone)
    solutions = [*alone.values(), *((case_title(analysis, case), s) for case, s in cases.items())]
    solutions += [(phrase("K{n}", n=n), solved) for solved, n in register.numbers.items()]
    if solutions:
        equilibrium(sheet, structure, solutions, listed=len(alone) + len(cases))


def _standing_alone(analysis: Analysis) -> dict[str, tuple[Words, Solved]]:
    """The prestress, cases without a category, and the project's own combinations."""
    alone: dict[str, tuple[Words, Solved]] = {}
    if analysis.cases.prestress.strain.any() and "prestress" not in analysis.cases.names:
        with suppress(CalculationError):  # it may need the dead load to stand
            nothing = Loads.none(analysis.structure.model)
            alone["prestress"] = ("Vorspannung allein", analysis.solve(nothing, "prestress"))
    for case in analysis.cases.names:
        if case not in analysis.actions.cases:
            alone[case] = (case_title(analysis, case), analysis.case(case))
    for state in STATES if analysis.parts else ():
        for own in Rules(analysis.actions, state, analysis.parts).own():
            solved = analysis.worst_of(
                [analysis.combined(own, signs) for signs in analysis.variants]
            )
            alone[own.name] = (phrase("Kombination {name}", name=own.name), solved)
    return alone


def _combined_cases(analysis: Analysis) -> dict[str, Solved]:
    cases = {}
    for case in dict.fromkeys(part.case for part in analysis.parts):
        try:
            cases[case] = analysis.solve(
                analysis.cases.whole(analysis.structure, case), f"case {case}"
            )
        except CalculationError:
            if analysis.structure.is_linear:  # else it may need other cases to stand
                raise
    return cases


def _singles(analysis: Analysis) -> list[Solved]:
    if not analysis.structure.is_linear:
        return []
    return [
        analysis.solve(analysis.cases.parts[part], f"case {part.case}") for part in analysis.parts
    ]


def _introduce(sheet: Sheet, analysis: Analysis) -> None:
    structure = analysis.structure
    sheet.text(
        "Ebenes Stabwerk {theory}, linear elastisch und ohne Schubverformung. Die Stäbe "
        "werden hier nicht bemessen; Ausweichen aus der Ebene ist nicht untersucht.",
        theory=phrase(_THEORIES[structure.input.theory]),
    )
    sheet.text(
        "Vorzeichen: $N$ ist als Zug positiv, $M$ bei Zug an der gestrichelten Faser; sie liegt "
        "vom Stabanfang aus rechts. $x$ zählt ab dem Stabanfang auf der Sehne. Auflagerkräfte "
        "sind nach rechts ($R_h$), nach oben ($R_v$) und im Uhrzeigersinn ($R_M$) positiv, "
        "Knotenverschiebungen nach rechts ($u$), nach unten ($w$) und im Uhrzeigersinn ($phi$). "
        "An Stäben ist $w$ die Verschiebung quer zur Sehne, nach unten positiv, an senkrechten "
        "nach rechts."
    )
    if structure.input.theory > 1:
        sheet.text("$V$ wirkt quer zur verformten Achse.")
    left_out = [case for case in analysis.cases.names if case not in analysis.actions.cases]
    if left_out and analysis.parts:
        sheet.warning(
            "Diese Lastfälle haben keine Kategorie und gehen in keine Kombination ein: {cases}.",
            cases=", ".join(left_out),
        )
    _warn_of_bars_and_supports(sheet, analysis)
    drawing, complete = draw_system(structure)
    caption = (
        "System mit Knoten, Stäben (in Klammern) und gestrichelter Faser."
        if structure.model.EI.any()
        else "System mit Knoten und Stäben (in Klammern)."
    )
    sheet.figure(caption if complete else "System mit einer Auswahl der Knoten.", drawing)


def _warn_of_bars_and_supports(sheet: Sheet, analysis: Analysis) -> None:
    """What the model does that a reader would not expect."""
    structure, model = analysis.structure, analysis.structure.model
    parts = analysis.cases.parts.values()
    loaded = {line.member for loads in parts for line in loads.lines}
    loaded |= {point.member for loads in parts for point in loads.points}
    if any(not model.EI[m] for m in loaded):
        sheet.text(
            "Fachwerk- und Zugstäbe tragen Querlasten wie Einfeldträger in ihre Knoten. Ihre "
            "eigene Durchbiegung und ihr Durchhang sind in $w$ nicht enthalten."
        )
    acts = model.held | (model.springs > 0)
    gripping = [
        name
        for name, support in structure.input.supports.items()
        if support.compression_only and acts[structure.nodes[name], ::2].any()
    ]
    if gripping:
        sheet.warning(
            "Lager {names}: „nur Druck“ gilt allein senkrecht zur Lagerfläche. Die übrigen "
            "Richtungen bleiben auch nach dem Abheben gehalten.",
            names=", ".join(gripping),
        )


def _governing(
    sheet: Sheet,
    register: combinations.Register,
    alone: dict[str, tuple[Words, Solved]],
    envelopes: list[Envelope],
) -> None:
    structure = register.analysis.structure
    rows: list[list[Cell]] = []

    def add(title: Words, extremes: Extremes, fields: range, found: Envelope | None = None) -> None:
        for i, (m, field, k) in enumerate(_peaks(extremes, fields)):
            key, unit = list(FIELDS.items())[field]
            rows.append(
                [
                    "" if i else title,
                    f"${SENSES[k]}_{key}$",
                    phrase("{value}", value=measured(extremes.value[m, field, k], unit)),
                    literal(structure.member_names[m]),
                    measured(extremes.t[m, field, k] * structure.lengths[m], "m"),
                    register.name(found.solved[found.source[m, field, k]]) if found else "",
                ]
            )

    for found in envelopes:
        fields = range(3) if found.state == "ultimate" else range(3, 4)
        add(TITLES[found.state][0], found.extremes, fields, found)
    for title, solved in alone.values():
        add(title, solved.all_extremes, range(4))
    if rows:
        sheet.heading("Maßgebende Ergebnisse")
        table(
            sheet,
            "Extremwerte des ganzen Tragwerks.",
            ["Situation", "Größe", "Wert", "Stab", Column("$x$", "m", 3), "aus"],
            rows,
        )


def _peaks(extremes: Extremes, fields: range) -> Iterator[tuple[int, int, int]]:
    """Member, field and sense of the most negative and the most positive value of each field."""
    for field in fields:
        for k, sense in enumerate((-1, 1)):
            values = sense * extremes.value[:, field, k]
            if values.max() > 0:
                yield int(np.argmax(values >= values.max() * (1 - 1e-9))), field, k


def _results(
    sheet: Sheet,
    analysis: Analysis,
    alone: dict[str, tuple[Words, Solved]],
    cases: dict[str, Solved],
) -> None:
    structure = analysis.structure
    for key, solved in (*((key, solved) for key, (_, solved) in alone.items()), *cases.items()):
        with sheet.scope(key):
            keep_solution(sheet, solved)
    if alone or analysis.parts:
        sheet.heading("Ergebnisse der Lastfälle")
    if analysis.parts and not structure.is_linear:
        sheet.text(
            "Die Lastfälle der Kombinationen sind hier einzeln und ohne Imperfektionen gelöst; "
            "ihre Ergebnisse dürfen nicht überlagert werden."
        )
    if analysis.cases.names and analysis.cases.prestress.strain.any():
        sheet.text("Die Ergebnisse jedes Lastfalls enthalten die Vorspannung.")
    if unsolved := [
        case for case in dict.fromkeys(p.case for p in analysis.parts) if case not in cases
    ]:
        sheet.text("Für sich allein ohne Gleichgewichtslage: {cases}.", cases=", ".join(unsolved))
    if cases:
        describe_cases(sheet, structure, cases)
    for title, solved in alone.values():
        describe_solution(sheet, solved, title)


def _warn_if_large(sheet: Sheet, structure: Structure, solutions: list[Solved]) -> None:
    """Theories I and II assume small displacements."""
    if structure.input.theory == 3 or not solutions:
        return
    places = grid(structure, [])
    angle = max(np.abs(solved.inside(places)[Field.PHI]).max() for solved in solutions)
    if angle > 0.2:
        sheet.warning(
            "Die größte Drehung beträgt {angle}. Das ist für diese Theorie zu viel; die Ergebnisse "
            "sind nach Theorie III. Ordnung zu prüfen.",
            angle=measured(angle, "rad"),
        )


def _further_analyses(
    sheet: Sheet, register: combinations.Register, alone: dict[str, tuple[Words, Solved]]
) -> None:
    """Each loads its solver only if it is asked for."""
    structure = register.analysis.structure
    names = register.analysis.cases.names
    keep = not names or "prestress" in names  # else the prestress is part of every other load
    loaded = {key: pair for key, pair in alone.items() if key != "prestress" or keep}
    if structure.input.buckling or structure.input.plastic:
        from .limits import describe_buckling, describe_collapse

        if structure.input.buckling:
            describe_buckling(sheet, register, loaded)
        if structure.input.plastic:
            describe_collapse(sheet, register, loaded)
    if structure.input.frequencies:
        from .vibration import describe_vibration

        describe_vibration(sheet, structure)
    if structure.input.influence:
        from .influence import describe_influence

        describe_influence(sheet, structure)
