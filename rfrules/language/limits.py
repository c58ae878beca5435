"""What a rule file may not exceed. Each is far above any real regulation; docs/language.md lists them."""

MAX_LINE_LENGTH = 2000
MAX_FORMULA_DEPTH = 40
MAX_POWER_TOWER = 3
MAX_EXPONENT = 100
MAX_CONDITION_DEPTH = 8
MAX_DEFINITION_DEPTH = 30
MAX_SYMBOL_DEPTH = 4
MAX_FILES = 50
MAX_CHARACTERS = 1_000_000  # of all the files of a rulebook
MAX_DECLARATIONS = 1000
MAX_DECLARATION_LINES = 1000
MAX_PROBLEMS = 200
FORMAT = 1
