"""The one rule for which edges are attacks, whatever the format.

A file is refused if a field says that an edge is something else. Where edges only differ in a way
that nothing explains, all are attacks, with a warning. Labelled tgf needs this, so `re` stays out.
"""

from semistable._core.errors import excerpt, excerpts
from semistable._formats.listing import Fields, Listing, plain, refuse, watched
from semistable._native import Graph

Selection = list[tuple[str, str]]  # The fields and values of --attacks.
Sorts = dict[str, tuple[str, int]]  # For each `_sort` in one field, its first value and line.

UNDIRECTED = "an undirected graph: attacks have a direction, so save it as a directed one"
RELATION = "only attacks are known, not the relation {}"
_SUPPORT = RELATION + " in the field {}"
_UNCERTAIN = "an edge is uncertain, with {} as {}, and probabilities are not read"
_UNDIRECTED = "an edge is undirected, with {} as {}, but attacks have a direction"
_TAIL = "an edge has an arrowhead at its source, with {} as {}: draw one arrow per attack"

_ATTACKS = "attack defeat rebut undercut undermine".split()
_ATTACK_STEMS = (*_ATTACKS, *"atta disagree oppos contradict contrar counter refut".split())
_AGAINST = "att undermining con contra against negative conflict angriff - -1".split()
_SUPPORTS = {a + b for a in ("support", "defend") for b in ("", "s", "ed", "edby", "ing", "er")}
_SUPPORTS |= {"supporters", "defenders", "sup", "supp", "unterstützt", "unterstützung"}
# These mean support only where they stand alone, and not as a speaker.
_IN_FAVOUR = """for pro infavour infavor positive + agree agrees agreeswith agreement endorse
    endorses confirm confirms implies entails entailment backs strengthen strengthens reinforces
    corroborates justifies supportive defence defense stützt soutien soutient apoya apoyo""".split()
_UNSURE = "uncertain uncertainty possible maybe probable optional doubtful".split()
_CHANCES = "proba chance likel certainty confidence belief wahrscheinlich".split()
_NO = "0 0.0 false no none".split()
# The fields that state an edge's kind, and what editors call an edge that has been given none.
_KINDS = {a + b for a in ("", "edge", "link", "relation", "shared") for b in ("type", "kind")}
_KINDS |= {*"interaction sharedinteraction rel relation relationship polarity sign".split()}
_KINDS |= {"typ", "art", "beziehung", "tipo"}
_NEUTRAL = """directed default edge link arrow pp interactswith smoothstep step straight bezier
    floating relation mapedge""".split()
# How the names of fields for prose begin or end, and those for people, layout and an edge's ends.
_PROSE = (*"note comment remark descr reason text why annotation explanation tooltip".split(),)
_ASIDE = (*"source target from author speaker player agent user date time font width size".split(),)
_BOOKKEEPING = (
    "id key # url index suid selected by pos lp constraint totype headport tailport".split()
)


def is_plain_attack(word: str) -> bool:
    return word.lower().removesuffix("s") in _ATTACKS


def is_support(word: str) -> bool:
    return plain(word) in _SUPPORTS


def is_selected(fields: Fields, selection: Selection) -> bool:
    """An empty value selects the edges without the field, and `*` selects all."""
    return not selection or any(
        value.casefold() in ("*", *([text.casefold() for text in _values(fields, wanted)] or [""]))
        for wanted, value in selection
    )


def _values(fields: Fields, wanted: str) -> list[str]:
    """A nested field such as `style.stroke` also goes by its last part."""
    ending = f".{plain(wanted).removeprefix('data.')}"
    return [text for name, text in fields if f".{plain(name)}".endswith(ending)]


def attack_graph(listing: Listing, selection: Selection) -> Graph:
    kinds: dict[Fields, int] = {}
    for _, _, fields, line in watched(listing.edges, listing.monitor):
        kinds.setdefault(fields, line)
    kept = attack_kinds(kinds, selection, listing)
    numbers = {key: number for number, key in enumerate(listing.nodes)}
    edges = [edge for edge in listing.edges if edge[2] in kept] if selection else listing.edges
    for source, target, _, line in watched(edges, listing.monitor):
        if (end := target if source in numbers else source) not in numbers:
            refuse(f"{excerpt(end)} is not declared", line)
    return Graph(len(numbers), [numbers[e[0]] for e in edges], [numbers[e[1]] for e in edges])


def attack_kinds(kinds: dict[Fields, int], selection: Selection, listing: Listing) -> set[Fields]:
    """Return the kinds that are attacks. A kind is an edge's fields, with its first line."""
    kept = [fields for fields in watched(kinds, listing.monitor) if is_selected(fields, selection)]
    for wanted, _ in selection if kinds else ():
        if not (values := [text for fields in kinds for text in _values(fields, wanted)]):
            known = excerpts(field for fields in kinds for field, _ in fields)
            refuse(f"no edge has the field {excerpt(wanted)} of --attacks; they have {known}")
        if not kept:
            cause = f"--attacks keeps no edge, as {excerpt(wanted)} is only {excerpts(values)}"
            # Only where every edge supports is the value surely no slip of typing.
            listing.doubts.append((cause, 0)) if all(map(is_support, values)) else refuse(cause)
    columns: dict[str, list[tuple[str, int]]] = {}
    for fields in watched(kept, listing.monitor):
        for field, value in fields:
            columns.setdefault(field, []).append((value, kinds[fields]))
    for field, column in columns.items():
        key, sorts = plain(field), Sorts({"": ("", 0)} if len(column) < len(kept) else {})
        for value, line in watched(dict(reversed(column)).items(), listing.monitor):
            if (sort := _sort(key, value)) not in sorts or line <= sorts[sort][1]:
                sorts[sort] = value, line
        _judge(field, dict(sorted(sorts.items(), key=lambda s: s[1][1])), selection, listing)
    return set(kept)


def _sort(key: str, value: str) -> str:
    """What the value says of its edge: a fault, or else a word that edges of one kind share."""
    word, flag = plain(value).strip("()[]:.!") or value, key.removeprefix("is")
    words = [part.strip("()[]:,.!") for part in value.lower().replace("_", " ").split()] or [word]
    if (word in _SUPPORTS and key != "id") or (flag in _SUPPORTS and word not in _NO):
        return _SUPPORT
    if key.startswith(_PROSE) or key.endswith(_PROSE):
        says = _SUPPORT if word in _IN_FAVOUR[1:] else _UNCERTAIN if word == "uncertain" else ""
        return says or ("suspect" if words[0] == "supports" else "")
    if not key or key in _BOOKKEEPING or key.startswith(_ASIDE) or key.endswith(_ASIDE):
        return ""
    if word == "undirected" or f"{key} {word}" in ("directed false", "undirected true"):
        return _UNDIRECTED
    if key in ("arrowhead", "arrowtail"):
        return {"arrowhead": (word, _UNDIRECTED), "arrowtail": (_TAIL, "")}[key][word == "none"]
    if word in _UNSURE or flag in _UNSURE:
        return "" if word in _NO else _UNCERTAIN
    if key in ("p", "prob") or any(part in key for part in _CHANCES):
        return "attack" if _number(value) in (1, 100) or word in ("true", "certain") else _UNCERTAIN
    if flag in ("attack", "certain", "definite") and word in _NO:
        return _SUPPORT if flag == "attack" else _UNCERTAIN
    if value in _AGAINST or word in _AGAINST or word.startswith(_ATTACK_STEMS):
        return "attack"
    if key in _KINDS:
        return "neutral" if word in _NEUTRAL else _SUPPORT
    is_pro = word in _IN_FAVOUR or (flag in _IN_FAVOUR and word in ("true", "yes"))
    is_qualified = words[1:] == ["support"] and words[0].endswith(("ive", "ial", "ary", "ect"))
    if words[0] in _SUPPORTS or is_qualified or (is_pro and key not in ("side", "team")):
        return _SUPPORT
    if key in ("r", "g", "b") or any(part in key for part in ("color", "colour", "stroke")):
        return word
    if (number := _number(value)) is not None:
        is_zero = number == 0 and key in ("weight", "strength")
        return "attack" if number < 0 else "suspect" if is_zero else "figure"
    if word == "s" or "support" in word or (words[0] in _IN_FAVOUR and words[0].endswith("s")):
        return "suspect"
    return word if len(words) < 4 and {*word}.isdisjoint("0123456789(>") else "figure"


def _number(text: str) -> float | None:
    try:
        return float(text.replace(",", ".").replace("\u2212", "-").removesuffix("%"))
    except ValueError:
        return None


def _judge(field: str, sorts: Sorts, selection: Selection, listing: Listing) -> None:
    """Refuse, or warn of, what one field says. Whoever selects edges is only warned of faults."""
    key, name, given = plain(field), excerpt(field), [sorts[sort] for sort in sorts if sort]
    fault = next((s for s in sorts if s in (_SUPPORT, _UNCERTAIN, _UNDIRECTED, _TAIL)), None)
    values, is_grave = excerpts(value for value, _ in given), fault is not None
    if fault is not None:
        cause, line = fault.format(excerpt(sorts[fault][0]), name), sorts[fault][1]
    elif len(given) > 1 or sorts.keys() - {"attack", "neutral", "figure"} > {""}:
        cause = f"edges of several kinds, with {values}{' or nothing' * ('' in sorts)} as {name}"
        is_stated = key in (*_KINDS, "arrowhead", "line") or (key == "weight" and "attack" in sorts)
        is_stated = is_stated or any(is_plain_attack(value) for value, _ in given)
        is_grave, line = is_stated and len(given) > 1 and not listing.says_attacks, given[:2][-1][1]
    elif "" in sorts and values.lower() == "'directed'":
        cause, line = f"a mixed graph, where only some edges have 'directed' as {name}", 0
    elif "suspect" in sorts:
        cause, line = f"an edge with {values} as {name} may be no attack", given[0][1]
    else:
        return
    if selection and fault not in (_UNDIRECTED, _TAIL):
        if fault and not any(_values(((field, ""),), wanted) for wanted, _ in selection):
            listing.doubts.append((f"{cause}, but --attacks has kept it", line))
        return
    from shlex import quote

    way = quote(f"{field[:40]}={sorts['attack'][0][:40] if 'attack' in sorts else 'VALUE'}")
    cause += f"{'' if is_grave else '; all are kept'}: choose the attacks with --attacks {way}"
    if is_grave:
        refuse(cause, line)
    if not any("--attacks" in other for other, _ in listing.doubts):
        listing.doubts.append((cause, line))
