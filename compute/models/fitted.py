"""A model that was fitted to a user's records, as a resident model."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import compress, product

import numpy as np

from compute.markov import Floats
from compute.markov.elimination import reachable
from compute.markov.units import Mask
from compute.models.interface import Person, ResidentModel, Withheld
from compute.models.standing import Standing
from compute.models.states import CARE_STATES, LEFT, TWELVE_LEVELS, Move
from data.care import ALL_PROFILES
from data.genders import GENDERS
from data.messages import InputError, Message
from data.models.formats import CareModel, Covariate
from data.models.names import term_name
from data.residents.census import OLDEST, YOUNGEST

SEED = 95
LOG_RATES = (-20.0, 16.0)  # per year: never, and within seconds
# Per year. Where a fit with nothing to go on stops beyond these, nobody would leave a state, or
# everybody would die on reaching it.
SLOWEST_EXIT, FASTEST_DEATH = 0.1, 100
NEVER, INSTANT = 1e-3, 100  # per year
FREE = 0.1  # a log rate that moves by more along a flat direction has no estimate
LAST_AGE = 110  # beyond it, rates no longer change
HOME_AGES = range(YOUNGEST, OLDEST + 1, 5)


class FittedModel(ResidentModel):
    """A model file, and `values` for some of its covariates. The others take their usual one.

    Its states are A to D or the twelve levels, death and leaving, as far as the records held them.
    """

    uncertain = True

    def __init__(self, file: CareModel, values: tuple[tuple[str, str | float], ...] = ()) -> None:
        self.file, self.values, self.id = file, values, file.id
        self._title, self.standing = file.name or file.id, Standing.of(file)
        self.name = Message("{name}", name=self._title)
        self.source = Message(
            "“{name}”, fitted to {count} {count:resident|residents}",
            name=self._title,
            count=file.people,
        )
        states = TWELVE_LEVELS if file.by_level else CARE_STATES
        self.states = states.with_exit(LEFT) if file.leaving else states
        self.traits = frozenset(each.role for each in file.covariates if each.role)
        self.covariates = tuple(
            each for each in file.covariates if not (each.role or each.schedule)
        )
        self.ages = any(each.advances for each in file.covariates)
        years = {start for each in file.covariates for start, _ in each.schedule}
        years |= {*range(LAST_AGE - YOUNGEST if self.ages else 1)}
        self.phase_starts = tuple(sorted({round(12.0 * start, 8) for start in years}))
        self._living = [state.name for state in self.states.living]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FittedModel) and (self.id, self.values) == (other.id, other.values)

    def __hash__(self) -> int:
        return hash((self.id, self.values))

    def __repr__(self) -> str:
        return f"FittedModel({self.id!r}, {self.values!r})"

    def but(self, name: str, value: str | float) -> "FittedModel":
        return FittedModel(self.file, tuple(sorted((dict(self.values) | {name: value}).items())))

    @property
    def fingerprint(self) -> str:
        return self.id

    @property
    def holds(self) -> Mask:
        return np.array([name in self.file.states for name in self._living])

    def entry_shares(self, gender: str) -> Floats:
        shares = dict(zip(self.file.states, self.file.entry_shares, strict=True))
        return np.array([[shares.get(name, 0.0) for name in self._living]])

    @property
    def entry_genders(self) -> Mapping[str, float]:
        if (gender := self._with_role("gender")) is None or gender.women is None:
            return super().entry_genders
        shares = {"female": gender.women, "male": 1 - gender.women}
        return {name: share + self.unseen_share for name, share in shares.items()}

    @property
    def entry_ages(self) -> Mapping[int, float]:
        if (age := self._with_role("age")) is None:
            return super().entry_ages
        return Counter(min(max(round(each), YOUNGEST), OLDEST) for each in age.typical)

    def rates(self, people: Sequence[Person], draws: int = 0) -> Floats:
        return self._rates(self._design(people)[0], draws)

    def rates_by_phase(self, people: Sequence[Person], draws: int = 0) -> Floats:
        design = self._design(people)
        rates = self._rates(np.concatenate(design), draws)
        return np.stack(np.split(rates, len(design), -3))

    def require_estimates(self, people: Sequence[Person], starts: Floats) -> None:
        design = self._design(people)
        rates, lost = self._by_move(design), self._without_estimate(design)
        # Rates that come out as never, or as at once, say what the records showed.
        doubtful = lost & self._has_lost_effect() & (rates > NEVER)
        doubtful &= ~(self._between_states() & (rates > INSTANT))
        matrices, open_moves = self._matrices(rates), self._matrices(doubtful)
        stuck = self._matrices(lost & self._has_lost_effect()).any(-1) & ~(matrices > NEVER).any(-1)
        there, unknown = self.states.start(starts) > NEVER / 1e3, np.zeros(len(self.states.names))
        for phase, its, trapped in zip(matrices, open_moves, np.asarray(stuck), strict=True):
            there = reachable(phase * (phase > NEVER), there)
            unknown += (there & (its.any(-1) | trapped)).any(0)
        if unknown.any():
            values = [f"{it.name}={self.value(it)}" for it in self.covariates if it.categories]
            raise Withheld(
                Message(
                    "No figure is given: the records of “{name}” cannot tell what becomes of such "
                    "residents ({values}) in these states or levels: {states}.",
                    name=self._title,
                    values=values or [term_name(each.name) for each in self.file.covariates],
                    states=[*compress(self.states.names, unknown)],
                )
            )

    def require_gender(self) -> None:
        """Refuse to pass over a gender where the model has one, in codes that nobody explained."""
        from data.assessments import is_gender  # only now: it brings the whole table reader

        for each in self.covariates if self.file.version >= 3 else ():
            if is_gender(each.name) and each.name not in dict(self.values):
                raise InputError(
                    Message(
                        "The model does not know which code of “{name}” is male. Fit it again with "
                        "an answer such as --answer male=1, or give the code as {option}.",
                        name=each.name,
                        option=f'--model "{self.id};{each.name}=1"',
                    )
                )

    def unknown_exits(self, people: Sequence[Person]) -> Mask:
        """As (people, living states): no way out has an estimate, and the stand-ins are absurd."""
        return self._unknown_exits(self._design(people)[0])

    def _rates(self, design: Floats, draws: int) -> Floats:
        """A state in `unknown_exits` takes the rates of the nearest other one."""
        estimates = np.array(self.file.estimates)
        if draws:
            variances, directions = np.linalg.eigh(np.array(self.file.covariance))
            root = directions * np.sqrt(np.maximum(variances, 0)) @ directions.T
            noise = np.random.default_rng(SEED).standard_normal((draws, estimates.size)) @ root
            estimates = estimates + noise.reshape(draws, *estimates.shape)
        rates = self._matrices(np.exp(np.clip(design @ estimates, *LOG_RATES)))
        unknown, levels = self._unknown_exits(design), self.states.levels
        rows = np.flatnonzero(self.states.is_living)
        for person, state in np.argwhere(unknown):
            known = np.flatnonzero(self.holds & ~unknown[person])
            borrower, lender = rows[[state, known[abs(levels[known] - levels[state]).argmin()]]]
            exits = rates[..., person, lender, :].copy()
            exits[..., [borrower, lender]] = exits[..., [lender, borrower]]
            rates[..., person, borrower, :] = exits
        return rates

    def _unknown_exits(self, design: Floats) -> Mask:
        if not self.file.undetermined:
            return np.zeros((len(design), len(self._living)), bool)
        estimated = self._matrices(~self._without_estimate(design))
        rates = self._matrices(self._by_move(design))
        dying = (rates * self.states.masks[Move.DEATH]).sum(-1)
        absurd = (rates.sum(-1) < SLOWEST_EXIT) | (dying > FASTEST_DEATH)
        unknown = self.holds & (absurd & ~estimated.any(-1))[:, self.states.is_living]
        return np.asarray(unknown & (self.holds & ~unknown).any(-1, keepdims=True))

    def _by_move(self, design: Floats) -> Floats:
        return np.asarray(np.exp(np.clip(design @ np.array(self.file.estimates), *LOG_RATES)))

    def _undetermined(self) -> Mask:
        shape = np.shape(self.file.estimates)
        return np.isin(np.arange(np.prod(shape)), self.file.undetermined).reshape(shape)

    def _without_estimate(self, design: Floats) -> Mask:
        """As (..., moves). Before version 3, a file says only which parameters have none."""
        if not self.file.flat:
            return np.asarray((design != 0) @ self._undetermined())
        flat = np.reshape(self.file.flat, (-1, *np.shape(self.file.estimates)))
        return np.asarray(np.linalg.norm(np.tensordot(design, flat, (-1, 1)), axis=-2) > FREE)

    def _has_lost_effect(self) -> Mask:
        """By move. Files before version 3 keep giving the figures that they gave."""
        return np.asarray(self._undetermined()[1:].any(0) & (self.file.version >= 3))

    def _between_states(self) -> Mask:
        return np.array([target in self.file.states for _, target in self.file.moves])

    def caveats(self, entry_age: float | None = None) -> list[Message]:
        name, standing = self._title, Standing.of(self.file)
        lines = [standing.sentence(name)] * standing.is_weak
        if self.file.simulated:
            lines.append(
                Message(
                    "“{name}” is fitted to simulated data. It describes no real place.", name=name
                )
            )
        ages = HOME_AGES if entry_age is None else [entry_age]
        people = [Person(ALL_PROFILES, *each) for each in product(GENDERS, ages)]
        design = self._design(people)
        lost = self._without_estimate(design)
        if self.file.version >= 3:  # the others are withheld, or say what the records showed
            lost &= ~self._has_lost_effect() & (self._by_move(design) > NEVER)
        if lost.any():
            lines.append(
                Message(
                    "Some parameters of “{name}” have no finite estimate. They stay where the fit "
                    "stopped, and the intervals leave them out.",
                    name=name,
                )
            )
        if lacking := [*compress(self._living, ~self.holds)]:
            lines.append(
                Message(
                    "The records of “{name}” lack these states or levels: {states}. Whoever starts "
                    "there is modelled from the nearest.",
                    name=name,
                    states=lacking,
                )
            )
        if unknown := [*compress(self._living, self.unknown_exits(people).any(0).flat)]:
            lines.append(
                Message(
                    "For some residents, the records of “{name}” show no way out of these states "
                    "or levels: {states}. The rates of the nearest other one are assumed.",
                    name=name,
                    states=unknown,
                )
            )
        for each in self.file.covariates:
            if each.changes:
                lines.append(
                    Message(
                        "“{name}” changed within the recorded stays, but here it keeps one value.",
                        name=term_name(each.name),
                    )
                )
            if each.schedule:
                continue
            value = entry_age if each.role == "age" else None if each.role else self.value(each)
            low, high = each.typical[0], each.typical[-1]
            if isinstance(value, int | float) and abs(value - (low + high) / 2) > high - low > 0:
                lines.append(
                    Message(
                        "“{name}” is far from the fitted records’, so this is extrapolated.",
                        name=term_name(each.name),
                    )
                )
        return lines

    def horizon_caveats(self, months: float) -> list[Message]:
        years = self.file.followed_years
        beyond = Message(
            "Few records run past {years} {years:year|years}; beyond that, this is extrapolated.",
            years=years,
        )
        return [beyond] if months > 12 * years else []

    def _with_role(self, role: str) -> Covariate | None:
        return next((each for each in reversed(self.file.covariates) if each.role == role), None)

    def _matrices(self, by_move: Floats | Mask) -> Floats:
        """(..., the file's moves) as (..., states, states). All ways of leaving add up."""
        file, n = self.file, len(self.states.names)
        places = {name: at for at, name in enumerate(self._living)}
        places |= {str(file.death): len(self._living)} | dict.fromkeys(file.leaving, n - 1)
        matrices = np.zeros((*by_move.shape[:-1], n, n))
        for at, (origin, target) in enumerate(file.moves):
            matrices[..., places[origin], places[target]] += by_move[..., at]
        return matrices

    def _design(self, people: Sequence[Person]) -> Floats:
        """As (phases, people, terms)."""
        years = np.divide(self.phase_starts, 12)
        rows = np.tile(np.array([self._row(person) for person in people]), (years.size, 1, 1))
        first = 1
        for each in self.file.covariates:
            if each.schedule:
                rows[..., first : first + len(each.terms)] = each.scheduled(years)[:, None]
            if each.advances:  # as it was recorded, on average, during each year
                older = np.floor(years + 1e-9)[:, None] + 0.5 - each.lag_years
                rows[..., first] = np.minimum(rows[..., first] + older, LAST_AGE)
            first += len(each.terms)
        return rows

    def _row(self, person: Person) -> list[float]:
        row = [1.0]
        for each in self.file.covariates:
            value = person.entry_age if each.role == "age" else self.value(each)
            row += each.values(each.genders[person.gender == "male"] if each.genders else value)
        return row
