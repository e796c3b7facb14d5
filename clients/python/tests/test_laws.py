"""Holds the quantiles that Longshot prints for each SciPy law to SciPy's own."""

import numpy as np
import pytest
from scipy import stats

import longshot
from longshot import _laws

SHAPES = {
    "norm": (), "truncnorm": (-0.5, 7), "halfnorm": (), "lognorm": (0.7,), "gibrat": (), "uniform": (),
    "loguniform": (0.1, 30), "reciprocal": (2, 5), "triang": (0.2,), "beta": (2, 7), "arcsine": (), "powerlaw": (3,),
    "expon": (), "truncexpon": (4,), "gamma": (2.5,), "erlang": (3,), "chi2": (5,), "weibull_min": (1.7,),
    "truncweibull_min": (1.7, 0.5, 2), "rayleigh": (), "rice": (1.5,), "gumbel_r": (), "gumbel_l": (),
    "genextreme": (-0.2,), "weibull_max": (2.5,), "genpareto": (0.3,), "invweibull": (4,), "pareto": (3,),
    "truncpareto": (2, 40), "lomax": (3,), "t": (4,), "cauchy": (), "halfcauchy": (), "logistic": (),
    "halflogistic": (), "laplace": (),
}  # fmt: skip
COUNTS = {
    "bernoulli": (0.01,), "binom": (30, 0.2), "poisson": (3.5,), "geom": (0.3,), "nbinom": (4, 0.3),
    "hypergeom": (60, 12, 25), "randint": (-2, 7),
}  # fmt: skip
TABLE = stats.rv_discrete(values=([-1, 2.5, 7], [0.6, 0.3999, 0.0001]))
LAWS = (
    {name: getattr(stats, name)(*shapes) for name, shapes in (SHAPES | COUNTS).items()}
    | {f"{name}_moved": getattr(stats, name)(*shapes, 0.7, scale=2.5) for name, shapes in SHAPES.items()}
    | {f"{name}_moved": getattr(stats, name)(*shapes, loc=-3) for name, shapes in COUNTS.items()}
    | {
        "ncx2": stats.ncx2(nc=7, df=3, loc=1),
        "bounded_gev": stats.genextreme(c=0.3),
        "bounded_gpd": stats.genpareto(-0.3),
        "one_sided": stats.truncnorm(1, np.inf, 2, 3),
        "table": TABLE,
        "table_moved": TABLE(loc=2),
    }
)
VECTORS = {
    "vector": stats.lognorm([0.2, 0.5], scale=np.array([3, 4])),
    "bounds": stats.truncnorm([-np.inf, 0], [1, np.inf], loc=2),
    "counts": stats.geom([0.2, 0.6]),
}
SIZED = {"sized": {"distribution": stats.expon(scale=2), "size": 2, "upper": 6}}


@pytest.fixture(scope="module")
def printed():
    inputs = LAWS | VECTORS | SIZED
    text = longshot.check({"model": {"name": "formula", "inputs": inputs, "event": "bernoulli and norm > 0"}})
    rows = [line.split() for line in text.split("\n\n")[0].splitlines()[2:]]
    return {row[0]: [float(cell) for cell in row[3:8]] for row in rows}


def quantiles(law):
    return np.array([law.ppf(1e-9), law.ppf(1e-3), law.ppf(0.5), law.isf(1e-3), law.isf(1e-9)])


def as_printed(expected):
    return pytest.approx(expected, rel=6e-5, abs=1e-12)


@pytest.mark.parametrize("name", LAWS)
def test_each_law_has_scipys_tails(printed, name):
    assert printed[name] == as_printed(quantiles(LAWS[name]))


@pytest.mark.parametrize("name", VECTORS)
def test_arrays_of_parameters_make_a_vector(printed, name):
    for index in (0, 1):
        assert printed[f"{name}[{index + 1}]"] == as_printed(quantiles(VECTORS[name])[:, index])


def test_a_law_takes_the_keys_of_any_input(printed):
    assert printed["sized[1:2]"] == as_printed(quantiles(stats.truncexpon(3, scale=2)))


def test_every_mapping_is_held_to_scipy():
    assert _laws._LAWS.keys() <= LAWS.keys()


class Impostor(stats.rv_continuous):
    def _cdf(self, x):
        return x


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (stats.skewnorm(2), "no law like SciPy's 'skewnorm'"),
        (Impostor(a=0, b=1, name="norm")(), "'Impostor'"),
        (stats.multivariate_normal([0, 0]), "multivariate_normal"),
        (stats.gamma, "give stats.gamma its parameters"),
        (stats.norm(0, -1), "not defined"),
        (stats.ncx2(2, 3, scale=2), "takes no scale"),
        (stats.norm(np.zeros((2, 2))), "2 axes"),
        ({"distribution": stats.halfnorm(), "lower": 1}, "sets this already"),
    ],
)
def test_other_laws_are_refused_by_name(law, message):
    with pytest.raises(longshot.InputError, match=f"^model.inputs.x.*{message}"):
        longshot.run({"model": {"inputs": {"x": law}}})
