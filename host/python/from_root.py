"""The build backend of the repository's root: setuptools, run in here."""
import importlib
import os

os.chdir(os.path.dirname(os.path.abspath(__file__)))


def __getattr__(hook: str) -> object:
    return getattr(importlib.import_module("setuptools.build_meta"), hook)
