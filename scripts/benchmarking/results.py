"""The runs of one benchmark, and the comparisons between them."""

from collections import defaultdict
from collections.abc import Iterator

from benchmarking.instances import Instance
from benchmarking.runs import Run
from benchmarking.solvers import OURS, Solver
from semistable._core.errors import excerpt
from semistable._tools.batch.scores import Score, score


class Results:
    """A solver has a run on every instance of a task, or on none."""

    def __init__(
        self, instances: list[Instance], solvers: list[Solver], runs: list[Run], timeout: float
    ) -> None:
        self.instances = instances
        self.solvers = solvers
        self.runs = runs
        self.timeout = timeout
        self.peers = {solver.name for solver in solvers if solver.is_peer}
        # By task and solver, in the order of the instances.
        self.columns: dict[str, dict[str, list[Run]]] = {}
        for run in runs:
            self.columns.setdefault(run.task, {}).setdefault(run.solver, []).append(run)

    def score(self, task: str, solver: str, solvable: bool = False) -> Score:
        """Over all instances, or over those that are `solvable` by some solver."""
        solved = {run.instance for run in self.runs if run.task == task and run.solved}
        runs = [run for run in self.columns[task][solver] if not solvable or run.instance in solved]
        return score([(run.status, run.seconds) for run in runs], self.timeout)

    def best_peer(self, task: str) -> str | None:
        peers = [name for name in self.columns[task] if name in self.peers]
        return min(peers, key=lambda name: self.score(task, name).par2, default=None)

    def contests(self, task: str) -> Iterator[tuple[Run, list[Run]]]:
        """Our run of each job that some peer solved, with the runs of the peers that did."""
        for runs in zip(*self.columns[task].values(), strict=True):
            if rivals := [run for run in runs if run.solver in self.peers and run.solved]:
                yield next(run for run in runs if run.solver == OURS), rivals

    def errors(self, ours_only: bool = False) -> list[str]:
        """One line for each crash or unreadable answer."""
        return [
            f"{run.solver} on {run.instance}, {run.task}: {run.message}"
            for run in self.runs
            if run.status == "error" and not (ours_only and run.solver in self.peers)
        ]

    def disagreements(self) -> list[str]:
        """One line for each question that has two answers. EE and CE answer the same one."""
        expected = {instance.name: instance.expected for instance in self.instances}
        questions: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
        for run in self.runs:
            if run.verdict:
                counts = run.task.startswith(("EE", "CE"))
                verdicts = questions[run.instance, f"count{run.task[2:]}" if counts else run.task]
                verdicts[f"{run.solver} ({run.task})" if counts else run.solver] = run.verdict
                if run.task in expected[run.instance]:
                    verdicts["expected.tsv"] = expected[run.instance][run.task]
        return [
            f"{instance}, {question}: "
            + ", ".join(f"{source} says {excerpt(verdict)}" for source, verdict in verdicts.items())
            for (instance, question), verdicts in questions.items()
            if len(set(verdicts.values())) > 1
        ]
