"""The C++ kernels of solver/native. Arguments are the integers 0 to size - 1."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal

# core/

class Graph:
    """An attack graph. Attack k goes from attackers[k] to targets[k]; repeats are dropped."""

    def __init__(self, size: int, attackers: Sequence[int], targets: Sequence[int], /) -> None: ...
    @property
    def size(self) -> int: ...
    @property
    def attack_count(self) -> int: ...
    def attackers(self, argument: int, /) -> list[int]:
        """In ascending order."""
    def targets(self, argument: int, /) -> list[int]: ...

def subgraph(graph: Graph, arguments: Sequence[int], /) -> Graph:
    """The attacks among these, each numbered by its place among them."""

def symmetric_closure(graph: Graph, /) -> Graph:
    """The same conflicts, each as a mutual attack. A self-attacker has no other."""

def without_idle_attacks(graph: Graph, /) -> Graph:
    """A self-attacker attacks nothing else."""

def mutual_attacks(graph: Graph, /) -> int: ...
def ancestors(graph: Graph, arguments: Sequence[int], /) -> list[int]:
    """With the arguments themselves. Like the next three, in ascending order."""

def attackers_of(graph: Graph, arguments: Sequence[int], /) -> list[int]: ...
def targets_of(graph: Graph, arguments: Sequence[int], /) -> list[int]: ...
def outside_range(graph: Graph, members: Sequence[int], /) -> list[int]:
    """The arguments that are neither members nor attacked by one."""

def largest_admissible(graph: Graph, members: Sequence[int], /) -> list[int]:
    """Within a conflict-free set."""

# formats/

class Names:
    """The names of a file's arguments, in the order of their declaration."""

    def __len__(self) -> int: ...
    def __getitem__(self, argument: int, /) -> str: ...
    def index(self, name: object, /) -> int:
        """Raises ValueError if no argument has this name."""

class ScanError(Exception):
    """Malformed input: the line (0 if there is none), the cause, and the bytes at fault.

    `{}` in the cause marks where those bytes belong.
    """

    args: tuple[int, str, bytes | None]

class Scanner:
    """Reads one file of the format `i23`, `apx` or `tgf` from UTF-8 chunks, cut anywhere.

    It calls `tick` while ranges expand, and lets its exceptions through.
    The attributes are set by `finish`, and only for tgf.
    """

    # The edges' different labels, each with its first line. It is empty if no edge has a label.
    edge_labels: list[tuple[str, int]]
    node_labels: list[str]  # By argument, if `use_labels` asked for them.
    label_doubt: tuple[int, str, str] | None  # The line, a cause with "{}", and the label.

    def __init__(
        self,
        format: str,
        most_arguments: int,
        most_attacks: int,
        longest_name: int,
        tick: Callable[[], object],
        /,
    ) -> None: ...
    def feed(self, chunk: bytes, /) -> None: ...
    def use_labels(self, keeps: Callable[[str], bool] | None, of_nodes: bool, /) -> None:
        """Keep only the edges with a label that `keeps` accepts, and the nodes' labels if asked."""
    def line_reached(self) -> int:
        """End the scan, and return the line in which the text so far ends."""
    def finish(self) -> tuple[Graph, Names]: ...

# model/

class Instances:
    """The clauses of one pattern. A literal is a sign, a first variable, "of j" and "a sum"."""

    def __init__(
        self, graph: Graph, scope: int, pattern: Sequence[tuple[int, int, bool, bool]], /
    ) -> None: ...
    def take(self, filter: ClauseFilter | None, /) -> list[tuple[int, ...]]:
        """Some more of them; none once all are taken."""

class Substitution:
    """One variable for all that are equal or opposite in every extension of this strength."""

    def __init__(
        self, graph: Graph, excluded: Sequence[int], strength: int, order: Sequence[int], /
    ) -> None: ...
    def literals(self, kind: int, /) -> list[int]: ...
    @property
    def truth(self) -> int: ...

class ClauseFilter:
    """Rewrites clauses over merged variables, and drops those that say nothing new."""

    def __init__(self, substitution: Substitution, /) -> None: ...

class Guard:
    """Owns an object of PySAT's, and calls functions on it so that they can raise MemoryError."""

    def __init__(self, handle: object, release: object, further: tuple[object, ...], /) -> None: ...
    def call(self, function: object, /, *arguments: object) -> Any: ...
    def call_each(self, function: object, items: Iterable[object], /) -> int: ...

def call_guarded(function: object, arguments: tuple[object, ...], /) -> Any: ...
def require_memory(size: int, /) -> None:
    """Raises MemoryError unless that many bytes can be had."""

class IpasirLibrary:
    def __init__(self, path: bytes, /) -> None:
        """Raises RuntimeError with the cause if this is no shared library with IPASIR."""
    @property
    def signature(self) -> bytes: ...

class IpasirSolver:
    """One solver of such a library. native/model/ipasir.hpp describes the methods."""

    def __init__(self, library: IpasirLibrary, /) -> None: ...
    def add_all(self, clauses: Iterable[Iterable[int]], /) -> int: ...
    def solve(
        self, assumptions: list[int], conflicts: int, patience: float, must_stop: object, /
    ) -> int: ...
    @property
    def learned(self) -> int: ...
    @property
    def stalled(self) -> bool: ...
    def model(self, top: int, /) -> list[int]: ...
    def core(self, assumptions: list[int], /) -> list[int]: ...

def true_among(literals: Iterable[int], model: list[int], /) -> list[int]:
    """The places of the literals that the model holds."""

# search/presolve/

class Components:
    def __len__(self) -> int: ...
    def __getitem__(self, number: int, /) -> list[int]: ...
    def largest(self) -> int: ...

def strong_components(graph: Graph, /) -> Components:
    """Each comes after those that attack it."""

def single_component(graph: Graph, /) -> Components: ...

class Labelling:
    """What holds in every preferred extension. Self-attackers are excluded from the start."""

    def __init__(self, graph: Graph, /) -> None: ...
    def exclude(self, arguments: Sequence[int], /) -> None: ...
    def assume(self, members: Sequence[int], /) -> None: ...
    def propagate(self) -> None: ...
    def propagate_stable(self) -> bool:
        """Also what holds in every stable extension. False if there is none."""
    def fix_ideal(self) -> bool: ...
    def possible(self, arguments: Sequence[int], /) -> list[int]: ...
    def excluded(self) -> list[int]:
        """With those that are out."""
    def members(self) -> list[int]: ...
    @property
    def exclusion_count(self) -> int: ...
    @property
    def member_count(self) -> int: ...
    def is_irreducible(self, apart: bool, /) -> bool: ...
    def split(self, apart: bool, /) -> list[tuple[Graph, list[int]]]: ...

class Processor:
    """What a search may use. `lead` is the work on a subtree after which other threads join."""

    def __init__(self, vectors: bool, threads: int, lead: int, longest: int, /) -> None: ...

class _Kernel:
    def advance(self, budget: int, /) -> int:
        """Work on for about this much, and return the work done."""
    @property
    def done(self) -> bool: ...
    @property
    def nodes(self) -> int: ...

class _Search(_Kernel):
    @property
    def depth(self) -> int:
        """The number of branches that are open."""

class Prober(_Search):
    """Excludes arguments in the labelling. The limits are: widest component, window, its work."""

    def __init__(
        self,
        labelling: Labelling,
        components: Components,
        limits: tuple[int, int, int],
        query: int | None,
        processor: Processor,
        /,
    ) -> None: ...
    @property
    def latest(self) -> list[int]:
        """The conflict-free set that the last successful probe ended with."""
    def take_trees(self) -> bytes:
        """A proof of the exclusions since the last call. The first call starts the recording."""

class Tabulator(_Search):
    """Lists an SCC's options, given a choice of each SCC that attacks it. Both are numbers."""

    def __init__(
        self, graph: Graph, sccs: Components, processor: Processor, cache_bytes: int, /
    ) -> None: ...
    def scc_of(self, argument: int, /) -> int: ...
    def parents(self, scc: int, /) -> list[int]: ...
    def open(self, scc: int, given: Sequence[int], stable: bool, /) -> None: ...
    @property
    def choice_count(self) -> int: ...
    def options(self) -> list[int]: ...
    def take_tree(self) -> bytes:
        """The proof of the listing that was finished last. The first call starts the recording."""
    def members(self, choice: int, /) -> list[int]: ...
    def undecided_from(self, choice: int, /) -> list[bytes]:
        """For this choice and all later ones, a mask over the positions in its SCC."""
    def cover_classes(self) -> tuple[list[int], list[list[int]]]:
        """Each argument's class, and the choices that cover each class."""

# search/strategies/

class Lister(_Search):
    """Lists sets of the graph without those `outside`. It pauses at `capacity` sets."""

    capacity: int

    def __init__(
        self,
        graph: Graph,
        sets: Literal["admissible", "preferred", "stable", "stage"],
        outside: Sequence[int],
        excluded: Sequence[int],
        members: Sequence[int],
        processor: Processor,
        /,
    ) -> None: ...
    def take(self) -> list[list[int]]: ...
    def take_tree(self) -> bytes:
        """The proof of a finished search for stable sets. The first call starts the recording."""
    def explored(self) -> list[list[int]]:
        """The sets found so far are exactly those that hold one of these."""

class LocalSearch(_Kernel):
    """Looks for a stable extension by local search. Self-attackers must be among the excluded."""

    def __init__(
        self,
        graph: Graph,
        excluded: Sequence[int],
        members: Sequence[int],
        hint: Sequence[int],
        blind: int,
        compared: int,
        /,
    ) -> None: ...
    @property
    def record(self) -> int:
        """The fewest arguments that it has left outside a range."""
    def members(self) -> list[int]: ...
    def take(self) -> list[list[int]]: ...

def by_belief(graph: Graph, excluded: Sequence[int], rounds: int, seed: int, /) -> list[int]:
    """All arguments, with the likeliest members of a stable extension last."""

class Repair(_Kernel):
    """Small changes to a set that keep its range covered. repair.hpp says what each method does."""

    def __init__(
        self,
        graph: Graph,
        excluded: Sequence[int],
        kept: Sequence[int],
        start: Sequence[int],
        blind: int,
        compared: int,
        /,
    ) -> None: ...
    def plan(self, aim: str, arguments: Sequence[int], steps: int, /) -> None: ...
    def keep_admissible(self) -> None: ...
    def open(self, aim: str, arguments: Sequence[int], /) -> list[int]: ...
    def members(self) -> list[int]: ...
    @property
    def settled(self) -> int: ...
    @property
    def refuted(self) -> bool: ...

class SwapRules:
    def __init__(self, admissible: bool, most_defenders: int, /) -> None: ...

def swaps(
    graph: Graph, worse: Sequence[int], better: Sequence[int], bold: bool, rules: SwapRules, /
) -> list[tuple[int, list[int], list[list[int]], list[int]]]:
    """For admissible sets with nested ranges: a gain, its newcomers, defenders and blockers."""

class SwapCuts:
    """Swaps as clauses, over the literals of S_i and U_i."""

    def __init__(
        self,
        graph: Graph,
        held: Sequence[int],
        covered: Sequence[int],
        rules: SwapRules,
        noise: float,
        /,
    ) -> None: ...
    def clauses(
        self, worse: Sequence[int], better: Sequence[int], fresh: Callable[[], int], /
    ) -> tuple[list[list[int]], list[list[int]]]:
        """Definitions of variables from `fresh`, which later cuts use too, and the cuts."""
    def phase_hints(self) -> list[int]:
        """Literals that break many conditions of the swaps so far. They vary from call to call."""

# search/sat/

class CliqueCover(_Kernel):
    """Finds maximal cliques of conflicts, until each conflict lies in one."""

    def __init__(self, graph: Graph, /) -> None: ...
    def costliest(self, held: Sequence[int], weights: Sequence[float], /) -> list[list[int]]:
        """Return cliques as their `held` literals, in a good order for moving weight to them.

        The weights are by variable. A clique that earlier ones leave no weight for is left out.
        """

class Relaxation(_Kernel):
    """The linear relaxation of a weighted 0-1 program. `nodes` counts its iterations."""

    def __init__(self, weights: Sequence[float], most_iterations: int, precision: float, /) -> None:
        """The weights are by variable, from an unused 0, and lie between -1 and 1.

        The iterations end early once a step is shorter than `precision`, or is lost in rounding.
        """

    def add_cliques(self, cover: CliqueCover, held: Sequence[int], /) -> None: ...
    def add_clauses(self, clauses: Sequence[Sequence[int]], /) -> None: ...
    @property
    def rows(self) -> int: ...
    def priced_rows(self, start: int, stop: int, /) -> list[tuple[list[int], int, float]]:
        """Return those of these rows that have a positive dual value, each with that value."""

    def rounded(self) -> list[int]:
        """Return for each variable the literal that is closer to true."""

    def fractional(self) -> int:
        """Return the number of variables that are close to neither 0 nor 1."""

# search/decomposition/

class Elimination(_Kernel):
    """A minimum-degree order. `nodes` counts the arguments that it has eliminated."""

    def __init__(self, graph: Graph, widest: int, balanced: bool, /) -> None: ...
    def order(self) -> list[int]: ...
    def rest(self) -> list[int]: ...
    @property
    def size_of_tables(self) -> float: ...

class Circuit:
    """Labellings of a graph, as an AND/OR graph."""

    @property
    def is_empty(self) -> bool: ...

class _Compiler(_Kernel):
    @property
    def gave_up(self) -> bool: ...
    @property
    def circuit(self) -> Circuit: ...

class LabellingCompiler(_Compiler):
    """Compiles the conflict-free, admissible, complete or stable labellings: a `kind` from 0."""

    def __init__(self, order: Elimination, kind: int, edges: int, table_work: int, /) -> None: ...

class MaximalCompiler(_Compiler):
    """Compiles those of the labellings whose `range`, or else whose set of members, is maximal."""

    def __init__(
        self, labellings: LabellingCompiler, range: bool, edges: int, table_work: int, /
    ) -> None: ...

class Evaluation(_Kernel):
    """One pass over a circuit. evaluation.hpp says what each method returns."""

    def __init__(
        self,
        circuit: Circuit,
        holding: Sequence[int],
        lacking: Sequence[int],
        weights: Sequence[int] | None,
        /,
    ) -> None: ...
    def count(self) -> int: ...
    def members(self) -> list[int] | None: ...
    def acceptance(self) -> tuple[list[int], list[int]]: ...

# search/enumeration/

class ModelCounter(_Kernel):
    """Variable v belongs to argument (v - 1) % size. It branches on arguments in this `order`."""

    def __init__(self, order: Sequence[int], variables: int, cache_bytes: int, /) -> None: ...
    def add(self, clauses: Sequence[Sequence[int]], /) -> None:
        """All clauses come before the first slice."""
    @property
    def count(self) -> int: ...

# search/dynamic/

class StableStatuses(_Kernel):
    """Statuses while arguments leave: rejected, credulous or skeptical, from 0."""

    def __init__(
        self,
        graph: Graph,
        excluded: Sequence[int],
        extension: Sequence[int],
        blind: int,
        compared: int,
        steps: int,
        most_work: int,
        /,
    ) -> None: ...
    def remove(self, arguments: Sequence[int], /) -> None: ...
    def has(self, argument: int, /) -> bool: ...
    def take(self) -> list[tuple[int, int]]: ...
    @property
    def failed(self) -> bool: ...

class ChangingGraph:
    """A graph and its grounded labelling. changing_graph.hpp says what each method does."""

    def __init__(self, graph: Graph, propagates: bool, /) -> None: ...
    def add_argument(self) -> int: ...
    def remove_argument(self, argument: int, /) -> None: ...
    def add_attack(self, attacker: int, target: int, /) -> None: ...
    def remove_attack(self, attacker: int, target: int, /) -> bool: ...
    @property
    def attack_count(self) -> int: ...
    @property
    def changes(self) -> int: ...
    @property
    def rewirings(self) -> int: ...
    def label(self, argument: int, /) -> int:
        """Undecided, in, out or absent, from 0."""
    def undecided_attackers(self, argument: int, /) -> list[int]: ...
    def take_touched(self) -> list[int]: ...
    def region(
        self, arguments: Sequence[int], directed: bool, most: int, /
    ) -> tuple[Graph, list[int]] | None: ...
    def subgraph(self, arguments: Sequence[int], /) -> Graph: ...
    def is_admissible(self, members: Sequence[int], /) -> bool: ...

class ChangingRepair:
    """Works in place on a changing graph. changing_repair.hpp says what each method does."""

    def __init__(self, graph: ChangingGraph, blind: int, compared: int, steps: int, /) -> None: ...
    def follow(self, touched: Sequence[int], /) -> None: ...
    def take_work(self) -> int: ...
    def defends(self, arguments: Sequence[int], budget: int, /) -> bool | None: ...

class KeptExtension(ChangingRepair):
    def __init__(
        self,
        graph: ChangingGraph,
        blind: int,
        compared: int,
        steps: int,
        short_steps: int,
        small: int,
        /,
    ) -> None: ...
    def mend(self, budget: int, /) -> bool | None: ...
    def adopt(self, members: Sequence[int], /) -> None: ...
    def is_aside(self, argument: int, /) -> bool: ...
    def holds(self, argument: int, /) -> bool: ...
    def flip(self, argument: int, budget: int, /) -> bool | None: ...

# proofs/

class Cases:
    """Checks trees of cases on one scope; see cases.hpp. A failed check raises ValueError."""

    def enter(
        self,
        members: Sequence[int],
        undecided: Sequence[int],
        stable: bool,
        lacking: Sequence[int],
        /,
    ) -> None:
        """Make the next tree one that lists the options in this context."""
    def add_option(self, members: Sequence[int], /) -> list[int]:
        """Return what the option leaves undecided."""
    def feed(self, text: bytes, /) -> bool:
        """Take more numbers of a tree, and return whether it is whole."""
    @property
    def root(self) -> int:
        """The argument that the latest tree without a context has excluded."""

class Exclusions:
    """The arguments that are known to be in no admissible set; see exclusions.hpp."""

    def __init__(self, graph: Graph, /) -> None: ...
    def __contains__(self, argument: int, /) -> bool: ...
    def add(self, arguments: Sequence[int], /) -> None: ...
    def unattackable(self) -> list[int]: ...
    def remainder(self, arguments: Sequence[int], /) -> Graph: ...
    def cases(self, scope: Sequence[int], /) -> Cases: ...

class Refutation:
    """Checks lemmas and trees against clauses. `add` and `feed` raise ValueError with a cause."""

    def __init__(
        self, graph: Graph | None, variables: int, most_bytes: int, transcribe: bool, /
    ) -> None: ...
    def add(self, clauses: Sequence[Sequence[int]], /) -> None: ...
    def feed(self, text: bytes, /) -> int:
        """Return the number of bytes that were read. It stops after the empty clause's line."""
    def take_transcript(self) -> bytes:
        """The steps since the last call, as plain DRAT."""
    @property
    def refuted(self) -> bool: ...
    @property
    def finished(self) -> bool:
        """The empty clause was read, and follows."""
    @property
    def lines(self) -> int: ...

# cli/

class Printer:
    """Writes extensions as text: names in the order of declaration, quoted where they must be."""

    def __init__(self, names: Names, before: str, between: str, after: str, /) -> None: ...
    def render(self, members: Sequence[int], /) -> bytes: ...
    def render_each(
        self, shared: Sequence[int], tails: Sequence[Sequence[int]], before: str, most: int, /
    ) -> list[bytes]:
        """`shared` with each tail, after `before`: whole extensions in pieces of `most` bytes."""

def watch(seconds: float, on_timeout: str, on_memory: str, on_processor_limit: str, /) -> None:
    """End the process on a signal, a failed allocation, or after `seconds` (0: never)."""

def guess_after(seconds: float, answers: Sequence[str], report: str, /) -> None:
    """Where `watch` would give up, or at this much processor time, print one of two answers."""

def guess(second: bool, /) -> None: ...
def end_with_any_guess() -> None: ...
def reserve_output() -> None:
    """From now on only `emit` reaches standard output. Other prints go to standard error."""

def emit(text: bytes, last: bool, /) -> None:
    """Write to standard output without being cut by `watch`. `last` completes the answer."""

# Assumption-based theories: core/, formats/theories/, model/ and search/theories/

class Theory:
    """A flat theory on the atoms 0 to size - 1.

    `contraries` pairs an assumption with a contrary, and `rules` a head with a body. Where a method
    takes `members`, it reads only the assumptions among them. Sets come back in ascending order.
    """

    def __init__(
        self,
        size: int,
        assumptions: Sequence[int],
        contraries: Sequence[tuple[int, int]],
        rules: Sequence[tuple[int, Sequence[int]]],
        /,
    ) -> None: ...
    @property
    def size(self) -> int: ...
    @property
    def rule_count(self) -> int: ...
    @property
    def length(self) -> int:
        """The number of heads, atoms in bodies and contraries."""
    def assumptions(self) -> list[int]: ...
    def is_assumption(self, atom: int, /) -> bool: ...
    def contraries(self, assumption: int, /) -> list[int]: ...
    def targets(self, atom: int, /) -> list[int]:
        """The assumptions of which the atom is a contrary."""
    def contrariness(self) -> Graph:
        """The graph in which each contrary attacks its assumption."""
    def rules(self, head: int, /) -> list[int]: ...
    def head(self, rule: int, /) -> int: ...
    def body(self, rule: int, /) -> list[int]: ...
    def assumptions_among(self, atoms: Sequence[int], /) -> list[int]:
        """In the order given."""
    def derived(self, members: Sequence[int], /) -> list[int]: ...
    def derivation(self, members: Sequence[int], /) -> list[tuple[int, int]]:
        """Each derived atom after those that it needs, with its rule, or -1 if it is assumed."""
    def unattacked(self, members: Sequence[int], /) -> list[int]:
        """The assumptions that the members do not attack."""
    def outside_range(self, members: Sequence[int], /) -> list[int]:
        """The assumptions that are neither members nor attacked by them."""
    def ancestors(self, atoms: Sequence[int], /) -> list[int]:
        """The atoms, and all on which they depend through bodies and contraries."""
    def defence_of(self, atom: int, admissible: Sequence[int], /) -> list[int]:
        """The few assumptions of the set that derive the atom and are admissible themselves."""
    def subtheory(self, atoms: Sequence[int], /) -> Theory:
        """The rules and contraries within the atoms, each numbered by its place among them."""

class TheoryScanner:
    """Reads one theory, spelled as `numbers`, `facts` or `tweety`, from chunks cut anywhere."""

    def __init__(
        self, spelling: str, most_atoms: int, most_entries: int, longest_name: int, /
    ) -> None: ...
    def feed(self, chunk: bytes, /) -> None: ...
    def line_reached(self) -> int: ...
    def finish(self) -> tuple[Theory, Names]: ...

class RuleClauses:
    """Clauses on a theory, written out from patterns. The last of the `variables` is true."""

    def __init__(self, theory: Theory, variables: int, /) -> None: ...
    def add(
        self,
        relation: int,
        pattern: Sequence[tuple[int, int, bool, bool]],
        atoms: Sequence[int],
        others: bool,
        /,
    ) -> None:
        """Add the pattern for these atoms and their rules, or else for all the `others`.

        The relations are those of _model/rules.py, and the pattern is as for `Instances`.
        """
    def merge(self) -> None:
        """Give one variable to literals that imply one another. No pattern may follow."""
    def literals(self, start: int, stop: int, /) -> list[int]:
        """What has become of these variables of the patterns."""
    @property
    def truth(self) -> int:
        """The highest variable."""
    def take(self) -> list[list[int]]:
        """The next few clauses, or none at the end."""

def decided_atoms(theory: Theory, /) -> list[int]:
    """Return atoms that every preferred extension either derives or defeats."""

def unfounded_loops(theory: Theory, held: Sequence[int], /) -> list[tuple[list[int], list[int]]]:
    """Unfounded sets in a model of the completion, each with its external rules."""

def shortest_loops(theory: Theory, /) -> list[tuple[list[int], list[int]]]:
    """Pairs of atoms that each stand in a rule of the other, with their external rules."""

class Alternation(_Kernel):
    """A lower set grows by what it `defends`, and an upper set loses what the lower one attacks.

    It starts from the two sets of assumptions. `lower` and `upper` return what each then derives.
    """

    def __init__(
        self, theory: Theory, lower: Sequence[int], upper: Sequence[int], defends: bool, /
    ) -> None: ...
    def lower(self) -> list[int]: ...
    def upper(self) -> list[int]: ...
    def residual(self, split: bool, /) -> list[tuple[Theory, list[int]]]:
        """The theories on the atoms in between, each with the atoms of all its copies in turn."""

def split_theory(theory: Theory, /) -> list[tuple[Theory, list[int]]]:
    """The parts that rules and contraries connect, each with the atoms of its copies in turn."""

def without_rules(theory: Theory, most_steps: int, /) -> Theory | None:
    """The same attacks with the assumptions alone as atoms, if every body is a single atom."""

def eliminate_atoms(
    theory: Theory, kept: Sequence[int], largest_loop: int, /
) -> tuple[Theory, list[int]]:
    """An equivalent theory on the assumptions, the kept atoms and few others, and those atoms."""

class TheoryLocalSearch(_Kernel):
    """Looks for stable extensions, and if asked, for complete ones near them. It is never done."""

    def __init__(self, theory: Theory, admissible: bool, /) -> None: ...
    def aim_at(self, holding: Sequence[int], lacking: Sequence[int], /) -> None:
        """From now on, make no flip that gives up one of the first atoms or derives a second."""

    def take(self) -> list[int] | None:
        """Return the atoms that the last extension found derives, or None if none is new."""
    @property
    def record(self) -> int:
        """The fewest assumptions so far that were both members and attacked, or neither."""
