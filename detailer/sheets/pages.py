"""The letter or A4 page that every document but the sketch is set on."""

from collections.abc import Sequence

from detailer.model.job import Project
from detailer.sheets.revisions import OF_THE_JOB, revision_table
from detailer.sheets.title_block import letterhead
from detailer.units.system import Units
from drawings.blocks import Block, Picture, Stack, paginate, whole
from drawings.fonts import width, wrap
from drawings.forms import Banner, Field, WholeForm
from drawings.model import RIGHT, Box, Item, Line, Sheet, Text
from drawings.style import FRAME, INCH, MM, Ink

BODY = 5.8  # the height of a capital letter: type of about 9 points
GAP = 8.0
_HEADING_CHARACTERS = 40
_MARGIN = 0.5 * INCH


def page_size(project: Project) -> tuple[float, float]:
    return (210 * MM, 297 * MM) if project.units is Units.METRIC else (8.5 * INCH, 11 * INCH)


def heading(title: str, subject: str, warning: str = "") -> Block:
    """The top of every page: what the document is, what it is about, and a failure's banner."""

    def draw(box: Box) -> list[Item]:
        name = Text(title, complex(box.left, box.bottom + 6), 11.0, bold=True, ink=Ink.BLUE)
        room = box.width - name.width - 2 * GAP
        height = max(min(14.0, 14.0 * room / max(width(subject, 14.0, True), 1.0)), BODY)
        about = Text(
            wrap(subject, room, height, True)[0], complex(box.right, box.bottom + 6), height, RIGHT, bold=True
        )
        return [name, about, Line(box.corners[:2], FRAME)]

    banner = [Banner(warning, Ink.RED, 1.3 * BODY)] if warning else []
    return Stack([Picture(22.0, draw), *banner], GAP / 2)


def job_number(project: Project) -> str:
    """For a heading, if it is brief. The project's form has it whole."""
    return project.number * (len(project.number) <= _HEADING_CHARACTERS and "\n" not in project.number)


def project_form(project: Project) -> Block:
    fields = [
        Field("PROJECT", project.name, 4, place=OF_THE_JOB),
        Field("JOB NO.", project.number, 1.4, place=OF_THE_JOB),
        Field("CUSTOMER", project.customer, 3, place=OF_THE_JOB),
        Field("DATE", project.date, 1.4, place=None),
        Field("REV.", project.revision, 0.8, place=None),
    ]
    form = WholeForm([row for row in (letterhead(project), fields) if row], BODY)
    revisions = revision_table(project, BODY)
    return Stack([form, revisions], 0.0) if revisions else form


def body_box(project: Project, head: Block) -> Box:
    page = Box(0, 0, *page_size(project)).inset(_MARGIN)
    return page._replace(top=page.top - whole(head, page.width).height - GAP, bottom=page.bottom + 2.5 * BODY)


def document(project: Project, head: Block, blocks: Sequence[Block], footer: str) -> list[Sheet]:
    size, body = page_size(project), body_box(project, head)
    top = whole(head, body.width).items(complex(body.left, size[1] - _MARGIN))
    pages = paginate(Stack(blocks, GAP), body)
    sheets = []
    for number, items in enumerate(pages, 1):
        page = Text(f"Page {number} of {len(pages)}", complex(body.right, _MARGIN), BODY, RIGHT, ink=Ink.GREY)
        remarks = [
            Text(line, complex(body.left, _MARGIN - 1.5 * BODY * row), BODY, ink=Ink.GREY)
            for row, line in enumerate(wrap(footer, body.width - page.width - GAP, BODY))
        ]
        sheets.append(Sheet(size, (*top, *items, page, *remarks)))
    return sheets
