"""`plynobot tariffs`: keep the prices current."""

import typer

from bot.cli.tariffs import history, importing

app = typer.Typer(help="Keep the prices current.", no_args_is_help=True)
app.command("import")(importing.import_file)
app.command("history")(history.history)
app.command("rollback")(history.rollback)
