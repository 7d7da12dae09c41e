"""What the package raises, and warns with."""


class BadInputError(ValueError):
    """A fault in the settings or the data. The message names the place and the cure."""


class FairtickWarning(UserWarning):
    """Something about the data or a fit that should be known before its numbers are used."""
