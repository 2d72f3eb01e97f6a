"""Many ten-year runs of the treatment model: sgene against libRoadRunner and solve_ivp."""

import resource
import subprocess
import sys
from time import perf_counter

import numpy as np
from scipy.integrate import solve_ivp

import sgene

SCENARIO = sgene.model("nakakawa-treatment").at()
MODEL = SCENARIO.model
TIMES = np.linspace(0, 3650, 101)
TOLERANCE = 1e-8  # relative and absolute
TIGHTER = [10 ** (-k / 2) for k in range(17, 25)]


def members(count):
    draw = np.random.default_rng(0)
    return {"a": draw.uniform(0.1, 0.5, count), "eta": draw.uniform(0, 0.4, count)}


def with_sgene(vary, tolerance=TOLERANCE):
    runs = sgene.simulate_many(SCENARIO, vary, times=TIMES, rtol=tolerance, atol=tolerance)
    assert not runs.failures
    return runs.states.values()


def roadrunner_loop():
    import roadrunner

    runner = roadrunner.RoadRunner(sgene.export(SCENARIO, "sbml"))
    runner.timeCourseSelections = list(MODEL.states)

    def solve(vary, tolerance):
        runner.integrator.relative_tolerance = runner.integrator.absolute_tolerance = tolerance
        runs = []
        for a, eta in zip(vary["a"], vary["eta"], strict=True):
            runner.reset()
            runner["a"], runner["eta"] = a, eta
            runs.append(np.array(runner.simulate(0, TIMES[-1], len(TIMES))))
        return np.transpose(runs, (2, 0, 1))

    return solve


def with_solve_ivp(vary, tolerance):
    """LSODA with the same generated right-hand side and Jacobian that sgene uses."""
    rhs, jacobian = MODEL.numeric_rhs.raw, MODEL.numeric_jacobian.raw
    size, runs = len(MODEL.states), []
    for a, eta in zip(vary["a"].tolist(), vary["eta"].tolist(), strict=True):
        run = solve_ivp(
            lambda _, x, values: rhs(x.tolist(), values),
            (0, TIMES[-1]),
            SCENARIO.start_vector,
            "LSODA",
            TIMES,
            args=(list((SCENARIO.values | {"a": a, "eta": eta}).values()),),
            jac=lambda _, x, values: np.reshape(jacobian(x.tolist(), values), (size, size)),
            rtol=tolerance,
            atol=tolerance,
        )
        assert run.success
        runs.append(run.y)
    return np.transpose(runs, (1, 0, 2))


def best_of(repeats, solve, vary, tolerance=TOLERANCE):
    """The shortest time and the result. A first small call leaves compiling out of the time."""
    solve({name: values[:2] for name, values in vary.items()}, tolerance)
    seconds = []
    for _ in range(repeats):
        began = perf_counter()
        result = solve(vary, tolerance)
        seconds.append(perf_counter() - began)
    return min(seconds), result


def side_by_side():
    """Each other solver runs at our tolerance, and again at one that makes it as accurate."""
    vary = members(1000)
    sample = {name: values[::20] for name, values in vary.items()}
    reference = with_solve_ivp(sample, 1e-13)

    def error(sampled):
        return (np.abs(sampled - reference) / (np.abs(reference) + 1)).max()

    def row(name, tolerance, seconds, result):
        gap = error(np.array(list(result))[:, ::20])
        return name, f"{tolerance:.0e}", f"{gap:.0e}", f"{seconds:.2f}", f"{seconds / ours:.1f}"

    ours, result = best_of(5, with_sgene, vary)
    to_match = error(np.array(list(result))[:, ::20])
    rows = [("1,000 runs", "tolerance", "largest error", "time (s)", "against sgene")]
    rows.append(row("`sgene.simulate_many`", TOLERANCE, ours, result))
    others = [("libRoadRunner loop", roadrunner_loop(), 5), ("`solve_ivp` loop", with_solve_ivp, 2)]
    for name, solve, repeats in others:
        matching = next(t for t in [TOLERANCE, *TIGHTER] if error(solve(sample, t)) <= to_match)
        for tolerance in dict.fromkeys([TOLERANCE, matching]):
            rows.append(row(name, tolerance, *best_of(repeats, solve, vary, tolerance)))
    return rows


def growth():
    """Each size runs in a process of its own, so that its peak memory is its own."""
    rows = [("runs", "time (s)", "peak memory (MB)")]
    for count in (1000, 10_000):
        measured = subprocess.check_output([sys.executable, __file__, str(count)], text=True)
        rows.append((f"{count:,}", *measured.split()))
    return rows


if __name__ == "__main__":
    shortest, _ = best_of(3, with_sgene, members(int(sys.argv[1])))
    print(f"{shortest:.2f} {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f}")
