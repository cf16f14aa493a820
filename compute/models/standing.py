"""What is known of how well a fitted model matched its records."""

from dataclasses import dataclass

from data.messages import Message
from data.models.formats import CareModel, Grade

# A fit was poor with fewer stays than the first that had ended, and not good below the second.
FEWEST_STAYS, ENOUGH_STAYS = 30, 100


@dataclass(frozen=True)
class Standing:
    """A file before version 4 has no `grade`. Its number of stays still shows the `best` one."""

    grade: Grade | None
    best: Grade
    stays: int

    @classmethod
    def of(cls, file: CareModel) -> "Standing":
        """Of a model file."""
        stays = file.stays or file.people
        best: Grade = (
            "poor" if stays < FEWEST_STAYS else "caution" if stays < ENOUGH_STAYS else "good"
        )
        return cls(file.grade, file.grade or best, stays)

    @property
    def is_weak(self) -> bool:
        """Whether it is known not to be good."""
        return self.best != "good"

    def sentence(self, name: str) -> Message:
        """For a model of this name."""
        said = {"name": name, "stays": self.stays}
        if self.best == "poor":
            return Message(
                "The model “{name}” ({stays} {stays:stay|stays}) is not good enough to plan with.",
                **said,
            )
        if self.grade == "caution":
            return Message(
                "The model “{name}” ({stays} {stays:stay|stays}) can be used only with care.",
                **said,
            )
        if self.grade == "good":
            return Message(
                "The model “{name}” ({stays} {stays:stay|stays}) is good enough to plan with.",
                **said,
            )
        if self.is_weak:
            return Message(
                "The model “{name}” was saved without its verdict, but with only {stays} "
                "{stays:stay|stays} it cannot have been good.",
                **said,
            )
        return Message(
            "The model “{name}” ({stays} {stays:stay|stays}) was saved without its verdict, so "
            "how well it fits is not known.",
            **said,
        )
