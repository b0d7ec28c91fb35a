"""Reads a JSON list of texts, and writes the documents that libyaml reads from each, or null if it refuses one."""
import json
import re
import sys

import yaml

STYLES = {"'": "single", '"': "double", "|": "literal", ">": "folded"}


def documents(text):
    stack = [[]]
    anchors = set()
    for event in yaml.parse(text, Loader=yaml.CLoader):
        if isinstance(event, yaml.DocumentStartEvent):
            anchors.clear()
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                return None
            stack[-1].append(["alias", event.anchor])
        elif isinstance(event, yaml.NodeEvent):
            anchors.add(event.anchor)
            node = [re.sub(r"^(.*:(str|map|seq)|!)$", "", event.tag or ""), event.anchor or ""]
            stack[-1].append(node)
            if isinstance(event, yaml.ScalarEvent):
                node += [STYLES.get(event.style, "plain"), event.value]
            else:
                node += ["mapping" if isinstance(event, yaml.MappingStartEvent) else "sequence", []]
                stack.append(node[-1])
        elif isinstance(event, yaml.CollectionEndEvent):
            stack.pop()
    return stack[0]


def read(text):
    try:
        return documents(text)
    except (yaml.YAMLError, UnicodeError):
        return None


json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)
