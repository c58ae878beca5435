"""How large a report may be. Each limit is far above real use."""

MAX_UNPACKED_TEXT_BYTES = 30_000_000  # the XML of a Word file; its pictures are not unpacked
MAX_PAGES = 1_000  # read in one run
MAX_CHARACTERS = 3_000_000
MAX_PAGE_CHARACTERS = 50_000
MAX_PAGE_DRAWINGS = 20_000  # a page with more is a plot, and its lines are no table's
MAX_RULED_CELLS = 10_000  # of one table
MAX_TABLE_COLUMNS = 64
MAX_LINE_LENGTH = 4_000
MAX_FIGURES = 200_000  # in result tables and calculations
MAX_PASSAGES = 1_000  # lists and sentences that hold results

TOO_MUCH_TEXT = f"the report has more than the limit of {MAX_CHARACTERS:,} characters"
CHOOSE_PAGES = "choose the pages with the results, as in --pages 5-12"
