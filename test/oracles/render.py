# Renders templates with Jinja, as render.go does with Go. With the argument "ansible", trim_blocks is on.
import json
import sys

import jinja2

environment = jinja2.Environment(trim_blocks=sys.argv[1:] == ["ansible"], keep_trailing_newline=True)
environment.filters["nindent"] = lambda text, width: ("\n" + text).replace("\n", "\n" + " " * width)
given = json.load(sys.stdin)


def outputs(source):
    try:
        template = environment.from_string(source)
        return [template.render(data) for data in given["data"]]
    except jinja2.TemplateError:
        return [None for _ in given["data"]]


json.dump([outputs(source) for source in given["templates"]], sys.stdout)
