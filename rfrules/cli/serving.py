"""`serve`."""

import click

from rfrules.cli.options import rulebook_option


@click.command(
    epilog="""\b
Examples:
  rfrules serve
  rfrules serve --rulebook company-policy.rules
"""
)
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="Listen on this port; 0 is any free one.")
@click.option("--no-browser", is_flag=True, help="Print the address without opening it.")
@rulebook_option(required=False)
def serve(port: int | None, no_browser: bool, rulebooks: tuple[str, ...]) -> None:
    """Open the page: drop a file, see the verdict, take the exhibit.

    It runs on this machine only, and offers the rulebooks of 'rfrules list' and any that you name.
    """
    from rfrules.extras import require_extra

    require_extra("page")
    from rfrules.page.server import USUAL_PORT, PageServer

    server = PageServer(rulebooks, port)
    for problem in server.problems:
        click.echo(problem, err=True)
    if port is None and server.port != USUAL_PORT:
        click.echo(f"Port {USUAL_PORT} is taken. Work that the browser keeps for it will not be listed here.", err=True)
    click.echo(f"The page is at {server.address}\nKeep this window open while you use it. Ctrl+C stops it.")
    if not no_browser:
        server.open_in_browser()
    server.run()


COMMANDS = (serve,)
