"""`plynobot tariffs`: keep the prices current."""

import typer

from bot.cli.read import read
from bot.cli.tariffs import (
    browsing,
    checking,
    exporting,
    history,
    importing,
    status,
    syncing,
    wholesale,
    withdrawing,
)

app = typer.Typer(help="Keep the prices current.", no_args_is_help=True)
app.command("list")(browsing.list_offers)
app.command("show")(browsing.show)
app.command("status")(status.status)
app.command("export")(exporting.export)
app.command("import")(importing.import_file)
app.command("confirm")(checking.confirm)
app.command("reprice")(checking.reprice)
app.command("withdraw")(withdrawing.withdraw)
app.command("wholesale")(wholesale.wholesale)
app.command("history")(history.history)
app.command("rollback")(history.rollback)
app.command("sync")(syncing.sync)
app.command("read")(read)
