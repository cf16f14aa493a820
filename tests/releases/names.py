"""Names with their arguments, as the lines of a `names.txt`.

A line is `module:name` or `module:Class.member`, and then the arguments. One that ends in `=` has
a default, and those after `*` are given by keyword only.
"""

import ast
import dataclasses
import inspect
from functools import cached_property
from importlib import import_module
from pathlib import Path

MEMBERS = (property, cached_property, classmethod, staticmethod)


def modules_in(root, folder):
    for path in sorted((root / folder).rglob("*.py")):
        yield ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")


def defined_in(module):
    """What a module's own source binds, and what it exports."""
    names = [*vars(module).get("__all__", ())]
    for node in ast.parse(Path(module.__file__).read_text("utf-8")).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            bound = [each for target in targets for each in ast.walk(target)]
            names += [each.id for each in bound if isinstance(each, ast.Name)]
    return [name for name in dict.fromkeys(names) if not name.startswith("_")]


def arguments_of(value):
    if hasattr(value, "model_fields"):
        fields = value.model_fields.items()
        return ["*", *(name + "=" * (not field.is_required()) for name, field in fields)]
    if not (inspect.isclass(value) or inspect.isroutine(value) or hasattr(value, "__wrapped__")):
        return []
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return []
    words = []
    for each in parameters:
        if each.kind is each.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            words.append(each.name + "=" * (each.default is not each.empty))
    return words


def members_of(kind):
    """Fields, methods and properties that a class itself defines."""
    own = [
        name
        for name, value in vars(kind).items()
        if inspect.isfunction(value) or isinstance(value, MEMBERS)
    ]
    is_record = dataclasses.is_dataclass(kind) or hasattr(kind, "model_fields")
    fields = inspect.get_annotations(kind) if is_record or not issubclass(kind, dict) else ()
    return [name for name in dict.fromkeys([*fields, *own]) if not name.startswith("_")]


def lines_of(module_name, names=None):
    module = import_module(module_name)
    for name in defined_in(module) if names is None else names:
        value = getattr(module, name)
        yield " ".join([f"{module_name}:{name}", *arguments_of(value)])
        if inspect.isclass(value) and (names is not None or value.__module__ == module_name):
            for member in members_of(value):
                method = getattr(value, member, None)
                arguments = arguments_of(method) if inspect.isroutine(method) else []
                yield " ".join([f"{module_name}:{name}.{member}", *arguments])
