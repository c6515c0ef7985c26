"""The Cholesky factor of a sparse symmetric matrix, stored as a band."""

from collections.abc import Callable

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.sparse.csgraph import reverse_cuthill_mckee

from nachweis.frame.layout import Matrix
from nachweis.frame.model import Floats


class Band:
    """The lower triangle of K, with the unknowns in an order that keeps it near the diagonal."""

    def __init__(self, K: Matrix) -> None:
        self._order = order = reverse_cuthill_mckee(K, symmetric_mode=True).astype(np.intp)
        self._place = place = np.empty_like(order)
        place[order] = np.arange(len(order))
        row, column = place.take(K.indices), np.repeat(place, np.diff(K.indptr))
        lower = np.flatnonzero(row >= column)
        column, below = column[lower], (row - column)[lower]
        self._width = width = int(below.max(initial=0)) + 1
        self._positions, self._values = width * column + below, K.data[lower]
        self._hub = width > 500 and width * len(order) > 200 * K.nnz  # such as a fan of stays

    def cholesky(self) -> Callable[[Floats], Floats] | None:
        """Solves K·x = b. None if the band is too wide, or K is not definite beyond rounding."""
        if self._hub:
            return None
        order, place = self._order, self._place
        band = np.zeros((self._width, len(order)), order="F")
        band.T.ravel()[self._positions] = self._values
        diagonal = band[0].copy()
        factor, failed = dpbtrf(band, lower=1, overwrite_ab=1)
        if failed or not (factor[0] ** 2 > 1e-13 * diagonal).all():
            return None
        return lambda b: dpbtrs(factor, b[order], lower=1)[0][place]
