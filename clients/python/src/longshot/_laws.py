"""Turns the frozen laws of `scipy.stats` into tables of Longshot's inputs."""

import importlib
from collections.abc import Callable
from typing import Any

from longshot._errors import InputError

Table = dict[str, Any]


def _law(distribution: str, **parameters: Any) -> Table:
    return {"distribution": distribution, **parameters}


def _log(value: Any) -> Any:
    return importlib.import_module("numpy").log(value)


def _between(table: Table, lower: Any, upper: Any) -> Table:
    """Truncates. Longshot takes only finite bounds, so the largest double stands for infinity."""
    numpy = importlib.import_module("numpy")
    bounds = {"lower": lower, "upper": upper}
    return table | {
        key: numpy.nan_to_num(end, nan=numpy.nan) for key, end in bounds.items() if not numpy.isinf(end).all()
    }


def _gamma(shape: Any, loc: Any, scale: Any) -> Table:
    return _law("gamma", shape=shape, scale=scale, location=loc)


def _weibull(c: Any, loc: Any, scale: Any) -> Table:
    return _law("weibull", shape=c, scale=scale, location=loc)


def _log_uniform(a: Any, b: Any, loc: Any, scale: Any) -> Table:
    return _law("log-uniform", min=a * scale, max=b * scale, location=loc)


def _noncentral_chi_square(df: Any, nc: Any, loc: Any, scale: Any) -> Table:
    if (scale != 1).any():
        raise ValueError("takes no scale here. Leave it at 1, and scale the input in the model.")
    return _law("chi-square", df=df, noncentrality=nc, location=loc)


def _whole_numbers(low: Any, high: Any, loc: Any) -> Table:
    if low.ndim or high - low > 100_000:
        raise ValueError("becomes a table, so it takes single numbers that are at most 100,000 apart.")
    return _law("table", values=list(range(int(low), int(high))), location=loc)


# Each takes SciPy's shapes in their order, then loc, and then scale if the law is continuous.
_LAWS: dict[str, Callable[..., Table]] = {
    "norm": lambda loc, scale: _law("normal", mean=loc, sd=scale),
    "truncnorm": lambda a, b, loc, scale: _between(
        _law("normal", mean=loc, sd=scale), loc + a * scale, loc + b * scale
    ),
    "halfnorm": lambda loc, scale: _law("normal", mean=loc, sd=scale, lower=loc),
    "lognorm": lambda s, loc, scale: _law("lognormal", mu=_log(scale), sigma=s, location=loc),
    "gibrat": lambda loc, scale: _law("lognormal", mu=_log(scale), sigma=1, location=loc),
    "uniform": lambda loc, scale: _law("uniform", min=loc, max=loc + scale),
    "loguniform": _log_uniform,
    "reciprocal": _log_uniform,
    "triang": lambda c, loc, scale: _law("triangular", min=loc, mode=loc + c * scale, max=loc + scale),
    "beta": lambda a, b, loc, scale: _law("beta", alpha=a, beta=b, min=loc, max=loc + scale),
    "arcsine": lambda loc, scale: _law("beta", alpha=0.5, beta=0.5, min=loc, max=loc + scale),
    "powerlaw": lambda a, loc, scale: _law("beta", alpha=a, beta=1, min=loc, max=loc + scale),
    "expon": lambda loc, scale: _law("exponential", scale=scale, location=loc),
    "truncexpon": lambda b, loc, scale: _between(_law("exponential", scale=scale, location=loc), loc, loc + b * scale),
    "gamma": _gamma,
    "erlang": _gamma,
    "chi2": lambda df, loc, scale: _gamma(df / 2, loc, 2 * scale),
    "ncx2": _noncentral_chi_square,
    "weibull_min": _weibull,
    "truncweibull_min": lambda c, a, b, loc, scale: _between(_weibull(c, loc, scale), loc + a * scale, loc + b * scale),
    "rayleigh": lambda loc, scale: _law("rayleigh", scale=scale, location=loc),
    "rice": lambda b, loc, scale: _law("rice", nu=b * scale, sigma=scale, location=loc),
    "gumbel_r": lambda loc, scale: _law("gumbel", location=loc, scale=scale),
    "gumbel_l": lambda loc, scale: _law("gumbel-min", location=loc, scale=scale),
    "genextreme": lambda c, loc, scale: _law("gev", shape=-c, location=loc, scale=scale),
    "weibull_max": lambda c, loc, scale: _law("gev", shape=-1 / c, location=loc - scale, scale=scale / c),
    "genpareto": lambda c, loc, scale: _law("gpd", shape=c, location=loc, scale=scale),
    "invweibull": lambda c, loc, scale: _law("frechet", shape=c, scale=scale, location=loc),
    "pareto": lambda b, loc, scale: _law("pareto", shape=b, scale=scale, location=loc),
    "truncpareto": lambda b, c, loc, scale: _law("pareto", shape=b, scale=scale, location=loc, upper=loc + c * scale),
    "lomax": lambda c, loc, scale: _law("gpd", shape=1 / c, scale=scale / c, location=loc),
    "t": lambda df, loc, scale: _law("student", df=df, location=loc, scale=scale),
    "cauchy": lambda loc, scale: _law("cauchy", location=loc, scale=scale),
    "halfcauchy": lambda loc, scale: _law("cauchy", location=loc, scale=scale, lower=loc),
    "logistic": lambda loc, scale: _law("logistic", location=loc, scale=scale),
    "halflogistic": lambda loc, scale: _law("logistic", location=loc, scale=scale, lower=loc),
    "laplace": lambda loc, scale: _law("laplace", location=loc, scale=scale),
    "bernoulli": lambda p, loc: _law("bernoulli", p=p, location=loc),
    "binom": lambda n, p, loc: _law("binomial", trials=n, p=p, location=loc),
    "poisson": lambda mu, loc: _law("poisson", rate=mu, location=loc),
    "geom": lambda p, loc: _law("geometric", p=p, location=loc + 1),
    "nbinom": lambda n, p, loc: _law("negative-binomial", successes=n, p=p, location=loc),
    "hypergeom": lambda m, n, draws, loc: _law("hypergeometric", population=m, successes=n, draws=draws, location=loc),
    "randint": _whole_numbers,
}

_NEED_LOCATION = ("gumbel", "gumbel-min", "gev", "student", "cauchy", "logistic", "laplace")


def is_scipy_law(value: object) -> bool:
    return any(kind.__module__.startswith("scipy.stats") for kind in type(value).__mro__)


def law_table(key: str, law: Any) -> Table:
    """Returns the table of the same law, whose numbers may be NumPy's."""
    stats = importlib.import_module("scipy.stats")
    family = getattr(law, "dist", law)
    if not isinstance(family, stats.rv_continuous | stats.rv_discrete):
        raise InputError(f"{key}: SciPy's {type(law).__name__} is not taken. Use a frozen law, as stats.norm(0, 1) is.")
    if isinstance(family, stats.rv_discrete) and hasattr(family, "pk"):
        shift = 0 if law is family else _parameters(key, law, ["loc"])[0]
        return _law("table", values=family.xk + shift, probabilities=family.pk)
    name = family.name
    # A user's own subclass may bear any name.
    if name not in _LAWS or type(family) is not type(getattr(stats, name, None)):
        shown = name if type(family).__module__.startswith("scipy") and hasattr(stats, name) else type(family).__name__
        raise InputError(f"{key}: Longshot has no law like SciPy's '{shown}'. It takes {', '.join(sorted(_LAWS))}.")
    if law is family:
        raise InputError(f"{key}: give stats.{name} its parameters, as in stats.{name}(...).")
    names = [*(law.dist.shapes or "").replace(",", " ").split(), "loc"]
    parameters = _parameters(key, law, [*names, "scale"] if isinstance(family, stats.rv_continuous) else names)
    try:
        table = _LAWS[name](*parameters)
    except ValueError as refusal:
        raise InputError(f"{key}: SciPy's '{name}' {refusal}") from None
    # Without a shift, a Bernoulli input can stand as a condition.
    if "location" in table and not table["location"].any() and table["distribution"] not in _NEED_LOCATION:
        del table["location"]
    return table


def _parameters(key: str, law: Any, names: list[str]) -> list[Any]:
    """Returns them as arrays of one shape, which is that of a number or of a vector."""
    numpy = importlib.import_module("numpy")
    given = {"loc": 0, "scale": 1} | dict(zip(names, law.args, strict=False)) | law.kwds
    values = numpy.broadcast_arrays(*(numpy.asarray(given[name], dtype=float) for name in names))
    if values[0].ndim > 1:
        raise InputError(
            f"{key}: the parameters of a law are numbers or vectors, and these have {values[0].ndim} axes."
        )
    with numpy.errstate(all="ignore"):
        if numpy.isnan(law.support()).any():
            raise InputError(f"{key}: SciPy's '{law.dist.name}' is not defined for these parameters.")
    return list(values)
