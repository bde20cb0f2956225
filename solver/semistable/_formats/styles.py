"""The three ICCMA output styles."""

from semistable._core.errors import UsageError, excerpt

Marks = tuple[str, str, str]  # The text before, between and after the items.


class Style:
    """How one year's competition writes an extension, and a list of them."""

    def __init__(self, extension: Marks, listing: Marks, witnesses: bool) -> None:
        self.extension, self.listing = extension, listing
        self.witnesses = witnesses
        self.empty_listing = listing[0] + listing[2] or "NO\n"


STYLES = {
    "2017": Style(("[", ",", "]"), ("[", ",", "]\n"), witnesses=False),
    "2019": Style(("[", ",", "]\n"), ("[\n", "", "]\n"), witnesses=False),
    "2023": Style(("w ", " ", "\n"), ("", "", ""), witnesses=True),
}
STYLES |= {"2021": STYLES["2019"], "2025": STYLES["2023"]}


def check_style(year: object) -> str:
    if str(year) not in STYLES:
        known = ", ".join(sorted(STYLES))
        raise UsageError(f"unknown style {excerpt(year)}; the styles are {known}")
    return str(year)


def default_style(format: str | None) -> str:
    return "2023" if format in ("i23", "aba") else "2017"
