"""Settings as a caller writes them: `insurer_rate=9` in Python, `--insurer-rate 9` in a shell."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from components.translation import t
from compute.settings import Choice, Number, Numbers, Spec
from data.messages import InputError, Message

# From a key and its value, or None for a switch, to what a message tells the caller to write.
Spelling = Callable[[str, str | None], str]


def keyword(key: str) -> str:
    """A setting's key in Python."""
    return key.replace("-", "_")


def in_python(key: str, value: str | None) -> str:
    """Such as `mix="own"` or `skip_bad_rows=True`."""
    return f"{keyword(key)}=True" if value is None else f'{keyword(key)}="{value}"'


def in_shell(key: str, value: str | None) -> str:
    """Such as `--mix own` or `--skip-bad-rows`."""
    return f"--{key}" if value is None else f"--{key} {value}"


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Puts a keyword in front of what is wrong with its value."""
    try:
        yield
    except InputError as error:
        raise InputError(Message("{name}: {value}", name=name, value=error.message)) from None


def explained(spec: Spec, default: object) -> str:
    """A setting's line of help: its label, its unit and bounds or its options, and its default."""
    about: dict[str, object] = {"label": spec.label, "default": spec.write(default) or t("none")}
    if isinstance(spec, Choice):
        return t("{label}: {options}. Default: {default}.", options=list(spec.options), **about)
    if isinstance(spec, Number):
        about |= {"low": spec.show(spec.low), "high": spec.show(spec.high), "unit": spec.unit}
        if spec.follows and spec.unit is None:
            return t("{label}, {low} to {high}. {sentence}", sentence=spec.follows, **about)
        if spec.follows:
            return t(
                "{label} ({unit}), {low} to {high}. {sentence}", sentence=spec.follows, **about
            )
        if spec.unit is None:
            return t("{label}, {low} to {high}. Default: {default}.", **about)
        return t("{label} ({unit}), {low} to {high}. Default: {default}.", **about)
    if isinstance(spec, Numbers):
        return t("{label}: a number each for {names}.", label=spec.label, names=list(spec.names))
    if spec.written_as:
        return t(
            "{label}, such as {example}. Default: {default}.", example=spec.written_as, **about
        )
    about["label"] = t(spec.label).removesuffix("?")
    return t("{label}. Default: {default}.", **about)
