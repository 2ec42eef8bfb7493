"""How the workbook's cells look."""

from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

FONT = "Calibri"
SIZE = 11
INK = "FF000000"
GREY_INK = "FF666666"

# The first six are the paper's colours. Each is also the name of its style.
COLOURED_VALUES = {
    "Pipeline": ("E2EFDA", "Detection: found by the cascade of LLM judges or the register scan."),
    "Pipeline+Gemini": ("A9D08E", "Detection: found by those and by the long-context reading."),
    "Gemini": ("DDEBF7", "Detection: found by the long-context reading alone, whichever model."),
    "Missed": ("FCE4D6", "Detection: in the reference table, but no counted finding matches it."),
    "Attested": ("E4DFEC", "Attestation: the reference table has this passage and verse."),
    "Unattested": ("FFF2CC", "Attestation: the reference table lacks it. It may be new, or wrong."),
    "Local (no LLM)": ("DDF0EC", "Detection: found by the local score, and claimed by no LLM."),
    "Local (rejected by a judge)": (
        "E7E6E6",
        "Detection: found by the local score, and rejected by every judge who saw it.",
    ),
}


def named_styles() -> list[NamedStyle]:
    """New each time, since openpyxl binds a style to one workbook."""
    grey = Font(FONT, SIZE, color=GREY_INK)
    return [
        _in_table("entry"),
        _in_table("uncounted", font=grey),
        _in_table("score", number_format="0.00"),
        _in_table("uncounted score", font=grey, number_format="0.00"),
        _in_table("share", number_format="0.0%"),
        _in_table("count", number_format="#,##0"),
        _in_table("sheet link", font=Font(FONT, SIZE, color="FF1F4E79", underline="single")),
        # As text, or Excel makes a time of 1:15 and a formula of a note that starts with a dash.
        _in_table("to fill in", fill="FFFDF5", number_format="@"),
        _in_table("header", fill="33475B", font=Font(FONT, SIZE, b=True, color="FFFFFFFF")),
        _in_table(
            "header to fill in", fill="7A5200", font=Font(FONT, SIZE, b=True, color="FFFFFFFF")
        ),
        *(_in_table(value, fill=colour) for value, (colour, _) in COLOURED_VALUES.items()),
        NamedStyle("sheet title", font=Font(FONT, 14, b=True)),
        NamedStyle("section", font=Font(FONT, 12, b=True, color="FF33475B")),
        NamedStyle("remark", font=Font(FONT, SIZE), alignment=Alignment(vertical="top")),
    ]


def _in_table(
    name: str, fill: str | None = None, font: Font | None = None, number_format: str = "General"
) -> NamedStyle:
    line = Side("thin", color="FFD9D9D9")
    return NamedStyle(
        name,
        font=font or Font(FONT, SIZE),
        fill=PatternFill("solid", f"FF{fill}") if fill else PatternFill(),
        border=Border(left=line, right=line, top=line, bottom=line),
        alignment=Alignment(horizontal="left", vertical="top", wrap_text=True),
        number_format=number_format,
    )
