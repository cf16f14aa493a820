"""The covariates of a fit as columns, without those that say nothing of their own."""

import numpy as np

from compute.fitting.covariates import Indices, Variable
from compute.markov import Floats
from data.messages import Message, some
from data.models.formats import Covariate
from data.models.names import term_name
from data.reading.questions import Answers

COLLINEAR, NEARLY_COLLINEAR = 1e-10, 0.01  # the share of a term's variance that is its own


def design_of(
    variables: list[Variable], entries: Indices, opens: Indices, answers: Answers
) -> tuple[tuple[Covariate, ...], Floats, list[Message]]:
    """Those that are kept, their (intervals, terms) design, and what was found."""
    remarks, designs = [], []
    for variable in variables:
        first = variable.values[opens[0]]
        if any((variable.values[rows] != first).any() for rows in (opens[:1000], opens)):
            designs.append(variable.design(entries, opens, answers))
        else:
            remarks.append(
                Message(
                    "“{name}” is the same for everyone, and is left out.",
                    name=term_name(variable.name),
                )
            )
    terms = np.vstack([np.empty((0, opens.size)), *(columns.T for _, columns in designs)])
    correlation = np.atleast_2d(np.corrcoef(terms)) if designs else terms
    kept, used, end = list[Covariate](), list[int](), 0
    for covariate, columns in designs:
        its, end = [*range(end, end + columns.shape[1])], end + columns.shape[1]
        together = correlation[np.ix_(used + its, used + its)]
        own = np.abs(np.diag(np.linalg.qr(together, "r")))[-len(its) :].min()
        others = some([term_name(each.name) for each in kept], 8)
        if own < COLLINEAR:
            remarks.append(
                Message(
                    "“{name}” follows exactly from {others}, and is left out.",
                    name=term_name(covariate.name),
                    others=others,
                )
            )
            continue
        if own < NEARLY_COLLINEAR:
            remarks.append(
                Message(
                    "“{name}” nearly follows from {others}. It is kept, but their effects are "
                    "hard to tell apart.",
                    name=term_name(covariate.name),
                    others=others,
                )
            )
        if covariate.role and any(covariate.role == each.role for each in kept):
            plain = {"advances": False, "changes": covariate.changes or covariate.advances}
            update = dict.fromkeys(("role", "genders", "women")) | plain
            covariate = covariate.model_copy(update=update)
        if covariate.changes:
            remarks.append(
                Message(
                    "“{name}” changes within stays. The fit follows that, but a prediction holds "
                    "it at one value.",
                    name=term_name(covariate.name),
                )
            )
        kept.append(covariate)
        used += its
    return tuple(kept), (terms if len(used) == end else terms[used]).T, remarks
