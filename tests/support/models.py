"""Building Processing models as a user's would be built."""

from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
)

Source = QgsProcessingModelChildParameterSource


def child(name, algorithm, kept=None, configuration=None, **parameters):
    step = QgsProcessingModelChildAlgorithm(algorithm)
    step.setChildId(name)
    step.setConfiguration(configuration or {})
    for parameter, value in parameters.items():
        step.addParameterSources(parameter, [value if isinstance(value, Source) else Source.fromStaticValue(value)])
    if kept:
        output = QgsProcessingModelOutput(kept)
        output.setChildId(name)
        output.setChildOutputName("OUTPUT")
        step.setModelOutputs({kept: output})
    return step


def model_of(*steps):
    model = QgsProcessingModelAlgorithm("model")
    for step in steps:
        model.addChildAlgorithm(step)
    model.updateDestinationParameters()
    return model
