"""Reads a JSON list of groups of texts, and prints for each text but a group's first the kinds of finding that the first lacks."""
import json
import sys

from yamllint import linter
from yamllint.config import YamlLintConfig

CONFIG = YamlLintConfig('{extends: default, rules: {line-length: disable}}')


def kinds(text):
    return {problem.rule or 'syntax' for problem in linter.run(text, CONFIG)}


def new_kinds(before, *edited):
    found = [kinds(text) for text in edited]
    known = kinds(before) if any(found) else set()
    return [sorted(each - known) for each in found]


json.dump([new_kinds(*group) for group in json.load(sys.stdin)], sys.stdout)
