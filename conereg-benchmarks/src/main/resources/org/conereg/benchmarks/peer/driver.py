"""Drives the peers written for Python, as Peer.java lays down.

Usage: driver.py TASK FOLDER REPEAT_SECONDS [ARGUMENT...]

A task prepares its problem, and returns its solver's version and the solve, which alone is timed.
"""

import sys
import time
from pathlib import Path

MISSING = 3

try:
    import numpy as np
except ImportError:
    sys.exit(MISSING)

FOLDER = Path(sys.argv[2])


def read_matrix(name):
    numbers = np.fromfile(FOLDER / name, "<f8")
    return numbers[2:].reshape(int(numbers[0]), int(numbers[1]))


def read_vector(name):
    return read_matrix(name)[0]


def write_vector(name, values):
    np.concatenate([[1, np.size(values)], np.ravel(values)]).astype("<f8").tofile(FOLDER / name)


def sklearn_isotonic():
    """The bare function, which unlike the estimator neither sorts nor looks at x."""
    import sklearn.isotonic

    y, w = read_vector("y"), read_vector("w")
    return sklearn.__version__, lambda: sklearn.isotonic.isotonic_regression(y, sample_weight=w)


def pandas_csv(source, target):
    import pandas
    import sklearn.isotonic

    def solve():
        table = pandas.read_csv(source)
        table["fitted"] = sklearn.isotonic.IsotonicRegression().fit_transform(table.x, table.y)
        table["residual"] = table.y - table.fitted
        table.to_csv(target, index=False)
        return table.fitted.to_numpy()

    return f"{pandas.__version__}, {sklearn.__version__}", solve


def scipy_cone():
    import scipy.optimize

    polar_edges, y = read_matrix("A").T, read_vector("y")
    iterations = 30 * polar_edges.shape[1]  # The default gives up on a concave cone.
    return scipy.__version__, lambda: y - polar_edges @ scipy.optimize.nnls(polar_edges, y, iterations)[0]


def highs_quantile():
    """The unknowns are the two parts of each residual, and the slopes, which must not rise."""
    import scipy.optimize
    import scipy.sparse as sparse

    x, y, level = read_vector("x"), read_vector("y"), read_vector("level")[0]
    n = len(y)
    steps = sparse.diags([-1.0, 1.0], [0, 1], shape=(n - 1, n), format="csr")
    rises = sparse.hstack([steps, -steps, sparse.diags(np.diff(x))])
    bends = sparse.hstack([sparse.csr_matrix((n - 2, 2 * n)), steps[:-1, :-1]])
    costs = np.r_[np.full(n, level), np.full(n, 1 - level), np.zeros(n - 1)]
    bounds = [(0, None)] * (2 * n) + [(None, None)] * (n - 1)

    def solve():
        found = scipy.optimize.linprog(costs, bends, np.zeros(n - 2), rises, np.diff(y), bounds, method="highs").x
        return y - found[:n] + found[n : 2 * n]

    return scipy.__version__, solve


def cvxopt_task(hessian, linear, constraints, bounds, unknowns):
    """Solves with cvxopt's default tolerances, and keeps the first unknowns."""
    import cvxopt

    problem = hessian, cvxopt.matrix(linear), constraints, cvxopt.matrix(bounds)
    quiet = {"show_progress": False}
    return cvxopt.__version__, lambda: cvxopt.solvers.qp(*problem, options=quiet)["x"][:unknowns]


def cvxopt_cone():
    import cvxopt

    a, y = read_matrix("A"), read_vector("y")
    constraints = cvxopt.matrix(a)
    if np.count_nonzero(a) < a.size / 10:
        constraints = cvxopt.sparse(constraints)
    return cvxopt_task(cvxopt.spdiag([1.0] * len(y)), -y, constraints, np.zeros(len(a)), len(y))


def cvxopt_qp():
    import cvxopt

    q, c, a, b = read_matrix("Q"), read_vector("c"), read_matrix("A"), read_vector("b")
    return cvxopt_task(cvxopt.matrix(q), c, cvxopt.matrix(a), b, len(c))


def cvxopt_sparse_qp():
    import cvxopt

    def sparse(name, size):
        rows, columns, values = read_matrix(name)
        return cvxopt.spmatrix(values.tolist(), rows.astype(int).tolist(), columns.astype(int).tolist(), size)

    c, b, k = read_vector("c"), read_vector("b"), int(read_vector("equalities")[0])
    q, a = sparse("Q", (len(c), len(c))), sparse("A", (len(b), len(c)))
    problem = [q, cvxopt.matrix(c), a[k:, :], cvxopt.matrix(b[k:])]
    if k:
        problem += [a[:k, :], cvxopt.matrix(b[:k])]
    return cvxopt.__version__, lambda: cvxopt.solvers.qp(*problem, options={"show_progress": False})["x"]


def cvxopt_surface():
    """The unknowns are the values f, then a slope g for each point: f_j <= f_i + g_i (x_j - x_i)."""
    import cvxopt

    x, y = read_matrix("x"), read_vector("y")
    n, d = x.shape
    i, j = np.nonzero(~np.eye(n, dtype=bool))
    columns = np.column_stack([j, i, n + d * i[:, None] + np.arange(d)])
    values = np.column_stack([np.ones(len(i)), -np.ones(len(i)), x[i] - x[j]])
    rows = np.repeat(np.arange(len(i)), d + 2)
    size = n * (d + 1)
    constraints = cvxopt.spmatrix(
        values.ravel().tolist(), rows.tolist(), columns.ravel().tolist(), (len(i), size)
    )
    hessian = cvxopt.spmatrix(1.0, range(n), range(n), (size, size))
    return cvxopt_task(hessian, np.r_[-y, np.zeros(n * d)], constraints, np.zeros(len(i)), n)


def main():
    try:
        version, solve = globals()[sys.argv[1]](*sys.argv[4:])
    except ImportError:
        sys.exit(MISSING)
    print(version, flush=True)
    times = []
    spent = 0
    while spent < float(sys.argv[3]):
        start = time.perf_counter()
        answer = solve()
        times.append(time.perf_counter() - start)
        spent += times[-1]
    write_vector("answer", np.array(answer))
    write_vector("seconds", min(times))


main()
