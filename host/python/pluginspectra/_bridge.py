"""Lets the tool call functions that live in this process.

Each gets a plugin whose program relays requests through a private folder. The
function itself runs here, in the caller's thread, one job at a time.
"""
from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Union

from ._errors import InputError
from ._functions import Function, FunctionMethod

Method = Union[str, Function]
Methods = Union[
    Method, Mapping[str, Function],
    Iterable[Union[Method, Mapping[str, Function]]],
]

_RELAY = Path(__file__).with_name("_relay.py")

# Leaves room for a number within the tool's 64 characters.
_LONGEST_NAME = 60


class Bridge:
    def __init__(self, scratch: Path) -> None:
        self.plugins = scratch / "functions"
        self._mail = scratch / "mail"
        self._methods: list[FunctionMethod] = []
        self._names: list[tuple[Function, str]] = []

    def __len__(self) -> int:
        return len(self._methods)

    def specs(self, methods: Methods) -> list[str]:
        """The SPEC of each method. A function gets its plugin on the way."""
        if isinstance(methods, str):
            return [methods]
        if isinstance(methods, Mapping):
            return [self._add(name, methods[name]) for name in methods]
        if callable(methods):
            return [self._name_of(methods)]
        if isinstance(methods, Iterable):
            return [spec for each in methods for spec in self.specs(each)]
        raise InputError(
            "a method is a SPEC such as 'frg', or a function, "
            f"not {methods!r}. To score an array, use score()."
        )

    def attend(self, messages: list[str]) -> None:
        """Answers one waiting request, if there is one."""
        if not self:
            return
        self._require_loaded(messages)
        for path in self._mail.glob("*.request"):
            method = self._methods[int(path.name.split(".")[0])]
            answer = method.answer(json.loads(path.read_bytes()))
            path.write_text(json.dumps(answer, default=_plain), "ascii")
            path.replace(path.with_suffix(".answer"))
            return

    def _name_of(self, function: Function) -> str:
        for known, name in self._names:
            if known is function:
                return name

        inner = getattr(function, "func", function)
        own = getattr(inner, "__name__", type(inner).__name__)
        stem = re.sub(r"\W", "", own).strip("_")[:_LONGEST_NAME] or "function"
        taken = {_normal(method.name) for method in self._methods}
        name, count = stem, 1
        while _normal(name) in taken:
            count += 1
            name = f"{stem}-{count}"
        return self._add(name, function)

    def _add(self, name: str, function: Function) -> str:
        if not isinstance(name, str) or not callable(function):
            raise InputError(
                "a dictionary of methods gives names to functions, such as "
                f"{{'mine': mine}}, but has {name!r}: {function!r}."
            )
        index = str(len(self._methods))
        self._methods.append(FunctionMethod(name, function))
        self._names.append((function, name))

        relay = [sys.executable, "-I", "-S", str(_RELAY)]
        manifest = {
            "name": name,
            "command": [*relay, str(self._mail), index, str(os.getpid())],
            # Nothing can tell whether a function still gives the same numbers,
            # so each call is a new build, for which no result is stored.
            "description": f"A Python function, in {os.urandom(16).hex()}.",
        }
        self._mail.mkdir(exist_ok=True)
        (self.plugins / index).mkdir(parents=True)
        (self.plugins / index / "plugin.json").write_text(json.dumps(manifest))
        return name

    def _require_loaded(self, messages: list[str]) -> None:
        """Of two plugins with one name, the tool would run the first."""
        ours = re.escape(str(self.plugins) + os.sep) + r"(\d+)"
        for line in messages:
            found = re.search(ours, line)
            if found and line.startswith("warning: "):
                name = self._methods[int(found[1])].name
                cause = line.partition("plugin.json) ")[2] or line
                if "duplicate name" in line:
                    cause = "has the name of another method."
                raise InputError(
                    f"the function '{name}' {cause} "
                    "Give it another name, as in {'mine': function}."
                )


def _normal(name: str) -> str:
    """Names that the tool takes for the same have the same normal form."""
    return name.lower().replace("_", "-")


def _plain(value: Any) -> Any:
    if not hasattr(value, "tolist"):
        raise InputError(
            f"a method's answer cannot hold a {type(value).__name__}."
        )
    return value.tolist()
