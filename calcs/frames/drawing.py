"""Drawings of a frame and of its loads."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from nachweis import Drawing, Words, constant, phrase
from nachweis.drawing import Point
from nachweis.frame.loads import Direction, LineLoad, Loads
from nachweis.frame.model import Flags, Model

from ..comparison import measured
from ..printing import literal
from .structure import Structure

CROWDED = 9.0  # mm: below this usual length of a member, only the main values get labels
_NAMES = {Direction.Y_PER_PLAN: "{q} (Grundriss)", Direction.X_PER_HEIGHT: "{q} (Aufriss)"}


def points(structure: Structure, member: int, t: list[float]) -> list[Point]:
    return [(x, y) for x, y in structure.model.points(member, np.array(t)).tolist()]


def _axis(structure: Structure, member: int) -> list[Point]:
    curved = structure.model.rise[member]
    return points(
        structure,
        member,
        [(1 - math.cos(math.pi * i / 40)) / 2 for i in range(41)] if curved else [0, 1],
    )


def heading(structure: Structure, member: int, t: float) -> float:
    """The direction of the axis, in degrees."""
    (x_0, y_0), (x_1, y_1) = points(structure, member, [max(t - 1e-4, 0), min(t + 1e-4, 1)])
    return math.degrees(math.atan2(y_1 - y_0, x_1 - x_0))


def is_crowded(structure: Structure, d: Drawing) -> bool:
    return bool(np.median(structure.lengths) / d.mm < CROWDED or len(structure.members) > 150)


def canvas(structure: Structure, title: Words = "", *, main: bool = False) -> Drawing:
    """An empty drawing that holds the frame; two fit side by side unless it is wide or large."""
    xs, ys = zip(
        *(p for m in range(len(structure.members)) for p in _axis(structure, m)), strict=True
    )
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    usual = float(np.median(structure.lengths))
    if main:
        size = (120.0, float(np.clip(20 * height / usual, 55, 150)))
    elif width > 3.5 * height or 50 * usual / max(width, height) < 19:
        size = (120.0, float(np.clip(20 * height / usual, 40, 140)))
    else:
        size = (44.0, 42.0)
    return Drawing((min(xs), max(xs)), (min(ys), max(ys)), size, title)


def draw_frame(structure: Structure, d: Drawing, *, faint: bool = False) -> None:
    """Members, joints and supports."""
    model, crowded = structure.model, is_crowded(structure, d)
    for m in range(len(model.ends)):
        light = crowded or not model.EI[m]
        d.line(_axis(structure, m), "dashed" if faint else "medium" if light else "heavy")
    if not faint:
        _joints(structure, d)
    for name, support in structure.input.supports.items():
        node = structure.nodes[name]
        at, ground = (
            (model.nodes[node, 0], model.nodes[node, 1]),
            270 + math.degrees(model.angle[node]),
        )
        if support.type == "fixed":
            d.support(at, "fixed", _clamp_side(structure, node))
        elif support.type != "spring":
            continuous = np.count_nonzero(model.ends[~_hinged(model)] == node) > 1
            d.support(at, support.type, ground, hinge=not continuous)
        if support.k_v is not None:
            d.spring(at, ground)
        if support.k_h is not None:
            side = ground + (90 if at[0] > model.nodes[:, 0].mean() else -90)
            if _is_taken(structure, node, side) and not _is_taken(structure, node, side + 180):
                side += 180
            if _is_taken(structure, node, side):  # beside the member, on a short arm
                arm = 3.5 * d.mm * np.exp(1j * math.radians(ground + 180))
                beside = (at[0] + arm.real, at[1] + arm.imag)
                d.line([at, beside])
                d.spring(beside, side)
            else:
                d.spring(at, side)
        if support.k_phi is not None:
            d.rotational_spring(at, ground - 90)


def _is_taken(structure: Structure, node: int, direction: float) -> bool:
    """Whether a member leaves the node in about this direction."""
    return any(
        math.cos(math.radians(heading(structure, m, end) + 180 * end - direction)) > 0.96
        for m, end in np.argwhere(structure.model.ends == node).tolist()
    )


def _clamp_side(structure: Structure, node: int) -> float:
    members, ends = np.nonzero(structure.model.ends == node)
    if len(members) > 1:
        return 270
    return heading(structure, members[0], ends[0]) + (0 if ends[0] else 180)


def _hinged(model: Model) -> Flags:
    """(members, 2): the ends that carry no moment."""
    return np.asarray(model.releases[:, [2, 5]] | (model.EI == 0)[:, None])


def whole_hinges(model: Model) -> Flags:
    """The nodes where members meet in a hinge with no rotation of the node's own."""
    hinged, count = _hinged(model), len(model.nodes)
    rigid = np.bincount(model.ends[~hinged], minlength=count)
    beams = np.bincount(model.ends[model.EI > 0].ravel(), minlength=count)
    held = model.held[:, 2] | (model.springs[:, 2] > 0)
    return np.asarray(~held & ((rigid == 0) | ((rigid == 1) & (beams > 1))))


def _joints(structure: Structure, d: Drawing) -> None:
    model = structure.model
    hinged = _hinged(model)
    rigid = np.bincount(model.ends[~hinged], minlength=len(model.nodes))
    whole = (rigid + model.held[:, 2] + (model.springs[:, 2] > 0)) <= 1  # nothing to be rigid with
    if len(model.ends) > 400:
        return
    for node in np.unique(model.ends[hinged]):
        if whole[node] and not model.held[node, 2]:
            d.hinge((model.nodes[node, 0], model.nodes[node, 1]))
    for m, end in np.ndindex(hinged.shape):
        step, node = min(0.3, d.mm / float(structure.lengths[m])), model.ends[m, end]
        if hinged[m, end] and (not whole[node] or model.held[node, 2]):
            # Clear of the members that run through, or it would read as a hinge in them.
            away = 1.2 if model.EI[m] else 2.8
            d.hinge(points(structure, m, [abs(end - min(0.36, away * step))])[0])
        for kind, released in zip(("N", "V"), model.releases[m, 3 * end :], strict=False):
            if released:
                at = points(structure, m, [abs(end - min(0.4, 3.5 * step))])[0]
                d.release(at, heading(structure, m, end), "N" if kind == "N" else "V")


def draw_system(structure: Structure) -> tuple[Drawing, bool]:
    """The frame with its names, fibres and dimensions; and whether every name is shown."""
    model, d = structure.model, canvas(structure, main=True)
    crowded = is_crowded(structure, d)
    draw_frame(structure, d)
    centre = model.nodes.mean(0)
    for name, i in list(structure.nodes.items())[
        :: 1 + len(structure.nodes) // 60 if crowded else 1
    ]:
        x, y = model.nodes[i]
        d.label((x, y), literal(name), 45 if x > centre[0] else 135, optional=crowded)
    for name, m in () if crowded else structure.members.items():
        middle = 0.5 if model.EI[m] else 0.35  # diagonals cross in their middle
        side = heading(structure, m, middle) + 90
        d.label(points(structure, m, [middle])[0], phrase("({name})", name=name), side)
        if model.EI[m]:
            places = [0.1 + i / 30 for i in range(25)] if model.rise[m] else [0.1, 0.9]
            beside = [
                0.9 * d.mm * np.exp(1j * math.radians(heading(structure, m, t) - 90))
                for t in places
            ]
            axis = points(structure, m, places)
            d.line(
                [(x + z.real, y + z.imag) for (x, y), z in zip(axis, beside, strict=True)], "dashed"
            )
    _dimensions(structure, d)
    return d, not crowded


def _dimensions(structure: Structure, d: Drawing) -> None:
    model = structure.model
    crowns = [points(structure, m, [0.5])[0] for m in np.nonzero(model.rise)[0].tolist()]
    every = np.vstack([model.nodes, *crowns])
    bottom, right = every[:, 1].min(), every[:, 0].max()
    for axis, values in enumerate((model.nodes[:, 0], every[:, 1])):
        stations = np.unique(values.round(9)).tolist()
        if len(stations) > 2 and min(np.diff(stations)) / d.mm < 7:
            stations = [stations[0], stations[-1]]
        for a, b in pairwise(stations):
            ends = ((right, a), (right, b)) if axis else ((a, bottom), (b, bottom))
            d.dimension(*ends, constant(round(b - a, 6), "m"), 14)


def draw_loads(
    structure: Structure,
    loads: Loads,
    title: Words,
    notes: Mapping[int, Sequence[Words]] | None = None,
) -> Drawing:
    """`notes` name the causes of the members' free strains, which are else given as ε and κ."""
    model, d = structure.model, canvas(structure, title)
    crowded = is_crowded(structure, d)
    draw_frame(structure, d)
    said: set[tuple[float, ...]] = set()

    def once(words: Words, *what: float) -> Words:
        """In a crowded drawing, equal loads are labelled once, and only the first few."""
        if crowded and (what in said or len(said) > 12):
            return ""
        said.add(what)
        return words

    lines = _summed(structure, loads.lines)
    peak = max((max(abs(line.q_0), abs(line.q_1)) for line in lines), default=0)
    stacked: dict[int, list[tuple[LineLoad, float]]] = defaultdict(list)
    for line in lines:
        below = [
            top
            for other, top in stacked[line.member]
            if other.t_0 < line.t_1 and line.t_0 < other.t_1
        ]
        gap = max(below, default=0.3 if crowded else 1.2)
        height = _line_load(
            structure, d, line, peak, gap, once(_intensity(line), line.q_0, line.q_1)
        )
        stacked[line.member].append((line, gap + height + (0.3 if crowded else 4.5)))
    forces: list[tuple[Point, float, float, float, int | None]] = [
        ((model.nodes[i, 0], model.nodes[i, 1]), F_x, F_y, M, i)
        for i, (F_x, F_y, M) in enumerate(loads.nodal.tolist())
    ]
    length = 5 if crowded else 14 if loads.lines else 10
    for p in loads.points:
        at, force = points(structure, p.member, [p.t])[0], complex(p.x, p.y)
        angle = float(np.angle(force, deg=True))
        across = abs(math.cos(math.radians(angle - heading(structure, p.member, p.t)))) < 1e-3
        if p.x and p.y and across:  # typed as one force, normal to the member
            d.force(at, once(measured(abs(force), "kN"), abs(force)), angle, length=length)
            force = 0
        forces.append((at, force.real, force.imag, p.moment, None))
    for at, x, y, moment, node in forces:
        for value, axis in ((x, 0), (y, 90)):
            if abs(value) > 1e-9 * math.hypot(x, y):
                direction = axis + 180 * (value < 0)
                # An arrow that lay on a member would seem to act at its other end.
                pulling = (
                    node is not None
                    and _is_taken(structure, node, direction + 180)
                    and not _is_taken(structure, node, direction)
                    and not (axis and node in structure.supported)
                )
                d.force(
                    at,
                    once(measured(abs(value), "kN"), abs(value)),
                    direction,
                    pulling=pulling,
                    length=length if axis and not pulling else min(length, 10),
                )
        if moment:
            d.moment(
                at, once(measured(abs(moment), "kNm"), abs(moment), 0, 0), clockwise=moment < 0
            )
    _imposed(structure, d, loads, crowded, notes or {})
    return d


def _summed(structure: Structure, lines: list[LineLoad]) -> list[LineLoad]:
    """Loads of one direction on one stretch, added up."""
    sums: dict[LineLoad, complex] = defaultdict(complex)
    for line in lines:
        is_plain = (
            line.direction == Direction.Y_PER_SECTION and not structure.model.secant[line.member]
        )
        stretch = line._replace(q_0=0, q_1=0, direction=Direction.Y if is_plain else line.direction)
        sums[stretch] += complex(line.q_0, line.q_1)
    return [stretch._replace(q_0=q.real, q_1=q.imag) for stretch, q in sums.items() if q]


def _intensity(line: LineLoad) -> Words:
    sign = math.copysign(1, max(line.q_0, line.q_1, key=abs))
    q_0, q_1 = (measured(sign * q + 0.0, "kN/m") for q in (line.q_0, line.q_1))
    q = phrase("{q_0}" if line.q_0 == line.q_1 else "{q_0} bis {q_1}", q_0=q_0, q_1=q_1)
    return phrase(_NAMES.get(line.direction, "{q}"), q=q)


def _line_load(
    structure: Structure, d: Drawing, line: LineLoad, peak: float, gap: float, words: Words
) -> float:
    """Draw it `gap` mm from the member, and return its height."""
    m, (t_0, t_1) = line.member, (line.t_0, line.t_1)
    largest = max(line.q_0, line.q_1, key=abs)
    height = (2.6 + 2 * abs(largest) / peak) * (0.4 if is_crowded(structure, d) else 1)
    heights = (height * line.q_0 / largest, height * line.q_1 / largest)
    a, b = points(structure, m, [t_0, t_1])
    along = heading(structure, m, (t_0 + t_1) / 2)
    horizontal = line.direction in (Direction.X, Direction.X_PER_HEIGHT)
    direction = along - 90 if line.direction == Direction.NORMAL else 0 if horizontal else 90
    direction += 180 * (largest < 0)
    if structure.model.rise[m] and line.direction == Direction.NORMAL:
        _pressure(structure, d, line, gap, heights, words)
        return height
    if structure.model.rise[m] or line.direction in _NAMES:  # on straight lines clear of the member
        t = np.linspace(t_0, t_1, 81)
        axis = structure.model.points(m, t)
        across, run = (0, axis[:, 1]) if horizontal else (1, axis[:, 0])
        # An arch faces a horizontal load twice, rising and falling; each part gets its band.
        rising = np.diff(run) > 0
        turns = np.nonzero(np.diff(rising) & bool(structure.model.rise[m]))[0] + 1
        for i, j in pairwise([0, *turns.tolist(), len(t) - 1]):
            if j - i > 2:
                ends = axis[[i, j]]
                ends[:, across] = (np.min if largest > 0 else np.max)(axis[i : j + 1, across])
                (x_0, y_0), (x_1, y_1) = ends.tolist()
                h_0, h_1 = np.interp(t[[i, j]], (t_0, t_1), heights).tolist()
                d.line_load((x_0, y_0), (x_1, y_1), words, direction, gap=gap, heights=(h_0, h_1))
        return height
    if abs(math.sin(math.radians(direction - along))) < 0.2:  # it acts along the member
        d.axial_load(a, b, words, direction, gap=gap + 1)
        return 1
    d.line_load(a, b, words, direction, gap=gap, heights=heights)
    return height


def _pressure(
    structure: Structure,
    d: Drawing,
    line: LineLoad,
    gap: float,
    heights: tuple[float, float],
    words: Words,
) -> None:
    """A load normal to a curved member, on the side that the larger value comes from."""
    m, side = line.member, 90 if max(line.q_0, line.q_1, key=abs) > 0 else -90
    count = max(4, round(structure.lengths[m] * (line.t_1 - line.t_0) / d.mm / 5))
    places = np.linspace(line.t_0, line.t_1, count + 1).tolist()
    inner, outer = [], []
    for t, (x, y), height in zip(
        places, points(structure, m, places), np.linspace(*heights, count + 1).tolist(), strict=True
    ):
        angle = heading(structure, m, t) + side
        out = d.mm * np.exp(1j * math.radians(angle))
        inner.append((x + gap * out.real, y + gap * out.imag))
        outer.append((x + (gap + height) * out.real, y + (gap + height) * out.imag))
        if abs(height) > 1:  # a force keeps 1 mm from its point
            off = gap - math.copysign(1, height)
            tip = (x + off * out.real, y + off * out.imag)
            d.force(tip, "", angle + 180 * (height > 0), length=abs(height))
    d.line([*outer, *reversed(inner), outer[0]])
    d.label(outer[count // 2], words, heading(structure, m, places[count // 2]) + side)


def _imposed(
    structure: Structure,
    d: Drawing,
    loads: Loads,
    crowded: bool,
    notes: Mapping[int, Sequence[Words]],
) -> None:
    """Settlements and free strains, which have no arrows of their own."""
    for i in np.nonzero(loads.settlement.any(1))[0]:
        at = (structure.model.nodes[i, 0], structure.model.nodes[i, 1])
        moves = zip(
            ("u", "w", "phi"), loads.settlement[i] * (1, -1, -1), ("mm", "mm", "rad"), strict=True
        )
        for name, value, unit in moves:
            if value:
                d.label(
                    at,
                    phrase(f"${name}$ = {{value}}", value=measured(value, unit)),
                    60,
                    optional=crowded,
                )
    for m in np.nonzero(loads.strain.astype(bool) | loads.curvature.astype(bool))[0][
        : 12 if crowded else None
    ]:
        at, side = points(structure, m, [0.5])[0], heading(structure, m, 0.5) + 90
        if int(m) in notes:
            for k, words in enumerate(notes[int(m)]):
                d.label(at, words, side + 180 * k)
            continue
        if loads.strain[m]:
            d.label(at, phrase("$epsilon$ = {value}", value=measured(loads.strain[m], "‰")), side)
        if loads.curvature[m]:
            d.label(
                at,
                phrase("$kappa$ = {value}", value=measured(loads.curvature[m], "1/m")),
                side + 180,
            )
