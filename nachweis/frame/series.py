"""Quantities along members as a Chebyshev series in each cell, and results made of them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nachweis.frame.axis import Complexes
from nachweis.frame.cells import RULE, Cells
from nachweis.frame.model import Flags, Floats, Ints
from nachweis.frame.polynomials import candidates, evaluate
from nachweis.frame.results import EXTREME_FIELDS, Balance, Extremes


class Series:
    """One row for each cell, in the order of the members and of t."""

    def __init__(self, parts: Sequence[tuple[Cells, Floats]]) -> None:
        """Each part has values at its points: (quantities, members, cells, points)."""
        member = np.concatenate([np.repeat(c.members, c.t.shape[1]) for c, _ in parts])
        order = np.argsort(member, kind="stable")
        self.member: Ints = member[order]
        self.edges: Floats = np.concatenate([_pairs(c.edges) for c, _ in parts])[order]
        self._p = np.concatenate([_pairs(c.p) for c, _ in parts])[order]
        self._axes = parts[0][0].axes
        values = np.concatenate([v.reshape(len(v), -1, v.shape[-1]) for _, v in parts], axis=1)
        self.coefficients: Floats = values[:, order] @ RULE.series

    def at(self, members: Ints, t: Floats, after: bool) -> Floats:
        """(quantities, ...) for members and places of one shape; at an end, the value inside."""
        starts = self.member + 1j * self.edges[:, 0]  # complex numbers sort by two keys
        rows = np.searchsorted(starts, members + 1j * t, "right" if after else "left") - 1
        rows = np.maximum(rows, np.searchsorted(self.member, members))
        low, high = self._p[rows, 0], self._p[rows, 1]
        xi = (self._axes.parameter(members, t) - low) / np.maximum(high - low, 1e-300)
        return evaluate(self.coefficients[:, rows], np.clip(xi, 0, 1))

    def place(self, rows: Ints, xi: Floats) -> Floats:
        """The t of a ξ in each of these cells."""
        (low, high), (start, end) = self._p[rows].T, self.edges[rows].T
        t = self._axes.at(self.member[rows], low + (high - low) * xi).z.real
        inside: Floats = np.clip(t, start, end)
        return np.where(xi == 0, start, np.where(xi == 1, end, inside))

    def candidates(self, quantity: int) -> tuple[Ints, Floats, Floats, Flags]:
        """Member, t, value and `after` of all cell edges and stationary points."""
        series = self.coefficients[quantity]
        rows, xi = candidates(series)
        return self.member[rows], self.place(rows, xi), evaluate(series[rows], xi), xi < 1


def _pairs(edges: Floats) -> Floats:
    return np.stack([edges[:, :-1].ravel(), edges[:, 1:].ravel()], axis=1)


def fields(cells: Cells, force: Complexes, M: Floats, u: Complexes, phi: Floats) -> Floats:
    """Every `Field` at the points. `force` acts on the cut's forward face, in the cut's axes."""
    w = -(u * (abs(cells.chord) / cells.chord)[:, None, None]).imag
    return np.array(np.broadcast_arrays(force.real, -force.imag, M, w, u.real, u.imag, phi))


def end_forces(force: Complexes, M: Floats) -> Floats:
    """(members, 6) from the start and end, (members, 2), of what `fields` takes."""
    return np.stack([force.real, -force.imag, M], axis=-1).reshape(-1, 6)


@dataclass(frozen=True, eq=False)
class SeriesShape:
    """A `Shape` whose series hold every `Field` of every member."""

    series: Series
    displacements: Floats
    end_forces: Floats

    def along(self, members: Ints, t: Floats, after: bool = True) -> Floats:
        rows, places = np.broadcast_arrays(np.asarray(members)[:, None], np.asarray(t, float))
        if not (abs(places - 0.5) <= 0.5 + 1e-9).all():
            raise ValueError("places t on a member lie between 0 and 1")
        places = np.clip(places, 0, 1)
        values = self.series.at(rows, places, after)
        outside = places == (1 if after else 0)
        forces = self.end_forces[:, 3:] if after else self.end_forces[:, :3]
        values[:3, outside] = forces[rows[outside]].T
        return values


@dataclass(frozen=True, eq=False)
class SeriesSolution(SeriesShape):
    """A `Solution` of the same kind."""

    reactions: Floats
    slack: Flags
    lifted: Flags
    sums: Balance

    def balance(self) -> Balance:
        return self.sums

    def extremes(self, members: Ints | None = None) -> Extremes:
        every = np.arange(len(self.end_forces))
        value, t = np.zeros((2, len(every), 4, 2))
        after = np.zeros(value.shape, bool)
        for field in EXTREME_FIELDS:
            member, places, values, sides = self.series.candidates(field)
            if field < 3:
                member = np.r_[member, every, every]
                places = np.r_[places, np.repeat([0.0, 1.0], len(every))]
                values = np.r_[values, self.end_forces[:, field], self.end_forces[:, field + 3]]
                sides = np.r_[sides, np.repeat([False, True], len(every))]
            for k, sign in enumerate((1, -1)):
                order = np.lexsort((sign * values, member))
                best = order[np.searchsorted(member[order], every)]
                value[:, field, k], t[:, field, k] = values[best], places[best]
                after[:, field, k] = sides[best]
        chosen = every if members is None else members
        return Extremes(value[chosen], t[chosen], after[chosen])
