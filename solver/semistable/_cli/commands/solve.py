"""The ICCMA call: one task on one file."""

from __future__ import annotations

import os
import sys

from semistable._cli import process
from semistable._cli.options import CONDITIONS, CONDITIONS_HELP, FILE, FILE_HELP, Options, warn
from semistable._cli.progress import Progress
from semistable._core.errors import UsageError, excerpt
from semistable._core.framework import Framework, check_abstract
from semistable._core.monitor import Monitor
from semistable._core.platform import write_text
from semistable._core.query import Query
from semistable._core.sat_library import chosen_library, signature
from semistable._core.settings import TECHNIQUES, Settings, usable_threads
from semistable._core.tasks import QUERY_TASKS, check_provable, split_task
from semistable._formats.spelling import Spelling
from semistable._formats.styles import STYLES, Style
from semistable._model.semantics import semantics_of
from semistable._native import Printer
from semistable._search.engine.methods import METHODS, check_method, engine_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from semistable._search.enumeration.product import Batch

HELP = f"""\
usage: semistable -p TASK -f FILE [-a ARGUMENT] [options]
       semistable help COMMAND

Answers questions about the extensions of an argumentation framework, abstract or assumption-based.

A task is a problem and a semantics, such as SE-SST:
  SE   one extension                      CO   complete    SST  semi-stable    CF  conflict-free
  EE   all extensions                     GR   grounded    STG  stage          AD  admissible
  CE   the number of extensions           PR   preferred   ID   ideal          NA  naive
  DC   is ARGUMENT in some extension?     ST   stable      EG   eager
  DS   is ARGUMENT in every extension?

options:
{FILE_HELP}
  -a ARGUMENT        the query of DC and DS; in a theory, any atom
  --witness          let DC and DS print their extension, as for a theory they otherwise do not
{CONDITIONS_HELP}
  --style YEAR       2017, 2019 (2021) or 2023 (2025); by default 2023 for i23 and aba, else 2017
  --timeout SECONDS  give up with exit status 3
  --guess SECONDS    for DC and DS: after this much processor time, print a guess
  --method NAME      default, or for SST paper: Algorithm 1 of Osorio, Diaz and Santoyo
  --proof FILE       also write a proof for `verify`; for SE, DC and DS
  --threads N        use up to N cores for hard searches; the default is 1
  --sat-library PATH an IPASIR library to use in place of the built-in SAT solver
  --stats            report times and reductions on standard error
  --formats, --problems, --version

commands:
  status   say of every argument whether it is skeptical, credulous or rejected
  explain  say why an argument is accepted or rejected
  best     find an extension with the greatest total weight
  verify   check any solver's answer
  draw     picture a framework
  export   write the 0-1 program, or convert the framework
  batch    solve many files, on this machine or a Dask cluster

examples:
  semistable -p EE-SST -f examples/debate.apx
  semistable -p DC-SST -f examples/debate.apx -a bike --style 2023
  semistable status -f examples/debate.apx
"""


def run(words: list[str]) -> int:
    valued = ("-p", *FILE, "-a", "--style", "--timeout", "--method", "--threads", "--proof")
    options = Options(
        words, (*valued, "--guess", "--sat-library", *CONDITIONS), ["--stats", "--witness"]
    )
    if "--help" in options:
        process.answer(HELP)
        return 0
    task = options.task()
    path = options.required("-f", "the framework's file")
    style_name = options.choice("--style", STYLES)
    problem, code = split_task(task)
    semantics = semantics_of(code)
    method = check_method(options.choice("--method", METHODS) or "default", semantics)
    sat_library = process.admit_sat_library(options.get("--sat-library"))
    settings = _settings(options.integer("--threads", 1) or 1, sat_library)
    timeout, proof = options.seconds("--timeout"), options.get("--proof")
    holding, lacking = options.conditions()
    if (deadline := options.seconds("--guess")) is not None:
        if task not in QUERY_TASKS:
            raise UsageError(f"--guess is for DC and DS, not {task}")
        if proof is not None:
            raise UsageError("a guess has no proof: leave out --guess or --proof")
        if "--witness" in options:
            raise UsageError("a guess has no witness: leave out --guess or --witness")
        style_name = "2017"
    if proof is None:
        process.watch(timeout)
    else:
        check_provable(task)
        process.unwind_on_sigterm()

    monitor, stream = Monitor(None if proof is None else timeout), process.Stream()
    if deadline is not None:
        from semistable._cli.guessing import Guesser

        guesser = Guesser(deadline, problem == "DC", semantics, "--stats" in options)
    with Progress(monitor) as progress:
        framework = options.framework(path, monitor)
        spelling = Spelling(framework, style_name)
        style, printer = spelling.style, spelling.printer
        if deadline is not None:
            check_abstract(framework, "guesses")
        witnesses = "--witness" in options or (style.witnesses and isinstance(framework, Framework))
        unstated = task in QUERY_TASKS and framework._is_unstated(options.name("-a"))
        if unstated:
            warn(
                f"{excerpt(options.name('-a'))} stands nowhere in the theory, so nothing derives it"
            )
        elif task in QUERY_TASKS:
            # DC looks for an extension that holds the query, DS for one that lacks it.
            (holding if problem == "DC" else lacking).append(options.name("-a") or "")
        query = Query(map(spelling.number, holding), map(spelling.number, lacking))
        engine = engine_for(framework._shape, semantics, method, monitor, settings)
        if deadline is not None:
            guesser.follow(engine, query, monitor)
        if problem == "EE":
            # What was found goes out before the next slice of slow work begins.
            monitor.on_tick = stream.flush
            _list(engine.batches(query), style, printer, stream, progress)
            ending = (style.listing[2] if progress.extensions else style.empty_listing).encode()
        elif problem == "CE":
            sys.set_int_max_str_digits(0)
            ending = b"%d\n" % engine.count(query)
        elif proof is not None:
            from semistable._proofs.prover.answers import prove

            asked = None if unstated and problem == "DC" else query
            witness = prove(engine, framework._shape, semantics, asked, proof, monitor, settings)
            ending = _answer(problem, witness is not None, witness, witnesses, printer)
        elif unstated and problem == "DC":
            ending = b"NO\n"
        elif problem != "SE" and not witnesses:
            ending = _answer(problem, engine.exists(query), None, witnesses, printer)
        else:
            witness = engine.extension(query)
            ending = _answer(problem, witness is not None, witness, witnesses, printer)
    if "--stats" in options:
        _report(monitor, settings, [] if deadline is None else [("guessed", "no")])
    stream.add(ending)
    stream.flush(last=True)
    return 0


def _answer(
    problem: str, found: bool, witness: list[int] | None, witnesses: bool, printer: Printer
) -> bytes:
    line = b"" if witness is None else printer.render(witness).removesuffix(b"\n") + b"\n"
    if problem == "SE":
        return line or b"NO\n"
    return (b"YES\n" if found == (problem == "DC") else b"NO\n") + (line if witnesses else b"")


def _list(
    batches: Iterator[Batch],
    style: Style,
    printer: Printer,
    stream: process.Stream,
    progress: Progress,
) -> None:
    opening, separator, _ = style.listing
    for shared, tails in batches:
        first = progress.extensions == 0
        progress.extensions += len(tails)
        if first:
            if os.isatty(1):
                progress.close()
            stream.add(opening.encode() + printer.render(shared + tails[0]))
            stream.flush()
        for piece in printer.render_each(shared, tails[first:], separator, process.ATOMIC_BYTES):
            stream.add(piece)


def _settings(threads: int, sat_library: str | None) -> Settings:
    """The benchmark switches techniques off through the environment; this is no interface."""
    off = os.environ.get("_SEMISTABLE_WITHOUT", "").split()
    if not set(off) <= set(TECHNIQUES):
        raise UsageError(f"_SEMISTABLE_WITHOUT takes {', '.join(TECHNIQUES)}")
    return Settings(
        threads=usable_threads(threads),
        sat_library=chosen_library(sat_library),
        **dict.fromkeys(off, False),
    )


def _report(monitor: Monitor, settings: Settings, further: list[tuple[str, str]]) -> None:
    monitor.tick("done")
    rows = [(phase, f"{seconds:.3f} s") for phase, seconds in monitor.seconds.items()]
    rows += [(figure, f"{count:,}") for figure, count in monitor.counts.items() if count]
    if settings.sat_library is not None:
        rows.append(("SAT library", signature(settings.sat_library)))
    write_text(2, process.statistics(rows + further))
