"""Tables of transmitters, read as devices. `interpreter.py` lists the steps, and each stage has a folder:

formats   a file becomes a grid of text
layout    tables are found on the grid, each with its headings, rows and notes
columns   each column gets a meaning and a unit
rows      each row gets its inputs, a name and a radio
notes     captions and remarks give inputs too, or are errors
guards    what may show a misreading: printed failures, hidden cells, and rows added up for want of a radio

They all fill in the `Table` of `model`, and take the trade's vocabulary from `words`.
"""
