"""The probes by SymPy, and by plain integers up to a bound on the order that is given by hand."""

import signal
import time
from math import comb

import sympy
from sympy.core.cache import clear_cache

RECURRENCES = {
    "F": ([1, 1], [0, 1]),
    "L": ([1, 1], [2, 1]),
    "P": ([2, 1], [0, 1]),
    "H": ([2, 1], [1, 1]),
    "A": ([1, 3, 1], [1, 1, 4]),
    "T": ([1, 1, 1], [0, 1, 1]),
    "R": ([2, -1, 5, 3, 5, 0, -3, 1, -5, 0, 2, 2], [5, -2, 8, -9, -5, 5, 2, -4, 1, -3, -8, 9]),
    "G": ([1, 1, *[0] * 36, 1], [int(sympy.fibonacci(i)) for i in range(39)]),
}
TENTH = [1, -89, -4895, 83215, 582505, -1514513, -1514513, 582505, 83215, -4895, -89, 1]
TWELFTH = [4, -4, 24, -13, -37, 17, 74, 23, -31, -51, -25, -2, 1]
# id: the sequences, the difference of the sides, how many values decide it, and whether it is zero
IDENTITIES = {
    "pell-square": ("PA", lambda n, P, A: 2 * P(2 * n + 2) ** 2 - A(4 * n + 3), 3, True),
    "pell-product": ("HA", lambda n, H, A: H(2 * n) * H(2 * n + 1) - A(4 * n), 3, True),
    "cassini": ("F", lambda n, F: F(n + 2) * F(n) - F(n + 1) ** 2 + (-1) ** n, 3, True),
    "tribonacci-cubic": (
        "T",
        lambda n, T: (
            T(n + 2) ** 3
            + T(n + 1) ** 2 * T(n + 4)
            + T(n) * T(n + 3) ** 2
            - 2 * T(n + 1) * T(n + 2) * T(n + 3)
            - T(n) * T(n + 2) * T(n + 4)
            - 1
        ),
        11,
        True,
    ),
    "tenth-power": ("F", lambda n, F: sum(c * F(n + 11 - k) ** 10 for k, c in enumerate(TENTH)), 11, True),
    "order-39": ("GF", lambda n, G, F: G(n) - F(n), 41, False),
    "order-12": ("R", lambda n, R: sum(c * R(2 * n + 2 * k) for k, c in enumerate(TWELFTH)), 12, True),
    "gelin-cesaro": ("F", lambda n, F: F(n + 2) ** 4 - F(n) * F(n + 1) * F(n + 3) * F(n + 4) - 1, 5, True),
}
N, I_, J, K = sympy.symbols("n i j k", integer=True, nonnegative=True)
PATIENCE = 20


def closed_form(weights, first):
    f = sympy.Function("f")
    rule = f(N) - sum(c * f(N - lag) for lag, c in enumerate(weights, 1))
    solution = sympy.rsolve(rule, f(N), {f(i): value for i, value in enumerate(first)})
    if not solution:
        raise ValueError("rsolve gave nothing")
    return lambda index: solution.subs(N, index)


def vanishes(expr):
    return sympy.simplify(sympy.expand(expr.doit())) == 0


def horadam():
    a, b, p, q = sympy.symbols("a b p q")
    W = closed_form([p, -q], [a, b])
    return vanishes(W(N) * W(N + 2) - W(N + 1) ** 2 - q**N * (p * a * b - q * a**2 - b**2))


# Each gives True if SymPy reaches the right answer. Failing to simplify to zero does not refute.
SYMPY = {
    **{
        name: (names, lambda *s, f=f, zero=zero: vanishes(f(N, *s)) and zero)
        for name, (names, f, _, zero) in IDENTITIES.items()
    },
    "vajda": ("F", lambda F: vanishes(F(N + I_) * F(N + J) - F(N) * F(N + I_ + J) - (-1) ** N * F(I_) * F(J))),
    "sum-of-squares": ("F", lambda F: vanishes(sympy.Sum(sympy.expand(F(K) ** 2), (K, 0, N)) - F(N) * F(N + 1))),
    "binomial-sum": (
        "F",
        lambda F: vanishes(sympy.Sum(sympy.expand(sympy.binomial(N, K) * F(K)), (K, 0, N)) - F(2 * N)),
    ),
    "horadam": ("", horadam),
    "bound": ("F", lambda F: sympy.simplify(F(N) < 2**N) is sympy.true),
    "limit": (
        "HP",
        lambda H, P: (
            sympy.limit_seq((4 * (N - 1) * H(N) + 4 * P(N)) / (5 * N * H(N) + 3 * P(N) - 4 * H(N)), N)
            == sympy.Rational(4, 5)
        ),
    ),
    "divides": ("F", lambda F: vanishes(sympy.Mod(F(5 * N), 5))),
    "late-failure": ("FL", lambda F, L: sympy.simplify(sympy.expand(F(2 * N) - F(N) * L(N))) == 0),
    "convolution": (
        "FL",
        lambda F, L: vanishes(sympy.Sum(sympy.expand(F(K) * F(N - K)), (K, 0, N)) - (N * L(N) - F(N)) / 5),
    ),
}


def by_sympy(probe):
    """Seconds, or None if it does not decide the probe."""

    def impatient(*_):
        raise TimeoutError

    names, decide = SYMPY[probe]
    clear_cache()
    signal.signal(signal.SIGALRM, impatient)
    signal.alarm(PATIENCE)
    started = time.perf_counter()
    try:
        decided = decide(*(closed_form(*RECURRENCES[name]) for name in names))
    except Exception as error:  # any failure of the peer only means that it does not decide
        print(f"  (SymPy on {probe}: {type(error).__name__})")
        decided = False
    signal.alarm(0)
    return time.perf_counter() - started if decided else None


def terms(weights, first):
    known = list(first)

    def term(index):
        while len(known) <= index:
            known.append(sum(c * known[-lag] for lag, c in enumerate(weights, 1)))
        return known[index]

    return term


INTEGERS = {
    **IDENTITIES,
    "vajda": (
        "F",
        lambda n, F: sum(
            abs(F(n + i) * F(n + j) - F(n) * F(n + i + j) - (-1) ** n * F(i) * F(j)) for i in (0, 1) for j in (0, 1)
        ),
        3,
        True,
    ),
    "sum-of-squares": ("F", lambda n, F: sum(F(k) ** 2 for k in range(n + 1)) - F(n) * F(n + 1), 4, True),
    "binomial-sum": ("F", lambda n, F: sum(comb(n, k) * F(k) for k in range(n + 1)) - F(2 * n), 2, True),
    "divides": ("F", lambda n, F: F(5 * n) % 5, 2, True),
    "late-failure": ("FL", lambda n, F, L: F(2 * n) - F(n) * L(n) - comb(n, 40), 44, False),
    "convolution": ("FL", lambda n, F, L: 5 * sum(F(k) * F(n - k) for k in range(n + 1)) - n * L(n) + F(n), 4, True),
}


def by_integers(probe):
    """Seconds, or None where finitely many integers do not decide it."""
    if probe not in INTEGERS:
        return None
    names, difference, count, zero = INTEGERS[probe]
    started = time.perf_counter()
    for _ in range(50):
        sequences = [terms(*RECURRENCES[name]) for name in names]
        assert all(difference(n, *sequences) == 0 for n in range(count)) == zero
    return (time.perf_counter() - started) / 50
