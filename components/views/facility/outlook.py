"""A home's projection, its bands and its baseline, as the page words them."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from components import settings_text
from components.charts import Frame
from components.settings_text import Assumption
from components.translation import Texts, about, large_chf, last_digit, number, signed, t
from components.views.facility import wording
from components.views.facility.answer import answer, count, parts
from components.views.facility.caveats import caveats
from components.views.facility.view import View
from components.views.resident.wording import beside_answer
from compute.facility import Projection, bands, project
from compute.facility.results import at_other_strength
from compute.facility.series import Series
from compute.markov import Floats
from data.residents.census import Census


class Outlook:
    """The numbers and words that the charts of one view share."""

    def __init__(self, view: View, census: Census | None) -> None:
        # Looking at a later year extends the horizon.
        self.view = view = view.but(years=max(view.years, view.year))
        pinned: Projection | None = None
        if base := view.baseline:
            same_people = census is not None and census.by_state == base.counts
            pinned = project(base, census if same_people else None)
        self.home = project(view, census, pinned)
        self.expected, self.bands = self.home.expected, bands(self.home)
        self.other_strength = at_other_strength(self.home, pinned)
        self.at, self.month, self.year = view.year - 1, 12 * view.year, view.calendar_year
        self.changed = wording.changed_keys(view, pinned.plan) if pinned else []
        self.baseline = pinned if self.changed else None  # only one that differs is drawn
        self.caveats = caveats(self.home, pinned)
        self._described, self._source = wording.describe(self.home), wording.source(view)

    def frame(
        self,
        title: str,
        shows: str,
        legend: Mapping[str, str],
        notes: Sequence[str] = (),
        glyphs: Mapping[str, str] | None = None,
    ) -> Frame:
        """The words around a chart."""
        return Frame(
            title,
            [shows, self._described],
            self._source,
            [*notes, *self._changes],
            self.caveats,
            legend,
            glyphs or {},
        )

    def band_note(self) -> str:
        """What a band is."""
        if self.view.model.uncertain:
            return t(
                "The range holds 8 in 10 of {futures} simulated futures. It shows chance and the "
                "uncertainty of the fit.",
                futures=self.bands.futures,
            )
        return t(
            "The range holds 8 in 10 of {futures} simulated futures. It shows chance, not the "
            "model’s uncertainty.",
            futures=self.bands.futures,
        )

    def texts(self) -> Texts:
        """The answer, the key figures and the caveats."""
        home, at, month = self.expected, self.at, self.month
        level, today = home.mean_level(month), home.mean_level(0)
        posts, qualified = home.posts[at], home.qualified(home.posts)[at]
        places = 1 if posts < 9.95 else last_digit(posts)
        return {
            "answer": answer(self.home, at, self.other_strength),
            "level": number(level, 1) if level else "–",
            "level-detail": t(
                "At the year’s end; today {level}", level=number(today, 1) if today else "–"
            ),
            "qualified": number(round(qualified, places), max(places, 0)),
            "qualified-detail": t(
                "Today {today}; other posts: {others}",
                today=count(home.qualified(home.monthly_posts)[0]),
                others=number(round(posts, places) - round(qualified, places), max(places, 0)),
            ),
            "freed": count(home.freed[at]),
            "freed-detail": self._beside(
                12 * self.view.residents / self.home.stay_today_months, lambda each: each.freed
            ),
            "posts": count(home.posts[at]),
            "posts-detail": self._beside(home.monthly_posts[0], lambda each: each.posts),
            "revenue": large_chf(home.revenue_chf["total"][at]),
            "revenue-detail": t(
                "With board; today {amount}",
                amount=large_chf(12 * home.monthly_revenue_chf["total"][0]),
            ),
            "caveats": beside_answer(self.caveats),
            "against": [*parts(self.home, at), *self._against()],
        }

    def assumptions(self) -> list[Assumption]:
        """The settings in force, and those in which the baseline differs."""
        keys = [*wording.keys_in_force(self.view), "from", "year"]
        words = wording.in_words(self.home) | {"year": self.year}
        rows = settings_text.assumptions(self.view, keys, words)
        if base := self.baseline:
            theirs = settings_text.assumptions(base.plan, self.changed, wording.in_words(base))
            rows += settings_text.of(t("pinned::Baseline"), theirs)
        return rows

    @staticmethod
    def heavy_share(home: Series, month: int) -> float:
        """The share of residents in C or D."""
        return float(home.residents[month, 2:].sum() / (home.occupied[month] or 1))

    def _beside(self, today: float, series: Callable[[Series], Floats]) -> str:
        low, high = self.bands.of(series)[:, self.at]
        return t(
            "Today {today}; 80% range: {low}–{high}",
            today=count(today),
            low=about(low),
            high=about(high),
        )

    @cached_property
    def _changes(self) -> list[str]:
        if not (base := self.baseline):
            return []
        words = wording.in_words(self.home), wording.in_words(base)
        changes = settings_text.differences(self.view, base.plan, self.changed, words)
        return [t("Changed from the baseline: {changes}.", changes="; ".join(changes))]

    def _against(self) -> list[str]:
        if not self.view.pinned:
            return []
        if not self.baseline:
            return [t("The baseline is pinned. Change a setting to see its effect against it.")]
        now, then, at = self.expected, self.baseline.expected, self.at
        revenue = now.revenue_chf["total"][at] - then.revenue_chf["total"][at]
        effect = t(
            "Against the baseline in {year}: residents {residents}, admissions {admissions}, "
            "nursing posts {posts}, revenue {sign}{revenue}.",
            year=self.year,
            residents=signed(number(now.occupied[self.month] - then.occupied[self.month])),
            admissions=signed(count(now.admissions[at] - then.admissions[at])),
            posts=signed(count(now.posts[at] - then.posts[at])),
            sign=signed(number(revenue))[0].strip("0"),
            revenue=large_chf(abs(revenue)),
        )
        return [*self._changes, effect]
