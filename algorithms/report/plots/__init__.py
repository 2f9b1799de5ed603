"""The report's plots. Import them where they are drawn: a run without a report needs no matplotlib."""

from ...importing import collector_paused

with collector_paused():
    import matplotlib.figure  # noqa: F401
