"""The examples of the Python guide."""

import re
from pathlib import Path

GUIDE = Path(__file__).parent.parent / "docs/reference/python.md"


def script():
    """All its code blocks, as one program."""
    return "\n".join(re.findall(r"^```python\n(.*?)^```", GUIDE.read_text("utf-8"), re.S | re.M))


def check(printed):
    """What the program prints shows that it ran from its first example to its last."""
    assert printed.startswith("Woman, 84 at entry")
    assert re.search(r"# (age: .*)", script())[1] in printed
    assert "Model: our-homes" in printed
    assert "Model: Our homes" in printed
    assert float(printed.split()[-1]) > 0
