"""The part of the tool's report that a notebook shows."""
from __future__ import annotations

import re

# The report has escaped all text, so that a '<' in it always starts a tag.
_ANSWER = re.compile(r"</nav>(.*?)<h2", re.DOTALL)
_RANKINGS = re.compile(
    r'"to-rankings">.*?</h2>(.*?)<details[^>]*><summary>All scores', re.DOTALL
)
_FINDINGS = re.compile(r'"to-findings[^>]*>(.*?)</h2>(.*?)<h2', re.DOTALL)
_SORT_BUTTON = re.compile(r"</?button>")

_RULES = [
    "{background:#fff;color:#1b1f24;padding:4px 12px;max-width:1000px}",
    "p{margin:6px 0;text-align:left}",
    ".lead{font-size:115%}",
    ".caveats{background:#fff8e6;border-left:3px solid #e69f00}",
    "figure{margin:8px 0}",
    "img{display:inline;max-width:100%;margin:0}",
    "img:not(:only-child){width:430px}",
    ".legend{display:flex;flex-wrap:wrap;gap:0 20px;padding:0;margin:0}",
    ".legend li{list-style:none}",
    ".legend svg{margin-right:6px}",
    ".table{overflow-x:auto}",
    "table{border-collapse:collapse;margin:8px 0;table-layout:auto}",
    "table tr{color:#1b1f24;background:#fff!important}",
    "table tr>*{padding:3px 8px;text-align:left;border-bottom:1px solid #ddd}",
    "td i{display:inline-block;width:10px;height:10px;margin-right:6px}",
    "summary{display:list-item;cursor:pointer}",
]


def excerpt(page: str) -> str:
    """The answer with its figure, the rankings, and the findings, folded."""
    parts = [
        found[1]
        for found in (_ANSWER.search(page), _RANKINGS.search(page))
        if found
    ]
    if findings := _FINDINGS.search(page):
        title, body = findings.groups()
        parts.append(f"<details><summary>{title}</summary>{body}</details>")

    style = "".join(f".pluginspectra {rule}" for rule in _RULES)
    content = _SORT_BUTTON.sub("", "".join(parts))
    # The further classes keep MathJax from reading a '$' in a name.
    return (
        f"<style>{style}</style>"
        '<div class="pluginspectra tex2jax_ignore mathjax_ignore">'
        f"{content}</div>"
    )
