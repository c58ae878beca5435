"""The command line. Each command imports what it needs when it runs, so that start-up stays quick."""

import gc
import io
import os
import sys

import click

from rfrules.cli import (
    auditing,
    authoring,
    checking,
    confirming,
    reading,
    reporting,
    serving,
    solving,
    starting,
    sweeping,
)
from rfrules.cli.options import BAD_INPUT
from rfrules.cli.wildcards import expanded
from rfrules.errors import RfrulesError
from rfrules.installation import VERSION
from rfrules.progress import shown_on_terminal

_INTERRUPTED = 130
_PIPE_CLOSED = 141

_EXAMPLES = """\b
Examples:
  rfrules serve                                do it all in your browser
  rfrules init                                 write a device.yaml to fill in
  rfrules check --rulebook rss102-i6           check it
  rfrules check --rulebook all radios.xlsx     a spreadsheet, everywhere
  rfrules explain --rulebook kdb447498-d04     every step, with its clause

\b
Exit codes: 0 cleared, 1 not cleared or a finding, 2 bad input or usage.
A calculation aid: the regulation's own text decides.
"""


@click.group(epilog=_EXAMPLES, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(VERSION, prog_name="rfrules", message="%(prog)s %(version)s")
def rfrules() -> None:
    """Check a radio product against RF exposure rules, and show every step."""


for _module in (serving, checking, solving, auditing, reading, sweeping, reporting, confirming, starting, authoring):
    for _command in _module.COMMANDS:
        rfrules.add_command(_command)


def run(arguments: list[str]) -> int:
    """The exit code of one command."""
    try:
        with rfrules.make_context("rfrules", arguments) as context, shown_on_terminal():
            code = rfrules.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except RfrulesError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return _INTERRUPTED
    return int(code or 0)


def main() -> None:
    # Collecting after every 700 objects, the default, takes a tenth of a run.
    gc.set_threshold(100_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        code = run(expanded(sys.argv[1:]) if sys.platform == "win32" else sys.argv[1:])
        sys.stdout.flush()
    except OSError as error:
        # Python flushes once more on leaving, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(_PIPE_CLOSED)
        print(f"error: {error}", file=sys.stderr)
        code = BAD_INPUT
    gc.freeze()  # spares the collections at exit, a seventh of a short run
    sys.exit(code)
