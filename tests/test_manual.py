"""The manual's links lead somewhere, and its first page leads to every other."""

import re

from semistable import read
from support import EXAMPLES, ROOT

README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").glob("*.md"))]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def links(text):
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", text))
    return [target for target in targets if "://" not in target]


def anchors(page):
    """Return the anchors that GitHub makes of the page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_dead(page, link):
    file, _, anchor = link.partition("#")
    target = page.parent / file if file else page
    return not target.exists() or (anchor != "" and anchor not in anchors(target))


def test_no_link_is_dead():
    found = [(page, link) for page in PAGES for link in links(prose(page))]
    assert len(found) > len(PAGES)
    assert [(page.name, link) for page, link in found if is_dead(page, link)] == []


def test_a_missing_page_or_heading_is_noticed():
    text = "[a](docs/method.md#the-problem) [b](docs/absent.md) [c](#manual)"
    assert [is_dead(README, link) for link in links(text)] == [True, True, False]


def test_the_readme_leads_to_every_page():
    assert {ROOT / link for link in links(prose(README))} >= set(PAGES[1:])


def test_the_readme_shows_the_framework_that_its_examples_use(tmp_path):
    shown = re.search(r"```prolog\n(.*?)```", README.read_text("utf-8"), re.DOTALL)[1]
    (tmp_path / "shown.apx").write_text(shown)
    assert read(tmp_path / "shown.apx") == read(EXAMPLES / "debate.apx")
