"""The banded Cholesky factor, against numpy's dense solver."""

import numpy as np
import pytest
from scipy import sparse

from nachweis.frame.banded import Band


def test_a_shuffled_chain_is_solved_in_its_own_numbering():
    random = np.random.default_rng(1)
    chain = np.diag(random.uniform(2, 3, 40)) - np.eye(40, k=1) - np.eye(40, k=-1)
    order, load = random.permutation(40), random.normal(size=40)
    K = chain[order][:, order]
    solve = Band(sparse.csr_array(K)).cholesky()
    assert solve(load) == pytest.approx(np.linalg.solve(K, load), rel=1e-10)


@pytest.mark.parametrize("corner", [0.5, 1, 1 + 1e-14])
def test_a_matrix_that_is_not_definite_beyond_rounding_has_no_factor(corner):
    assert Band(sparse.csr_array([[1.0, 1], [1, corner]])).cholesky() is None


def test_a_hub_is_left_to_the_sparse_solver():
    K = sparse.lil_array(sparse.eye_array(2000))
    K[0, 1:] = K[1:, [0]] = 1e-3
    assert Band(K.tocsr()).cholesky() is None
