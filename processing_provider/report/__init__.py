"""The HTML report: one template and one set of plots for all methods."""
