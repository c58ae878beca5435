"""The group of commands, and the exit code for each way in which one can end."""

import sys
from importlib import import_module

import click

from rfrules.cli.options import BAD_INPUT
from rfrules.errors import RfrulesError
from rfrules.installation import VERSION
from rfrules.progress import shown_on_terminal

_INTERRUPTED = 130

# The module of each command.
_MODULES = {
    **dict.fromkeys(["check", "explain"], "checking"),
    **dict.fromkeys(["show", "diff"], "reading"),
    **dict.fromkeys(["init", "list", "schema"], "starting"),
    **dict.fromkeys(["new", "lint", "test", "fmt", "lsp"], "authoring"),
    "audit": "auditing",
    "confirm": "confirming",
    "report": "reporting",
    "serve": "serving",
    "solve": "solving",
    "sweep": "sweeping",
}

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


class _Commands(click.Group):
    """Imports only the module of the command that is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        # For a name that is not known, all are loaded: click suggests the nearest.
        for module in [_MODULES[cmd_name]] if cmd_name in _MODULES else _MODULES.values():
            for command in import_module(f"rfrules.cli.{module}").COMMANDS:
                self.add_command(command)
        return super().get_command(ctx, cmd_name)


@click.group(
    cls=_Commands, epilog=_EXAMPLES, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(VERSION, prog_name="rfrules", message="%(prog)s %(version)s")
def rfrules() -> None:
    """Check a radio product against RF exposure rules, and show every step."""


def exit_code(arguments: list[str]) -> int:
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
