"""`make translations`: brings the catalogues in line with the sentences in the source."""

import ast
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "data/translations"
SOURCES = (
    "data",
    "compute",
    "components",
    "questions",
    "pages",
    "server",
    "api",
    "commands",
    "app.py",
    "cli.py",
)
LANGUAGES = ("de", "fr", "it")
HEADER = r"""# Model-made; awaiting a native speaker.
msgid ""
msgstr ""
"Language: {}_CH\n"
"Content-Type: text/plain; charset=utf-8\n"

"""


def sentences():
    """The files of each sentence that is passed to `t` or `Message`, f-strings included."""
    found = {}
    for source in map(ROOT.joinpath, SOURCES):
        for path in [source] if source.is_file() else sorted(source.rglob("*.py")):
            calls = [
                node
                for node in ast.walk(ast.parse(path.read_text("utf-8")))
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("t", "Message")
            ]
            for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
                if call.args and isinstance(call.args[0], ast.Constant):
                    found.setdefault(call.args[0].value, {})[path.relative_to(ROOT).as_posix()] = (
                        None
                    )
    return found


def read(language):
    with (FOLDER / f"{language}.po").open("rb") as file:
        return read_po(file)


def update(language):
    path = FOLDER / f"{language}.po"
    known = {each.id: each.string for each in read(language)} if path.exists() else {}
    catalogue = Catalog(f"{language}_CH", fuzzy=False)
    for sentence, files in sentences().items():
        catalogue.add(
            sentence, known.get(sentence, ""), [(file, None) for file in [*files][:2]]
        ).flags.clear()
    with path.open("wb") as file:
        file.write(HEADER.format(language).encode())
        write_po(file, catalogue, width=0, omit_header=True)
    print(f"{path.name}: {sum(not each.string for each in catalogue if each.id)} to translate")


if __name__ == "__main__":
    for language in LANGUAGES:
        update(language)
