import math
import random
import socket
import threading
import time
import traceback

import numpy as np
import pytest
from scipy import stats

import longshot
from longshot._server import CallbackServer
from problems import NORMAL, assert_tail, model_of

QUICK = {"algorithm": "importance-sampling", "seed": 1}
EITHER_WAY = pytest.mark.parametrize("vectorized", [False, True])


def test_a_vectorised_closure_gets_batches_on_this_thread_and_the_digits_of_a_formula():
    sizes, threads = [], set()

    def total(a, z):
        sizes.append(len(a))
        threads.add(threading.current_thread())
        a += z[:, 0] - z[:, 1]
        return a

    inputs = {"z": stats.norm(0, [2, 2]), "a": NORMAL}
    result = longshot.run(model_of(total, inputs=inputs, event="score >= 15", vectorized=True), seed=1)
    formula = {"name": "formula", "inputs": inputs, "define": {"score": "a + (z[1] - z[2])"}, "event": "score >= 15"}
    expected = longshot.run({"model": formula}, seed=1)

    assert_tail(result, 5)
    assert (result.estimate, result.steps) == (expected.estimate, expected.steps)
    assert "subset" in [trial["algorithm"] for trial in result.data["trials"]]
    assert threads == {threading.current_thread()}
    assert len(sizes) < result.steps / 3


@EITHER_WAY
@pytest.mark.parametrize("pack", [lambda s, d: (s, d), lambda s, d: {"d": d, "s": s, "other": None}])
def test_several_outputs_come_in_order_or_by_name(vectorized, pack):
    model = model_of(
        lambda a, b: pack(a + b, 0 * a), outputs=["s", "d"], event="s - 2 * d >= 25", vectorized=vectorized
    )
    assert_tail(longshot.run({"model": model, "algorithm": {"name": "importance-sampling"}}, seed=1), 5)


def test_constants_arrive_by_name_with_their_types():
    seen = []

    def total(a, b, count, weights, half, switch, shift=0.0, kept="default"):
        seen.append((count, weights.tolist(), half, switch, shift, kept))
        weights[0] = 0
        return a + b + shift

    constants = {"count": 3, "weights": np.array([1, 2]), "half": "count / 2", "switch": True}
    with pytest.warns(longshot.LongshotWarning, match="adds 'shift'"):
        result = longshot.run(model_of(total, constants=constants), set={"model.constants.shift": 5}, **QUICK)

    assert_tail(result, 4)
    assert repr(seen[-1]) == "(3, [1.0, 2.0], 1.5, True, 5.0, 'default')"


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (lambda a, c: a, {}, "parameter 'c' is no input or constant.* a, b"),
        (lambda a, b, span=1: a, {"constants": {"spna": 2}}, "model.constants.spna: no formula uses it"),
        (lambda a, bb=0: a, {}, "model.inputs.b: no formula uses it"),
        (math.hypot, {}, "Wrap it"),
    ],
)
def test_names_that_do_not_match_are_refused(function, options, message):
    with pytest.raises(longshot.InputError, match=message):
        longshot.run(model_of(function, **options))


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (lambda a, b: None, {}, "returned None"),
        (lambda a, b: a + b > 25, {}, "returned False .*Return how near"),
        (lambda a, b: a + b > 25, {"vectorized": True}, "booleans"),
        (lambda a, b: "1", {}, "must be one number"),
        (lambda a, b: np.array([a, b]), {}, r"shape \(2,\)"),
        (lambda a, b: (a, b), {}, "returned 2 values"),
        (lambda a, b: np.sum(a + b), {"vectorized": True}, r"shape \(\)"),
        (lambda a, b: np.stack([a, b]), {"vectorized": True, "outputs": ["score", "t"]}, "a tuple or a dict"),
        (lambda a, b: a + b.max(), {"vectorized": True}, "must not mix points"),
        (lambda a, b: a + b + random.random(), {}, "chance of its own"),
        (lambda a, b: 1e9 + a + b + random.random(), {"event": "score > 1e9 + 25"}, "chance of its own"),
        (lambda a, b: 1e9 + a + b.max(), {"vectorized": True, "event": "score > 1e9 + 25"}, "must not mix points"),
        (lambda a, b: math.nan if a > 3 else a + b, {}, "returned NaN as 'score', for the input a = "),
        (lambda a, b: np.where(a > 3, np.nan, a + b), {"vectorized": True}, "returned NaN as 'score'"),
        (lambda a, b: a**0.5 + b, {}, "complex number"),
    ],
)
def test_wrong_outputs_are_named(function, options, message):
    with pytest.raises(longshot.ModelError, match=message):
        longshot.run(model_of(function, **options), seed=1)


class DivergedError(OSError):
    pass


def diverging_below(limit):
    def solver(a, b):
        if np.any(a < limit):
            raise DivergedError(np.min(a))
        return a + b

    return solver


@EITHER_WAY
def test_an_exception_comes_back_with_its_traceback_and_inputs(vectorized):
    with pytest.raises(DivergedError) as caught:
        longshot.run(model_of(diverging_below(-6), vectorized=vectorized), seed=1)

    assert traceback.extract_tb(caught.value.__traceback__)[-1].name == "solver"
    noted = caught.value.__notes__[0].partition("for the input a = ")[2].partition(",")[0]
    assert float(noted) == pytest.approx(caught.value.args[0], rel=1e-4)


def test_an_exception_at_extreme_inputs_spoils_no_batch_and_gives_a_note():
    one_by_one, batched = (longshot.run(model_of(diverging_below(-21), vectorized=v), **QUICK) for v in (False, True))

    assert_tail(batched, 5)
    assert (batched.estimate, batched.steps) == (one_by_one.estimate, one_by_one.steps)
    assert "raised DivergedError" in " ".join(batched.notes)


def test_an_exception_near_the_event_is_not_taken_for_safe():
    def solver(a, b):
        if a + b > 26:
            raise DivergedError
        return a + b

    with pytest.raises(DivergedError):
        longshot.run(model_of(solver), seed=1)


def test_a_function_that_is_not_vectorised_is_found_out():
    with pytest.raises(ValueError, match="truth value") as caught:
        longshot.run(model_of(lambda a, b: a + b if a > 0 else b, vectorized=True))
    assert "leave out vectorized=True" in caught.value.__notes__[-1]


def test_a_time_limit_ends_a_run_of_a_slow_function():
    def slow(a, b):
        time.sleep(0.05)
        return a + b

    with pytest.warns(longshot.LongshotWarning, match="incomplete"):
        assert not longshot.run(model_of(slow), time_limit=0.5).complete


@pytest.mark.parametrize("costly", [False, True])
def test_a_journal_resumes_and_notices_a_change_that_only_the_tail_shows(costly):
    def build(cap, **options):
        return model_of(lambda a, b: min(a + b, cap), costly=costly, **options)

    first = longshot.run(build(1000), journal="run.jsonl", seed=1)
    again = longshot.run(build(1000), journal="run.jsonl")

    assert_tail(first, 5)
    assert first.algorithm == ("surrogate" if costly else "importance-sampling")
    assert again.estimate == first.estimate
    with pytest.raises(longshot.InputError, match=r"model\.fingerprint"):
        longshot.run(build(999), journal="run.jsonl")
    vouched = build(999, fingerprint=first.data["model"]["fingerprint"])
    assert longshot.run(vouched, journal="run.jsonl").estimate == first.estimate


def test_a_costly_call_that_fails_can_count_as_the_event():
    def solver(a, b):
        if a + b > 26:
            raise DivergedError
        return a + b

    with pytest.warns(longshot.LongshotWarning, match="fail"):
        assert_tail(longshot.run(model_of(solver, costly=True, on_failure="event"), **QUICK), 5)


def test_a_connection_without_the_token_is_dropped():
    server = CallbackServer(model_of(lambda a, b: a + b))
    port = int(server.environment()["LONGSHOT_CALLBACK"].partition(":")[0])
    with socket.create_connection(("127.0.0.1", port), timeout=10) as stranger:
        stranger.sendall((32).to_bytes(4) + b"0" * 32)
        server.serve_while(lambda: False)
        assert stranger.recv(1) == b""
    server.close()


def test_rounding_in_single_precision_is_no_mixing_of_points():
    def score(a, b):
        exact = (1000 + a + b).astype(np.float32)
        return np.nextafter(exact, np.float32(0)) if len(a) == 1 else exact

    result = longshot.run(model_of(score, vectorized=True, event="score >= 1025"), seed=1)

    assert_tail(result, 5)
