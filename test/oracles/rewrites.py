"""Reads a JSON list of texts. For each, prints PyYAML's dump of it, and whether that loads as the same data."""
import json
import sys

import yaml


class Loader(yaml.CSafeLoader):
    """Takes a value with a custom tag for the value alone, as many scripts do."""


def untagged(loader, _, node):
    if isinstance(node, yaml.ScalarNode):
        return loader.construct_scalar(node)
    if isinstance(node, yaml.SequenceNode):
        return loader.construct_sequence(node, deep=True)
    return loader.construct_mapping(node, deep=True)


Loader.add_multi_constructor("!", untagged)


def rewritten(text):
    data = list(yaml.load_all(text, Loader))
    output = yaml.dump_all(data, Dumper=yaml.CSafeDumper)
    return {"output": output, "altered": list(yaml.load_all(output, Loader)) != data}


json.dump([rewritten(text) for text in json.load(sys.stdin)], sys.stdout)
