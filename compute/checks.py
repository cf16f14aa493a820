"""A published figure beside the one that Carecast computes."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from data.messages import Message

KINDS = {
    "fitted": Message("Fitted"),
    "held out": Message("Held out"),
    "backtest": Message("Backtest"),
    "by construction": Message("True by construction"),
    "known disagreement": Message("Known disagreement"),
}


@dataclass(frozen=True)
class Check:
    """One comparison. For a whole table, it is the cell that the model misses most.

    `kind` says how much agreement proves: the model was fitted to the figure, or never saw it
    (held out), or cannot miss it. A backtest and a known disagreement have no tolerance; they
    are reported with their `reason` and never tuned away.
    """

    model: str
    what: Message
    kind: str
    published: float
    computed: float
    tolerance: float | None = None
    reason: Message | None = None

    @classmethod
    def worst(
        cls,
        model: str,
        what: Message,
        kind: str,
        published: ArrayLike,
        computed: ArrayLike,
        tolerance: float,
    ) -> Self:
        """The check of a whole table."""
        printed, ours = np.ravel(published).astype(float), np.ravel(computed).astype(float)
        at = np.abs(ours - printed).argmax()
        what = Message("{what}, worst of {count}", what=what, count=printed.size)
        return cls(model, what, kind, float(printed[at]), float(ours[at]), tolerance)

    @property
    def miss(self) -> float:
        """As a share of the published figure. Where that is 0, the check is an error in percent."""
        return self.computed / self.published - 1 if self.published else self.computed / 100

    @property
    def passed(self) -> bool | None:
        """Whether the figures agree within the tolerance, or None without one."""
        if self.tolerance is None:
            return None
        return bool(abs(self.computed - self.published) <= self.tolerance)
