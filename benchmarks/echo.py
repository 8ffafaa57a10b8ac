"""The yardstick: a bare python-telegram-bot echo bot. Arguments: API root, token, concurrency."""

import sys

from telegram.ext import Application, MessageHandler, filters


async def echo(update, _context):
    await update.message.reply_text(update.message.text)


if __name__ == "__main__":
    root, token, concurrency = sys.argv[1:]
    builder = Application.builder().token(token).base_url(f"{root}/bot")
    application = builder.concurrent_updates(int(concurrency)).build()
    application.add_handler(MessageHandler(filters.TEXT, echo))
    application.run_polling()
