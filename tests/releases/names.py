"""Names with their arguments, as the lines of a `names.txt`.

A line is `module:name` or `module:Class.member`, and then the arguments. One that ends in `=` has
a default, and those after `*` are given by keyword only. `api` stands for `carecast`.

`python -m tests.releases.names` pins the public names that are new, for the next release.
"""

import ast
import inspect
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "tests/fixtures"
NEXT = FIXTURES / "next-release/names.txt"
FOLDERS = ("api", "compute", "data")
MEMBERS = (property, cached_property, classmethod, staticmethod)


def packages():
    """Each package of `FOLDERS`, with the `__all__` of its source, or None if it has none.

    An imported package's `__all__` also holds the names that have left it.
    """
    found = {}
    for path in sorted(each for name in FOLDERS for each in (ROOT / name).rglob("__init__.py")):
        package = ".".join(path.parent.relative_to(ROOT).parts)
        found[package] = None
        for node in ast.parse(path.read_text("utf-8")).body:
            if isinstance(node, ast.Assign | ast.AnnAssign):
                target = node.targets[0] if isinstance(node, ast.Assign) else node.target
                if ast.unparse(target) == "__all__":
                    found[package] = ast.literal_eval(node.value)
    return found | {"api": imported("api").__all__}  # it follows from the registry


def public():
    """The public names, as `package:name`."""
    return [f"{package}:{name}" for package, names in packages().items() for name in names or ()]


def files():
    return sorted([*FIXTURES.glob("release-*/names.txt"), *[NEXT] * NEXT.exists()])


def unpinned():
    lines = (line for file in files() for line in file.read_text("utf-8").splitlines())
    pinned = {line.partition(" ")[0] for line in lines}
    return [path for path in public() if path not in pinned]


def imported(path):
    """What `from module import name` gives, or the module itself without a name."""
    module, _, name = path.partition(":")
    found = __import__(module, fromlist=[name or "__name__"])
    return getattr(found, name) if name else found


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
    """The fields, methods and properties that a class has from Carecast's own source."""
    names = []
    for each in reversed(kind.__mro__):
        if (ROOT / each.__module__.partition(".")[0]).is_dir():
            names += inspect.get_annotations(each) if not issubclass(kind, dict) else ()
            names += [
                name
                for name, value in vars(each).items()
                if inspect.isfunction(value) or isinstance(value, MEMBERS)
            ]
    return [name for name in dict.fromkeys(names) if not name.startswith("_")]


def lines_of(paths):
    for path in paths:
        value = imported(path)
        yield " ".join([path, *arguments_of(value)])
        for member in members_of(value) if inspect.isclass(value) else ():
            method = getattr(value, member, None)
            arguments = arguments_of(method) if inspect.isroutine(method) else []
            yield " ".join([f"{path}.{member}", *arguments])


def pin_the_new():
    """Append the public names that no file pins, and give their lines."""
    if lines := [*lines_of(unpinned())]:
        NEXT.parent.mkdir(exist_ok=True)
        with NEXT.open("a", encoding="utf-8", newline="\n") as file:
            file.writelines(f"{line}\n" for line in lines)
    return lines


if __name__ == "__main__":
    print("\n".join(pin_the_new()) or "Every public name is pinned.")
