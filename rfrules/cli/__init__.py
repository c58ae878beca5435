"""The command line. Each command imports what it needs when it runs, so that start-up stays quick."""

import gc
import io
import os
import sys

_PIPE_CLOSED = 141


def run(arguments: list[str]) -> int:
    """The exit code of one command."""
    from rfrules.cli.commands import exit_code

    return exit_code(arguments)


def main() -> None:
    # Collecting after every 700 objects, the default, takes a tenth of a run. So this comes before the imports.
    gc.set_threshold(100_000)
    from rfrules.cli.options import BAD_INPUT

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:]
    try:
        if sys.platform == "win32":
            from rfrules.cli.wildcards import expanded

            arguments = expanded(arguments)
        code = run(arguments)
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
