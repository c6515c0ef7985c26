"""The pieces of members, regrouped so that a member's points form one block of an array.

Here a vector is a complex number in the model's axes, and a cell is a piece that has a length.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nachweis.frame.axis import Axes, Complexes
from nachweis.frame.loads import Loads
from nachweis.frame.model import Flags, Floats, Ints
from nachweis.frame.pieces import SMOOTH, Pieces
from nachweis.frame.polynomials import gauss
from nachweis.frame.results import Shape

RULE = gauss(SMOOTH)


def vectors(rows: Floats) -> Complexes:
    """Of an array whose last axis begins with x and y."""
    return np.asarray(rows[..., 0] + 1j * rows[..., 1], complex)


def end_tangents(axes: Axes, members: Ints) -> Complexes:
    """(members, 2), in each member's own frame."""
    return axes.at(members[:, None], np.tile([0.0, 1.0], (len(members), 1))).tangent


class Cells:
    """Members with equally many cells. Values at the points are (members, cells, SMOOTH)."""

    def __init__(self, pieces: Pieces, rows: Ints) -> None:
        self.axes = axes = pieces.axes
        self.members = members = pieces.member[rows[:, 0]]
        self.edges: Floats = np.c_[pieces.start.imag[rows], np.ones(len(rows))]
        self.p: Floats = np.c_[pieces.p_0[rows], np.ones(len(rows))]  # the edges' parameters
        direction, length = axes.direction[members], axes.length[members]
        self.chord: Complexes = direction * length
        self.z: Complexes = pieces.z[rows].astype(complex)
        # Short of each cell's end, so that even a tiny cell lies on one side of a jump.
        last = np.nextafter(self.edges[:, 1:, None], 0)
        self.t: Floats = np.clip(self.z.real, self.edges[:, :-1, None], last)
        self.tangent: Complexes = pieces.tangent[rows] * direction[:, None, None]
        self.end_tangents: Complexes = end_tangents(axes, members) * direction[:, None]
        self.ds: Floats = np.maximum(pieces.ds[rows], 1e-20 * length[:, None, None])  # per ξ
        self.dr: Complexes = self.tangent * self.ds
        self.per_EA: Floats = pieces.per_EA[rows]
        self.per_EI: Floats = pieces.per_EI[rows]
        # The line loads per ξ at the points, and the point loads at the edges.
        self.lines: Complexes = pieces.line_load[rows] * self.ds * direction[:, None, None]
        final = pieces.members.last[members]
        loaded, real = np.c_[rows, final], np.c_[rows >= 0, final > rows[:, -1]]
        self.forces: Complexes = pieces.point_load[loaded] * real * direction[:, None]
        self.moments: Floats = pieces.couple[loaded] * real

    def divided(self, parts: Ints) -> list[complex]:
        """The places that divide each cell into its number of `parts`."""
        places: list[complex] = []
        for i, cell in np.argwhere(parts > 1):
            start, end = self.edges[i, cell : cell + 2]
            t = np.linspace(start, end, parts[i, cell] + 1)[1:-1]
            places += (self.members[i] + 1j * t).tolist()
        return places

    def sample(self, shape: Shape) -> Floats:
        """Every `Field` at the points."""
        values = shape.along(self.members, self.t.reshape(len(self.members), -1))
        return values.reshape(-1, *self.t.shape)


def grouped(
    axes: Axes, loads: Loads, cuts: Iterable[complex] = (), chosen: Flags | None = None
) -> list[Cells]:
    """The chosen members, by their number of cells. `cuts` are further places member + i·t."""
    pieces = Pieces(axes, loads, smooth=True, joints=np.array(list(cuts), complex))
    wanted = (pieces.start != pieces.end) & (True if chosen is None else chosen[pieces.member])
    rows = np.flatnonzero(wanted)
    counts = np.bincount(pieces.member[rows])[pieces.member[rows]]
    return [Cells(pieces, rows[counts == n].reshape(-1, n)) for n in np.unique(counts)]


def total(values: NDArray[Any]) -> NDArray[Any]:
    """The integral over ξ along each whole member."""
    return np.asarray((values @ RULE.weights).sum(axis=-1))


def running(values: NDArray[Any]) -> NDArray[Any]:
    """The integral over ξ from the start of the member to each point."""
    whole = values @ RULE.weights
    return np.asarray(values @ RULE.integral + (whole.cumsum(axis=-1) - whole)[..., None])
