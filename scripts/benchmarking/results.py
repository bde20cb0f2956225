"""The runs of one benchmark, and the comparisons between them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import zip_longest

from benchmarking.checks import Check
from benchmarking.instances import Instance
from benchmarking.runs import Run
from benchmarking.solvers import IDLE, OURS, Solver
from semistable._core.errors import excerpt
from semistable._tools.batch.scores import Score, score


class Results:
    """A solver has a run on every instance of a task, or on none.

    `checks` holds the findings on witnesses by the runs' keys. A wrong one makes its run a miss.
    """

    def __init__(
        self,
        instances: list[Instance],
        solvers: list[Solver],
        runs: list[Run],
        timeout: float,
        checks: Mapping[str, Check] | None = None,
    ) -> None:
        self.instances = instances
        self.solvers = solvers
        self.checks = checks or {}
        wrong = {key for key, check in self.checks.items() if check.finding == "wrong"}
        self.runs = [replace(run, status="wrong") if run.key in wrong else run for run in runs]
        self.timeout = timeout
        self.peers = {solver.name for solver in solvers if solver.is_peer}
        # By task and solver, in the order of the instances.
        self.columns: dict[str, dict[str, list[Run]]] = {}
        for run in self.runs:
            self.columns.setdefault(run.task, {}).setdefault(run.solver, []).append(run)

    def solvable(self, task: str) -> set[str]:
        """The instances that some solver solves."""
        runs = (run for run in self.runs if run.task == task and run.solver != IDLE)
        return {run.instance for run in runs if run.solved}

    def score(self, task: str, solver: str, solvable: bool = False) -> Score:
        """Over all instances, or over those that are `solvable` by some solver."""
        solved = self.solvable(task)
        runs = [run for run in self.columns[task][solver] if not solvable or run.instance in solved]
        return score([(run.status, run.seconds) for run in runs], self.timeout)

    def best_peer(self, task: str) -> str | None:
        peers = [name for name in self.columns[task] if name in self.peers]
        return min(peers, key=lambda name: self.score(task, name).par2, default=None)

    def contests(self, task: str) -> Iterator[tuple[Run, list[Run]]]:
        """Our run of each job that some peer solved, with the runs of the peers that did."""
        for runs in zip(*self.columns[task].values(), strict=True):
            if peer_runs := [run for run in runs if run.solver in self.peers and run.solved]:
                yield next(run for run in runs if run.solver == OURS), peer_runs

    def errors(self, ours_only: bool = False) -> list[str]:
        """One line for each crash or unreadable answer."""
        return [
            f"{run.solver} on {run.instance}, {run.task}: {run.message}"
            for run in self.runs
            if run.status == "error" and not (ours_only and run.solver in self.peers)
        ]

    def witnesses(self, finding: str) -> list[str]:
        """One line for each answer whose check ended so."""
        return [
            f"{run.solver} on {run.instance}, {run.task}: {check.reason}"
            for run in self.runs
            if (check := self.checks.get(run.key)) and check.finding == finding
        ]

    def disagreements(self) -> list[str]:
        """One line for each wrong witness, and for each question that has two answers."""
        wrong = [f"a wrong witness from {line}" for line in self.witnesses("wrong")]
        return wrong + [f"answers differ on {line}" for line in self._differences()]

    def _differences(self) -> list[str]:
        expected = {instance.name: instance.expected for instance in self.instances}
        questions: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
        for run in self.runs:
            if run.solved and run.verdict and run.solver != IDLE:
                # EE and CE answer the same question.
                counts = run.task.startswith(("EE", "CE"))
                verdicts = questions[run.instance, f"count{run.task[2:]}" if counts else run.task]
                verdicts[f"{run.solver} ({run.task})" if counts else run.solver] = run.verdict
                if run.task in expected[run.instance]:
                    verdicts["expected.tsv"] = expected[run.instance][run.task]
        return [
            f"{instance}, {question}: {_who_says_what(verdicts)}"
            for (instance, question), verdicts in questions.items()
            if len(set(verdicts.values())) > 1
        ]


def _who_says_what(verdicts: dict[str, str]) -> str:
    """Of the dynamic driver's long words, only the first letter that differs is shown."""
    where = ""
    if not any(verdict.strip("YN") for verdict in verdicts.values()):
        letters = enumerate(zip_longest(*verdicts.values()))
        first = next(index for index, said in letters if len(set(said)) > 1)
        verdicts = {source: verdict[first : first + 1] for source, verdict in verdicts.items()}
        where = f"at query {first + 1}, "
    return where + ", ".join(f"{source} says {excerpt(text)}" for source, text in verdicts.items())
