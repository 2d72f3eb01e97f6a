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
TOLERANCE = 1e-8  # relative and absolute, for every solver


def members(count):
    draw = np.random.default_rng(0)
    return {"a": draw.uniform(0.1, 0.5, count), "eta": draw.uniform(0, 0.4, count)}


def with_sgene(vary):
    runs = sgene.simulate_many(SCENARIO, vary, times=TIMES, rtol=TOLERANCE, atol=TOLERANCE)
    assert not runs.failures
    return runs.states.values()


def roadrunner_loop():
    import roadrunner

    runner = roadrunner.RoadRunner(sgene.export(SCENARIO, "sbml"))
    runner.integrator.relative_tolerance = runner.integrator.absolute_tolerance = TOLERANCE
    runner.timeCourseSelections = list(MODEL.states)

    def solve(vary):
        runs = []
        for a, eta in zip(vary["a"], vary["eta"], strict=True):
            runner.reset()
            runner["a"], runner["eta"] = a, eta
            runs.append(np.array(runner.simulate(0, TIMES[-1], len(TIMES))))
        return np.transpose(runs, (2, 0, 1))

    return solve


def with_solve_ivp(vary, tolerance=TOLERANCE):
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


def best_of(repeats, solve, vary):
    """The shortest time and the result. A first small call leaves compiling out of the time."""
    solve({name: values[:2] for name, values in vary.items()})
    seconds = []
    for _ in range(repeats):
        began = perf_counter()
        result = solve(vary)
        seconds.append(perf_counter() - began)
    return min(seconds), result


def side_by_side():
    vary = members(1000)
    reference = with_solve_ivp({name: values[::20] for name, values in vary.items()}, 1e-12)
    timed = {
        "`sgene.simulate_many`": best_of(5, with_sgene, vary),
        "libRoadRunner loop": best_of(5, roadrunner_loop(), vary),
        "`solve_ivp` loop": best_of(2, with_solve_ivp, vary),
    }
    ours = next(iter(timed.values()))[0]
    rows = [("1,000 runs", "time (s)", "against sgene", "largest error")]
    for name, (seconds, result) in timed.items():
        error = np.abs(np.array(list(result))[:, ::20] - reference) / (np.abs(reference) + 1)
        rows.append((name, f"{seconds:.2f}", f"{seconds / ours:.1f}", f"{error.max():.0e}"))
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
