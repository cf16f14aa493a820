"""A published figure beside the one that Carecast computes."""

from dataclasses import dataclass

from data.messages import Message

KINDS = {
    "fitted": Message("Fitted"),
    "held out": Message("Held out"),
    "observed": Message("Observed"),
    "other forecast": Message("Other forecast"),
    "by construction": Message("By construction"),
}


@dataclass(frozen=True)
class Check:
    """One comparison. For a whole table, it is the cell that the model misses most.

    `kind` says how much agreement proves: the model was fitted to the figure, or never saw it
    (held out, observed), or cannot miss it. A comparison with real residents has no tolerance;
    it is reported with its `reason` and never tuned away.
    """

    model: str
    what: Message
    kind: str
    published: float
    computed: float
    tolerance: float | None = None
    reason: Message | None = None

    @property
    def passed(self) -> bool | None:
        """Whether the figures agree within the tolerance, or None without one."""
        if self.tolerance is None:
            return None
        return bool(abs(self.computed - self.published) <= self.tolerance)
