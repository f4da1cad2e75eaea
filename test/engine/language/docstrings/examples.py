"""The examples in the docstrings of the installed Polars. As a program, it prints those whose name fits a pattern."""
import ast, doctest, json, pathlib, re, sys

import polars

IGNORE_RESULT = doctest.register_optionflag("IGNORE_RESULT")


def documented(node, name):
    for child in ast.iter_child_nodes(node):
        if isinstance(child, (ast.FunctionDef, ast.ClassDef)):
            yield f"{name}.{child.name}", ast.get_docstring(child) or ""
            yield from documented(child, f"{name}.{child.name}")


def examples():
    package = pathlib.Path(polars.__file__).parent
    for file in sorted(package.rglob("*.py")):
        module = ".".join(file.relative_to(package).with_suffix("").parts)
        for name, docstring in documented(ast.parse(file.read_text(encoding="utf8")), module):
            found = doctest.DocTestParser().get_examples(docstring)
            statements = [
                {"code": one.source, "raises": one.exc_msg is not None, "anyOrder": IGNORE_RESULT in one.options}
                for one in found
                if doctest.SKIP not in one.options
            ]
            code = "".join(one["code"] for one in statements)
            needs_server = "://" in code and re.search(r"read_|scan_|write_|sink_|connect|engine", code)
            if found:
                yield {"name": name, "module": f"polars.{module}", "statements": [] if needs_server else statements}


if __name__ == "__main__":
    json.dump([one for one in examples() if re.search(sys.argv[1], one["name"])], sys.stdout)
