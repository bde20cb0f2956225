"""Runs semistable and other ICCMA solvers side by side, and writes a report and a cactus plot."""

import argparse
import os
import shlex
import sys
from collections import Counter
from contextlib import closing
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import NoReturn, get_type_hints

from benchmarking import instances, report, solvers, spreadsheet, weights
from benchmarking.batch_cost import measure_batch
from benchmarking.checks import Check, check_all
from benchmarking.guess_quality import HEURISTICS_TRACK, measure_guesses
from benchmarking.instances import Instance
from benchmarking.proof_cost import measure_proofs
from benchmarking.question_cost import measure_questions
from benchmarking.results import Results
from benchmarking.runs import Job, Run, measure
from benchmarking.solvers import Solver
from benchmarking.suites import SUITES
from semistable._core.errors import SemistableError, UsageError, excerpt, printable
from semistable._core.platform import usable_cores
from semistable._core.settings import TECHNIQUES
from semistable._core.tasks import QUERY_TASKS, check_provable, check_semantics, check_task
from semistable._tools.batch.journal import Journal
from semistable._tools.batch.pool import run_all

_DEFAULT_OUT = Path(__file__).parents[2] / "dist" / "benchmark"
_PLOT = "cactus.svg"
_DYNAMIC_TRACK = ["DC-CO", "DC-ST", "DS-PR", "DS-ST"]
_MOST_DYNAMIC_ATTACKS = 1_000_000  # Beyond this, the driver itself takes most of the time.
# Rows from before answers were kept have no such field.
_STORED = {name: kind for name, kind in get_type_hints(Run).items() if name != "answer"}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(message)


def main(words: list[str] | None = None) -> int:
    """Return 0, 1 if answers differ or our solver fails, 2 for a wrong call, 130 after Ctrl-C."""
    try:
        return _benchmark(sys.argv[1:] if words is None else words)
    except KeyboardInterrupt:
        _say("interrupted; the same command resumes")
        return 130
    except (SemistableError, OSError) as error:
        _say(f"benchmark: {error}")
        return 2


def _benchmark(words: list[str]) -> int:
    options = _parse(words)
    if options.batch_cost:
        print(measure_batch(options.batch_cost))
        return 0
    field = _solvers(options)
    cores = _cores(options.jobs)
    options.out.mkdir(parents=True, exist_ok=True)
    if options.proofs:
        for task in options.tasks:
            check_provable(task)
        chosen = _instances(options)
        text, sound = measure_proofs(chosen, options.tasks, options.timeout, cores, options.out)
        print(text)
        return 0 if sound else 1
    if options.questions:
        codes = [task.partition("-")[2] for task in options.tasks]
        print(measure_questions(_instances(options), codes, options.timeout, cores, options.out))
        return 0
    if options.guess is not None:
        ours, *peers = field
        exact = [
            Job(instance, task, ours, options.timeout, options.output_mb)
            for instance in _instances(options)
            for task in options.tasks
        ]
        print(measure_guesses(exact, peers, options.guess, cores, options.out))
        return 0
    with Journal(options.out / "runs.jsonl", _STORED) as journal:
        chosen = _instances(options)
        supported = {solver: solver.supported(options.tasks) for solver in field}
        # Solvers take turns on each instance, so that a slow spell of the machine hits them alike.
        jobs = [
            Job(instance, task, solver, options.timeout, options.output_mb, options.dynamic)
            for instance in chosen
            for task in options.tasks
            for solver in field
            if task in supported[solver]
        ]
        runs = _run(jobs, journal, cores, options)
        checks, checking = _check(jobs, runs, cores, options)
    results = Results(chosen, field, runs, options.timeout, checks)
    _publish(results, shlex.join(["scripts/benchmark", *words]), checking, options)
    faults = results.disagreements() + results.errors(ours_only=True)
    for line in faults:
        _say(f"benchmark: {line}")
    return 1 if faults else 0


def _parse(words: list[str]) -> argparse.Namespace:
    parser = _Parser(prog="scripts/benchmark", description=__doc__, allow_abbrev=False)
    add = parser.add_argument
    add("peers", nargs="*", metavar="NAME=COMMAND", help="other solvers; there may be none")
    add("--instances", type=Path, metavar="FOLDER", help="the frameworks in this folder")
    add("--suite", type=int, metavar="SEED", help="generated frameworks")
    add("--set", choices=SUITES, help="which generated set (standard)")
    add("--only", default="", metavar="TEXT,...", help="only instances with one in their name")
    add("--max-attacks", type=int, metavar="N", help="only instances with no more attacks")
    add("--tasks", type=_items, metavar="TASK,...", help="such as SE,DC-SST (the set's own)")
    add("--timeout", type=float, default=20.0, metavar="SECONDS", help="for each run (20)")
    add(
        "--check-timeout", type=float, default=60.0, metavar="SECONDS", help="for each witness (60)"
    )
    add("--jobs", type=int, default=1, metavar="N", help="runs at once, each on its own core (1)")
    add("--output-mb", type=int, default=256, metavar="MB", help="stop a longer answer (256)")
    add("--without", type=_items, default=[], metavar="TECHNIQUE,...", help="a column each; or all")
    add("--method", choices=["paper"], help="a column for the published algorithm")
    add("--reference", action="store_true", help="a column for the clingo reference")
    add("--again", action="store_true", help="measure our columns anew; keep the peers' runs")
    add("--out", type=Path, default=_DEFAULT_OUT, metavar="FOLDER", help="(dist/benchmark)")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--weights", action="store_true", help="seek extensions of the greatest random weight")
    add("--dynamic", action="store_true", help="change the frameworks; peers are NAME=MODULE:CLASS")
    add("--proofs", action="store_true", help="only measure proving and checking")
    add("--questions", action="store_true", help="only measure statuses and reasons")
    add("--guess", type=float, metavar="SECONDS", help="only score guesses after this time")
    add("--batch-cost", type=int, metavar="N", help="only measure `semistable batch` on N jobs")
    parser.add_argument("--attacks", action="store_true", help="with --dynamic: change attacks")
    options = parser.parse_intermixed_args(words)
    if options.batch_cost is not None:
        if options.batch_cost < 1:
            parser.error("--batch-cost must be positive")
        return options
    generated = options.suite is not None or options.set is not None
    if generated == (options.instances is not None):
        parser.error("give either --instances FOLDER or --suite SEED")
    options.set = options.set or "standard"
    options.suite = 1 if options.suite is None else options.suite
    if not (0 < options.timeout < float("inf") and options.output_mb > 0 and options.suite >= 0):
        parser.error("--timeout and --output-mb must be positive, and --suite not negative")
    if not 0 <= options.check_timeout < float("inf"):
        parser.error("--check-timeout takes seconds, or 0 to check nothing")
    if options.attacks and not options.dynamic:
        parser.error("--attacks needs --dynamic")
    if options.guess is not None and not 0 < options.guess < float("inf"):
        parser.error("--guess must be positive")
    if (options.weights or options.guess) and options.without:
        parser.error("--without goes with neither --weights nor --guess")
    if (options.weights or options.dynamic or options.guess) and options.method:
        parser.error("--method goes with none of --weights, --dynamic and --guess")
    options.without = list(TECHNIQUES) if options.without == ["all"] else options.without
    for technique in options.without:
        if technique not in TECHNIQUES:
            known = ", ".join(TECHNIQUES)
            parser.error(f"--without takes all, or some of {known}; not {excerpt(technique)}")
    if options.dynamic and options.reference:
        parser.error("the reference has no IPAFAIR class, so it cannot join --dynamic")
    if options.dynamic and options.max_attacks is None:
        options.max_attacks = _MOST_DYNAMIC_ATTACKS
    options.tasks = list(dict.fromkeys(_tasks(options)))
    return options


def _tasks(options: argparse.Namespace) -> list[str]:
    if options.weights:
        codes = options.tasks or weights.SEMANTICS
        return [f"{weights.BEST}-{check_semantics(code)}" for code in codes]
    if options.questions:
        return [f"DS-{check_semantics(code)}" for code in options.tasks or ["SST"]]
    track = _DYNAMIC_TRACK if options.dynamic else HEURISTICS_TRACK if options.guess else None
    tasks = options.tasks or track or SUITES[options.set].tasks
    tasks = [check_task(task if "-" in task else f"{task}-SST") for task in tasks]
    if track and not set(tasks) <= set(QUERY_TASKS):
        raise UsageError(
            f"--{'dynamic' if options.dynamic else 'guess'} takes only tasks of DC and DS"
        )
    return tasks


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",")]


def _solvers(options: argparse.Namespace) -> list[Solver]:
    if options.dynamic:
        field = solvers.dynamic(options.peers, options.attacks, options.without)
    else:
        field = _commands(options)
    names = [solver.name for solver in field]
    for name in names:
        if names.count(name) > 1:
            raise UsageError(f"two solvers are named {excerpt(name)}")
    return field


def _commands(options: argparse.Namespace) -> list[Solver]:
    field = [solvers.ours()]
    field += [solvers.ours(f"without {one}", without=one) for one in options.without]
    if options.method:
        field.append(solvers.ours(options.method, ["--method", options.method]))
    if options.reference or options.weights:
        field.append(solvers.reference())
    return [*field, *map(solvers.peer, options.peers)]


def _cores(jobs: int) -> list[int | None]:
    cores = usable_cores()
    if not 1 <= jobs <= len(cores):
        raise UsageError(f"--jobs takes 1 to {len(cores)} here, since each job gets its own core")
    # From the end, since the first core serves most interrupts.
    return [core if hasattr(os, "sched_setaffinity") else None for core in cores[-jobs:]]


def _instances(options: argparse.Namespace) -> list[Instance]:
    _say("preparing the instances")
    cache = options.out.resolve() / "instances"
    if options.instances is None:
        found = instances.from_suite(options.set, options.suite, options.only, cache)
    else:
        needs_query = any(task in QUERY_TASKS for task in options.tasks)
        found = instances.from_folder(options.instances, options.only, cache, needs_query)
    if not (chosen := list(found)):
        raise UsageError(f"no instance has {excerpt(options.only)} in its name")
    if (most := options.max_attacks) is not None:
        small = [instance for instance in chosen if instance.count_attacks() <= most]
        if not small:
            raise UsageError(f"every instance has more than {most:,} attacks; see --max-attacks")
        if len(small) < len(chosen):
            _say(f"left out {len(chosen) - len(small)} instances with more than {most:,} attacks")
        chosen = small
    if options.weights:
        for instance in chosen:
            weights.write(instance)
    # A known verdict holds for the framework before any change.
    return [one._replace(expected={}) for one in chosen] if options.dynamic else chosen


def _run(
    jobs: list[Job], journal: Journal, cores: list[int | None], options: argparse.Namespace
) -> list[Run]:
    runs = {
        row["key"]: Run(**{name: row[name] for name in _STORED}, answer=row.get("answer"))
        for row in journal.rows()
    }

    def stands(job: Job) -> bool:
        if job.key not in runs or (options.again and not job.solver.is_peer):
            return False
        run = runs[job.key]
        return not run.solved or (options.out / (run.answer or "")).is_file()

    missing = [job for job in jobs if not stands(job)]
    _say(f"{len(missing)} of {len(jobs)} runs to do")
    work = partial(measure, out=options.out)
    with closing(run_all(work, missing, cores[: len(missing)])) as finished:
        for number, run in enumerate(finished, 1):
            journal.append(asdict(run))
            runs[run.key] = run
            ending = f"{run.message or run.status}, {run.seconds:.3f} s, {run.peak_mb:.0f} MB"
            _say(f"[{number}/{len(missing)}] {run.instance} {run.task} {run.solver}: {ending}")
    return [runs[job.key] for job in jobs]


def _check(
    jobs: list[Job], runs: list[Run], cores: list[int | None], options: argparse.Namespace
) -> tuple[dict[str, Check], str]:
    """The findings on the witnesses, and one sentence that sums them up."""
    if options.dynamic:
        return {}, "No witness was checked, since the dynamic workload asks for none."
    if not options.check_timeout:
        return {}, "No witness was checked, since --check-timeout is 0."
    pairs = list(zip(jobs, runs, strict=True))
    checks = check_all(pairs, options.check_timeout, cores, options.out, _say)
    counts = Counter(check.finding for check in checks.values())
    figures = ", ".join(
        f"{counts[finding]} {finding}" for finding in ("right", "wrong", "unchecked")
    )
    return checks, f"Witnesses: {figures}, with a limit of {options.check_timeout:g} s."


def _publish(results: Results, command: str, checking: str, options: argparse.Namespace) -> None:
    from benchmarking import cactus  # Matplotlib takes a second to load.

    out = options.out
    text = report.report(results, command, _PLOT, checking, options.dynamic)
    (out / "report.md").write_text(text, encoding="utf-8")
    spreadsheet.write(results, out / "runs.csv")
    cactus.draw(results, out / _PLOT)
    print(report.summary(results, options.dynamic), flush=True)
    _say(checking)
    _say(f"the report is {out / 'report.md'}")


def _say(line: str) -> None:
    print(printable(line), file=sys.stderr, flush=True)
