"""How far numba's private names can be relied on. The set-up installs the newest numba, whatever it is by then."""

import numba

NEWEST_TESTED = (0, 68)


def is_tested() -> bool:
    """With a later numba the shortcuts are left out, which costs only time."""
    return bool(numba.version_info.short <= NEWEST_TESTED)
