"""The exceptions for which Python has no class of its own, and the category of warnings."""

__all__ = ["DamagedError", "InputError", "LockedError", "SufxWarning"]


class LockedError(BlockingIOError):
    """Another writer has the index, or has just changed it. A later attempt may succeed."""


class DamagedError(OSError):
    """The index is damaged."""


class InputError(ValueError):
    """A file cannot be decoded, is no index that this release reads, or conflicts with another."""


class SufxWarning(UserWarning):
    """Something has happened that does not stop the work, but may make it other than expected."""
