"""A home's budget as a workbook to go on with. Months hold figures, and all sums are formulas."""

import io
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from components.exports.cells import fit_to_paper, write_cell, write_paragraph
from components.exports.spreadsheets import assumptions_sheet, heading_style
from components.translation import t
from compute import __version__
from compute.facility.budget import COSTS
from compute.facility.plan import MOST_YEARS
from compute.prices import PAYERS
from questions.answer import on_paper
from questions.facility import background
from questions.facility.answer import Facility
from questions.facility.budget import LINE_NAMES, TOTALS, limits

LINES = [*LINE_NAMES]
HEAD = 3  # the row of the headings, from 0
FIRST_LINE = 2  # the column of the months' first line, after year and month


def as_workbook(answer: Facility) -> bytes:
    """The years, the months, any business case, and what they rest on."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": t("The budget"), "comments": f"Carecast {__version__}"})
        years, months = (
            book.add_worksheet(t("sheet::Years")),
            book.add_worksheet(t("sheet::Months")),
        )
        styles = {
            "head": heading_style(book, {"align": "right"}),
            "label": heading_style(book, {}),
            "typed": book.add_format({"num_format": "#,##0", "font_color": "#1f5f8b"}),
            "sum": book.add_format({"num_format": "#,##0"}),
            "total": book.add_format({"num_format": "#,##0", "bold": True, "top": 1}),
        }
        hint = t("In CHF. Change the blue figures of a month, and the sums and the years follow.")
        for sheet in (years, months):
            write_cell(sheet, 0, 0, answer.describe(), book.add_format({"bold": True}))
            write_cell(sheet, 1, 0, hint, None)
            fit_to_paper(sheet)
        _years(years, months.name, answer, styles)
        _months(months, answer, styles)
        if answer.options:
            _cases(book, answer, styles)
        notes = on_paper([*answer.budget.basis(), *answer.caveats, *limits()])
        assumptions_sheet(book, background.assumptions(answer), notes, [answer.source])
    return file.getvalue()


def _formulas(cells: dict[str, str]) -> dict[str, str]:
    """Of the totals, given the cell of each line."""
    return {
        "revenue": f"=SUM({cells[PAYERS[0]]}:{cells[PAYERS[-1]]})",
        "cost": f"=SUM({cells[COSTS[0]]}:{cells[COSTS[-1]]})",
        "result": f"={cells['revenue']}-{cells['cost']}",
    }


def _years(sheet: Any, months: str, answer: Facility, styles: dict[str, Any]) -> None:
    lines = answer.budget.budget.years
    write_cell(sheet, HEAD, 0, t("Year"), styles["label"])
    for row, line in enumerate(LINES, HEAD + 1):
        write_cell(sheet, row, 0, t(LINE_NAMES[line]), styles["total" if line in TOTALS else "sum"])
    for at in range(answer.view.years):
        own = xl_col_to_name(at + 1)
        totals = _formulas({line: f"{own}{row}" for row, line in enumerate(LINES, HEAD + 2)})
        write_cell(sheet, HEAD, at + 1, answer.view.first_year + at, styles["head"])
        for index, line in enumerate(LINES):
            theirs = xl_col_to_name(FIRST_LINE + index)
            summed = f"=SUMIF('{months}'!$A:$A,{own}${HEAD + 1},'{months}'!${theirs}:${theirs})"
            style = styles["total" if line in TOTALS else "sum"]
            formula, value = totals.get(line, summed), float(lines[line][at])
            sheet.write_formula(HEAD + 1 + index, at + 1, formula, style, value)
    sheet.set_column(0, 0, 40)
    sheet.set_column(1, answer.view.years, 13)
    sheet.freeze_panes(HEAD + 1, 1)


def _months(sheet: Any, answer: Facility, styles: dict[str, Any]) -> None:
    lines = answer.budget.budget.months
    for column, name in enumerate([t("Year"), t("Month"), *map(t, LINE_NAMES.values())]):
        write_cell(sheet, HEAD, column, name, styles["head"])
    for month in range(12 * answer.view.years):
        row, columns = HEAD + 1 + month, [*enumerate(LINES, FIRST_LINE)]
        sheet.write_row(row, 0, [answer.view.first_year + month // 12, month % 12 + 1])
        totals = _formulas({line: f"{xl_col_to_name(at)}{row + 1}" for at, line in columns})
        for column, line in columns:
            if line in totals:
                sheet.write_formula(
                    row, column, totals[line], styles["sum"], float(lines[line][month])
                )
            else:
                sheet.write_number(row, column, float(lines[line][month]), styles["typed"])
    sheet.set_row(HEAD, 48)
    sheet.set_column(FIRST_LINE, FIRST_LINE + len(LINES) - 1, 19)
    sheet.freeze_panes(HEAD + 1, FIRST_LINE)
    sheet.repeat_rows(HEAD)


def _cases(book: Any, answer: Facility, styles: dict[str, Any]) -> None:
    """For each option and year: what it invests, and how it changes the lines of the budget."""
    sheet, cases, row = book.add_worksheet(t("sheet::Business case")), answer.cases, 2
    write_cell(sheet, 0, 0, t("In CHF, as changes from no measures."), None)
    for name, case in zip(cases.names[1:], cases.cases, strict=True):
        lines = {t("Investment"): case.invested}
        lines |= {t(LINE_NAMES[line]): case.change(line) for line in ("revenue", *COSTS)}
        years = [*range(cases.base.first_year, cases.base.first_year + case.invested.size)]
        write_cell(sheet, row, 0, name, styles["label"])
        sheet.write_row(row, 1, years, styles["head"])
        for at, (label, chf) in enumerate(lines.items(), row + 1):
            write_cell(sheet, at, 0, label, styles["sum"])
            sheet.write_row(at, 1, chf.tolist(), styles["typed"])
        last = row + len(lines) + 1
        write_cell(sheet, last, 0, t(LINE_NAMES["result"]), styles["total"])
        for column, chf in enumerate(case.change("result").tolist(), 1):
            own = xl_col_to_name(column)
            formula = f"={own}{row + 3}-SUM({own}{row + 4}:{own}{last})"
            sheet.write_formula(last, column, formula, styles["total"], chf)
        row = last + 2
    for at, line in enumerate([*cases.sentences(), *cases.table().notes], row):
        write_paragraph(book, sheet, at, line, [40, *[13] * 8])
    sheet.set_column(0, 0, 40)
    sheet.set_column(1, MOST_YEARS, 13)
    fit_to_paper(sheet)
