"""The one kind of error that is shown to a user without a traceback."""


class AlludeError(Exception):
    """A problem the user can mend. The message names the file or setting, and the cause."""
