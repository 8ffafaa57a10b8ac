"""`plynobot tariffs`: keep the prices current."""

import typer

app = typer.Typer(help="Keep the prices current.", no_args_is_help=True)
