"""The figures by which the dynamic workload is judged. A miss counts as twice the limit."""

from statistics import geometric_mean

from benchmarking.results import Results
from benchmarking.runs import Run
from benchmarking.solvers import AFRESH, OURS

_START_SECONDS = 0.1


def margins(results: Results, task: str) -> dict[str, tuple[float, str] | None]:
    """Each figure by its title, with the instance that gave it, or None if there is no run."""

    def cost(run: Run) -> float:
        return run.seconds if run.solved else 2 * results.timeout

    contests = [(our, min(map(cost, peer_runs))) for our, peer_runs in results.contests(task)]

    def worst_against_peers(allowance: float) -> tuple[float, str] | None:
        ratios = [(max(0, cost(our) - allowance) / best, our.instance) for our, best in contests]
        return max(ratios, default=None)

    columns = results.columns[task]
    against_afresh = [
        (cost(our) / cost(afresh), our.instance)
        for our, afresh in zip(columns[OURS], columns[AFRESH], strict=True)
        if our.solved or afresh.solved
    ]
    ratios = [ratio for ratio, _ in against_afresh]
    return {
        "ours / fastest peer, at worst": worst_against_peers(0),
        f"the same, with {_START_SECONDS} s off ours": worst_against_peers(_START_SECONDS),
        "ours / afresh, geometric mean": (geometric_mean(ratios), "") if ratios else None,
        "ours / afresh, at worst": max(against_afresh, default=None),
    }
