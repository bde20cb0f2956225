"""The one rule for what the nodes of a file are called, whatever the format."""

import re
from html import unescape

from semistable._core.errors import excerpt, excerpts
from semistable._core.quoting import quoted
from semistable._formats.listing import Listing, refuse


def names_of(listing: Listing, field: str | None) -> tuple[list[str], dict[str, str]]:
    """Return the arguments' names, and the id for each name or label that is not used.

    The ids are the names, unless `field` is given, or the file's author never saw them or would
    mistake them. A node without the field keeps its id.
    """
    nodes, names, labels = listing.nodes, _values(listing, "name"), _values(listing, "label")
    clashes = [key for key, name in names.items() if name != key and name in nodes]
    shown = _values(listing, field or listing.shown or "name")
    if field and nodes and not shown and field.lower() != "id":
        known = excerpts(name for fields in nodes.values() for name, _ in fields)
        refuse(f"no node has the field {excerpt(field)} of --names; they have {known}")
    if not (field or listing.shown or clashes):
        if key := next((key for key, label in labels.items() if key != label in nodes), None):
            cause = f"the label {quoted(labels[key], nodes)} of {quoted(key, nodes)} is another id"
            listing.doubts.append((f"{cause}, and ids are the names: choose with --names label", 0))
        return list(nodes), {name: key for key, name in reversed((labels | names).items())}
    owners: dict[str, str] = {}
    for key in nodes:
        if owners.setdefault(name := shown.get(key, key), key) != key:
            both = f"{quoted(owners[name], nodes)} and {quoted(key, nodes)}"
            refuse(f"{both} both have the name {quoted(name)}: rename one, or give --names id")
    ends = (
        set() if field or listing.links_by_id else {e for edge in listing.edges for e in edge[:2]}
    )
    if clashes and ends and ends <= owners.keys():
        cause = f"the name of {quoted(clashes[0], nodes)} is the key of another argument"
        refuse(f"{cause}, so the attacks may mean keys or names: if keys, give --names id")
    return list(owners), {}


def label_text(label: str) -> str:
    """Return what a label shows, on one line. Editors mark HTML with an opening `<html>`."""
    if label.lstrip()[:5].lower() == "<html":
        label = re.sub(r"(?i)</?(?:[bius]|em|strong|font|span|su[bp])\b[^<>]*>", "", label)
        label = unescape(re.sub(r"<[^<>]*>", " ", label))
    return " ".join(label.split())


def _values(listing: Listing, wanted: str) -> dict[str, str]:
    """The first value of the field, by id."""
    nodes, wanted = listing.nodes.items(), wanted.lower().removeprefix("data.")
    return {key: text for key, own in nodes for name, text in own[::-1] if name.lower() == wanted}
