"""For each file of this interpreter's library that it compiles, print what tokenize and ast see. Runs on 2.7 and 3."""

import ast
import codecs
import io
import json
import os
import sys
import tokenize
import warnings

DEFINITIONS = ("ClassDef", "FunctionDef", "AsyncFunctionDef")


def definitions(node, path=""):
    for child in ast.iter_child_nodes(node):
        is_definition = type(child).__name__ in DEFINITIONS
        if is_definition:
            yield path + child.name
        for name in definitions(child, path + child.name + "." if is_definition else path):
            yield name


def describe(source):
    compile(source, "source", "exec", dont_inherit=True)
    tokens = list((tokenize.generate_tokens if sys.version_info[0] == 2 else tokenize.tokenize)(io.BytesIO(source.replace(codecs.BOM_UTF8, b"", 1)).readline))
    starts, is_first = [], True
    for kind, _, (line, _), _, _ in tokens:
        name = tokenize.tok_name[kind]
        if name == "NEWLINE":
            is_first = True
        elif is_first and name not in ("COMMENT", "NL", "INDENT", "DEDENT", "ENCODING", "ENDMARKER"):
            starts.append(line)
            is_first = False
    comments = [token[2][0] for token in tokens if token[0] == tokenize.COMMENT]
    return {"lines": starts, "comments": comments, "definitions": sorted(definitions(ast.parse(source)))}


warnings.simplefilter("ignore")
for folder, _, names in os.walk(os.path.dirname(os.__file__)):
    for path in [os.path.join(folder, name) for name in names if name.endswith(".py") and "site-packages" not in folder]:
        try:
            with open(path, "rb") as file:
                print(json.dumps(dict(describe(file.read()), path=path)))
        except (SyntaxError, ValueError):
            pass
