"""How large a device file may be. Each limit is far above real use."""

MAX_FILE_BYTES = 10_000_000
MAX_REPORT_BYTES = 100_000_000  # a PDF or Word file, most of which is pictures
MAX_UNPACKED_BYTES = 50_000_000  # of a workbook
MAX_ROWS = 20_000  # transmitters, and combinations
MAX_COLUMNS = 256
MAX_VALUES = 500_000  # keys and values with aliases expanded, or filled cells
MAX_SHEET_AREA = 2_000_000  # rows times columns, empty cells included
MAX_DEPTH = 20
MAX_VALUE_LENGTH = 200  # characters of one quantity or header
MAX_PROBLEMS = 500  # listed for one file
MAX_LINES = 1_100_000  # a spreadsheet program may export all of its empty rows
MAX_TABLE_ROWS = MAX_ROWS + 200  # with titles, headers and notes

TOO_DEEP = f"the nesting is deeper than the limit of {MAX_DEPTH} levels"
TABLE_TOO_LARGE = f"the table is larger than the limit of {MAX_ROWS:,} rows or {MAX_VALUES:,} cells"
