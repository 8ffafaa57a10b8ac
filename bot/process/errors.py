"""The kind of error that the command line prints as one line, with no traceback."""


class OperatorError(Exception):
    """The message names the cause and, where it can, what to do."""
