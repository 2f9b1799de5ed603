"""Small tables, and the areas to match them to."""

from diseasemap.algorithms.monitor import Monitor
from diseasemap.algorithms.study import Fields, build_study
from diseasemap.algorithms.tables.files import grid_of
from support.studies import shape_features, squares


def areas(codes, **columns):
    return build_study(
        shape_features(squares(len(codes), len(codes)), code=codes, **columns), Fields(code="code"), Monitor()
    )


def grid(*lines, separator=","):
    return grid_of("table.csv", [line.split(separator) for line in lines], Monitor(), separator)
