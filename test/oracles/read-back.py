"""Reads a JSON list of texts, and writes their data. What is not a string is shown as one that says so."""
import json
import sys

import yaml


def shown(data):
    if isinstance(data, dict):
        return {shown(key): shown(value) for key, value in data.items()}
    if isinstance(data, list):
        return [shown(item) for item in data]
    return data if isinstance(data, str) else f"not a string: {data!r}"


def read(text):
    try:
        return shown(yaml.load(text, Loader=getattr(yaml, sys.argv[1])))
    except Exception as error:
        return f"refused: {error}"


json.dump([read(text) for text in json.load(sys.stdin.buffer)], sys.stdout)
