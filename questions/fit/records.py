"""What checked assessments show before any fit: their moves, and occupancy over time."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from components.charts import PERCENT, Axis, Band, Column, Frame, Line, Plot, Scale, kinds
from components.charts.series import Dash
from components.charts.style import ACCENT, SERIES_COLOURS
from components.translation import chf, exact_chf, number, percent, t
from compute.fitting.occupancy import Occupancy, observed
from compute.fitting.panel import Panel
from compute.fitting.setup import UNIT_NAMES
from compute.markov import Floats
from compute.markov.units import round_step
from compute.prices import Tariffs
from compute.progress import Progress
from data.messages import InputError, Message
from data.models.names import LEFT_NAME, move_name

MOST_STEPS, MOST_GROUPS = 60, len(SERIES_COLOURS)
SMALL_SHARES = 25  # percent; below, curves would lie flat on an axis up to 100
# By name: the (times, states) shares, their band, a colour and a dash.
Curves = Mapping[str, tuple[Floats, tuple[Floats, Floats] | None, str, Dash]]


class Description:
    """The numbers and words that the charts of one file share."""

    def __init__(self, panel: Panel, simulated: bool, progress: Progress) -> None:
        self.panel, self.simulated, self._progress = panel, simulated, progress
        # Up to where only one in twenty is still observed; in years, if the unit is known.
        self.scale, followed = panel.years, panel.followed[panel.timed]
        end = float(np.quantile(followed, 0.95) or followed.max()) * self.scale
        self.step = round_step(end / MOST_STEPS)
        self.times = (self.step * np.arange(math.ceil(end / self.step) + 1)).round(12)
        self.middle = len(self.times) // 20 * 10
        states = panel.states
        ways = [
            t("Left alive") if way == LEFT_NAME or not states.leaving[1:] else way
            for way in states.leaving
        ]
        # By their place among the shares.
        self.shown = dict(enumerate([*states.living, t("Died"), *ways]))
        if not states.death:
            del self.shown[len(states.living)]
        self.names = [*self.shown.values()]

    @cached_property
    def everyone(self) -> Occupancy:
        """Of all together."""
        return observed(self.panel, self.times / self.scale, None, self._progress)

    @cached_property
    def groups(self) -> dict[str, Occupancy]:
        """By the name of each group, with its size."""
        panel = self.panel
        present = [
            at for at in np.unique(panel.group[panel.entries[panel.timed]]).tolist() if at >= 0
        ]
        if not panel.groups:
            return {t("Everyone"): self.everyone}
        if not 0 < len(present) <= MOST_GROUPS:
            raise InputError(
                Message("Group by a column with 1 to {limit} different values.", limit=MOST_GROUPS)
            )
        found = {
            panel.groups[at]: observed(panel, self.times / self.scale, at, self._progress)
            for at in present
        }
        return {
            t("{name} ({number})", name=name, number=each.people): each
            for name, each in found.items()
        }

    def answer(self) -> str:
        """What there is."""
        panel = self.panel
        if panel.states.leaving:
            return t(
                "The records hold {stays} {stays:stay|stays} of {people} "
                "{people:person|people}. Of those stays, {deaths} {deaths:ends|end} in death "
                "and {left} in a discharge.",
                stays=panel.entries.size,
                people=panel.people,
                deaths=int(panel.transition_counts()[:, -2].sum()),
                left=int(panel.discharge_counts().sum()),
            )
        return t(
            "The records follow {people} {people:person|people} through {rows} observations, "
            "and {deaths} {deaths:dies|die}.",
            people=panel.people,
            rows=panel.person.size,
            deaths=int(panel.transition_counts()[:, -2].sum()),
        )

    def source(self) -> str:
        """For a chart's foot."""
        return t("Simulated example data") if self.simulated else t("Your records")

    def frame(self, title: str, shows: str, notes: Sequence[str] = ()) -> Frame:
        """The words around a chart."""
        who = t(
            "{source}: {people} {people:person|people}",
            source=self.source(),
            people=self.panel.people,
        )
        return Frame(title, [shows, who], self.source(), notes)

    def time_column(self) -> Column:
        """The times of every curve."""
        name = t("Years since entry") if self.panel.unit else t("Time since entry")
        decimals = min(max(1 - math.floor(math.log10(self.step)), 0), 10)
        return Column(name, self.times.tolist(), decimals, is_time=True)

    def counts(self) -> tuple[list[str], np.ndarray]:
        """What can follow an observation, and how often it does after each living state."""
        counts, left = self.panel.transition_counts(), self.panel.discharge_counts()
        counts[:, -1] -= left.sum(1)
        ways = self.names[len(self.names) - left.shape[1] :]
        names = [*self.panel.states.living, t("Died"), *ways, t("Alive")]
        return names, np.hstack([counts[:, :-1], left, counts[:, -1:]])

    def moves(self) -> Plot:
        """The table of observed transitions."""
        (targets, counts), living = self.counts(), list(self.panel.states.living)
        shown = [at for at in range(len(targets)) if at < len(living) or counts[:, at].any()]
        title = t(
            "From one observation to the next, {share} stay in their state",
            share=percent(np.trace(counts) / counts.sum()),
        )
        moved = counts[:, :-1] * (1 - np.eye(*counts[:, :-1].shape))
        if self.panel.intervals.held.all() and moved.any():
            origin, target = np.unravel_index(moved.argmax(), moved.shape)
            move = move_name(living[origin], self.panel.states.names[target])
            title = t("The most frequent move is {move}", move=move)
        return kinds.heat_map(
            self.frame(title, t("Pairs of observations, from the row’s state to the column’s")),
            Column(t("To"), [targets[at] for at in shown]),
            dict(zip(living, counts[:, shown].tolist(), strict=True)),
            [[number(count) for count in row] for row in counts[:, shown]],
            Scale(0, t("from"), falling=True),
        )

    def occupancy(self) -> Plot:
        """A panel for each state, with a curve and its band for each group."""
        curves: Curves = {
            name: (each.shares, each.band, colour, "solid")
            for (name, each), colour in zip(self.groups.items(), SERIES_COLOURS, strict=False)
        }
        gone = self.everyone.shares[self.middle, len(self.panel.states.living)]
        title = t(
            "By time {time}, {share} have died", time=self.times[self.middle], share=percent(gone)
        )
        if self.panel.unit:
            title = t(
                "By year {time}, {share} have died",
                time=self.times[self.middle],
                share=percent(gone),
            )
        if not self.panel.states.death:
            title = t("Share of residents in each care state")
        shows = t("Aalen–Johansen estimate of the share in each state, with 95% bands")
        return self.by_state(self.frame(title, shows, self.lag()), curves)

    def lag(self) -> list[str]:
        """The limit of occupancy that is observed in snapshots."""
        if self.panel.intervals.held.all():
            return []
        return [
            t("People count in the state last seen, so observed moves lag behind the real ones.")
        ]

    def by_state(self, frame: Frame, curves: Curves) -> Plot:
        """A panel for each state."""
        time = self.time_column()
        series: list[Line | Band] = []
        table: list[list[object]] = []
        for panel, (place, state) in enumerate(self.shown.items()):
            for name, (shares, band, colour, dash) in curves.items():
                y = (100 * shares[:, place]).tolist()
                series.append(Line(name, y, colour, dash, panel=panel))
                low, high = ([None] * len(y),) * 2
                if band:
                    low, high = ((100 * each[:, place]).tolist() for each in band)
                    series.append(Band("", low, high, colour=colour, sheer=True, panel=panel))
                table += [
                    [state, name, *row] for row in zip(time.values, y, low, high, strict=True)
                ]
        states, names, times, values, lows, highs = map(list, zip(*table, strict=True))
        columns = [
            Column(t("State"), states),
            Column(t("Group"), names),
            replace(time, values=times),
            Column(t("Share (%)"), values, 1, ACCENT),
            *kinds.interval(lows, highs).columns(1),
        ]
        living = len(self.panel.states.living)
        top = 100 * max(
            (band[1] if band else shares)[:, :living].max() for shares, band, *_ in curves.values()
        )
        plot = Plot(frame, Axis.of(time), series, PERCENT, columns, panels=self.names, height=130)
        if top >= SMALL_SHARES:
            return plot
        exits = dict.fromkeys(range(living, len(self.names)), Scale(1, "%", (0, 115), 50))
        frame = replace(
            frame, notes=[*frame.notes, *[t("Exits have their own scale.")] * bool(exits)]
        )
        return replace(plot, frame=frame, scale=Scale(1, "%", (0, 1.05 * top)), own_scales=exits)

    @property
    def priced(self) -> bool:
        """Whether the states have a tariff, and the times a unit."""
        return bool(self.panel.states.care_levels and self.panel.unit)

    def accrued(self, seen: Occupancy) -> Floats:
        """Up to each time: the insurer's cost in CHF if `priced`, and otherwise the time alive."""
        lived = self.scale * seen.time_in_state[:, : len(self.panel.states.living)]
        if not self.priced:
            return np.asarray(lived.sum(-1))
        return 365.25 * lived @ Tariffs().per_day(self.panel.states.care_levels)["insurer"]

    def cumulative(self) -> Plot:
        """What has `accrued`, by group."""
        series = [
            Line(name, self.accrued(each).tolist(), colour)
            for (name, each), colour in zip(self.groups.items(), SERIES_COLOURS, strict=False)
        ]
        total, end = float(self.accrued(self.everyone)[-1]), self.times[-1]
        if self.priced:
            title = t(
                "By year {time}, the insurer has paid {cost} a head", time=end, cost=chf(total)
            )
            shows = t(
                "Average cumulative cost in CHF, at {rate} a day per care level",
                rate=exact_chf(Tariffs().insurer_chf_per_level),
            )
        else:
            title = t(
                "Of the first {time}, people live {lived} on average",
                time=end,
                lived=number(total, 1),
            )
            shows = t(
                "Cumulative time alive. Only care states with a known unit of time have a cost."
            )
            shows = (
                t("{name} ({unit})", name=shows, unit=UNIT_NAMES["years"])
                if self.panel.unit
                else shows
            )
        axis, scale = Axis.of(self.time_column()), Scale(0 if self.priced else 2)
        return Plot(self.frame(title, shows), axis, series, scale, height=200)
