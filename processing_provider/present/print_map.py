"""`diseasemap:printmap`."""

from __future__ import annotations

import tempfile
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsLayoutExporter, QgsProcessingAlgorithm, QgsProcessingParameterMapLayer, QgsProject
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QPainter

from ...algorithms.messages import InputError, tr
from ..framework.base import DiseaseMapAlgorithm
from ..framework.groups import Group
from ..framework.help import Help
from ..framework.inputs.crs import restore_in_layer
from ..framework.inputs.run import Run
from ..framework.parameters import kinds as p

if TYPE_CHECKING:
    from ...algorithms.results.outcome import Outcome

_DPI = 200
_PDF_DPI = 300  # sets how finely shapes are drawn


class PrintMap(DiseaseMapAlgorithm):
    """A result layer on an A4 page."""

    id_ = "printmap"
    group_ = Group.PRESENT

    def displayName(self) -> str:
        """Its title in the toolbox."""
        return tr("Map for print")

    def help(self) -> Help:
        """Its help panel."""
        return Help(
            question=tr("How do I put a result on a page, as a PDF or a PNG?"),
            reading=tr(
                "The page has the subject, the layer's current style with its legend, the finding, the source and the "
                "date. Far islands and crowded cities get insets, each with its own scale. For a layer in the "
                "project, the layout is also added there, to be edited."
            ),
        )

    def flags(self) -> Any:
        """It runs on the main thread."""
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading  # layouts belong to the main thread

    def declare(self) -> list[Any]:
        """One or two layers in, and a PDF or PNG out."""
        return [
            QgsProcessingParameterMapLayer("INPUT", tr("Result layer")),
            QgsProcessingParameterMapLayer(
                "OVERLAY", tr("Layer to draw over it, such as cluster outlines"), optional=True
            ),
            p.text("TITLE", tr("Title (default: the layer's)")),
            p.main_file("OUTPUT", tr("Map for print"), "PDF (*.pdf);;PNG (*.png)"),
            p.text("SOURCE", tr("Source of the data (default: the layer's)")),
        ]

    def analyse(self, run: Run) -> Outcome:
        """Lay the page out and draw it. For a project's layer, keep the layout there too."""
        from ...algorithms.results.outcome import Outcome
        from ..framework.outputs.destinations import resolve_destination
        from .layout import print_layout
        from .wording import wording_of

        project = run.context.project()
        layers = [_styled(run, name) for name in ("OVERLAY", "INPUT") if run.has(name)]
        in_project = project is not None and all(project.mapLayer(layer.id()) for layer in layers)
        home = project if in_project else QgsProject()
        wording = wording_of(layers[::-1], run.text("TITLE"), run.text("SOURCE"))
        if not wording.source:
            run.monitor.info(tr("The page names no source. Give one as SOURCE."))
        layout = print_layout(home, layers, wording, run.monitor)
        place = resolve_destination(run, self.parameterDefinition("OUTPUT"))
        page = _exported(layout, as_png=place is not None and place.file.lower().endswith(".png"))
        if in_project:
            manager = home.layoutManager()
            names = (f"{wording.title} ({number})" for number in count(1))
            layout.setName(next(name for name in names if not manager.layoutByName(name)))
            manager.addLayout(layout)
        return Outcome(files={"OUTPUT": lambda: page})


def _styled(run: Run, name: str) -> Any:
    layer = run.algorithm.parameterAsLayer(run.parameters, name, run.context)
    if layer is None or not layer.isSpatial():
        raise InputError(tr("The layer for {name} can't be opened. Choose another.", name=name))
    if run.context.temporaryLayerStore().mapLayer(layer.id()) and layer.providerType() != "memory":
        layer.loadDefaultStyle()  # Processing opens a file without its style
        layer.loadDefaultMetadata()
    restore_in_layer(layer)
    return layer


def _exported(layout: Any, as_png: bool) -> bytes:
    from .lettering import Lettering
    from .pdf_text import with_kanji_for_radicals

    exporter = QgsLayoutExporter(layout)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "page.png" if as_png else "page.pdf")
        if as_png:  # the exporter's own way tries to georeference the file, and logs an error
            drawn = _image(exporter).save(str(path))
        else:
            settings = QgsLayoutExporter.PdfExportSettings()
            settings.dpi = _PDF_DPI
            settings.textRenderFormat = layout.renderContext().textRenderFormat()
            settings.forceVectorOutput = True
            settings.exportMetadata = False  # which names the user
            settings.appendGeoreference = False  # which would be wrong in the insets
            drawn = exporter.exportToPdf(str(path), settings) == QgsLayoutExporter.ExportResult.Success
        if not drawn:
            raise InputError(tr("The page could not be drawn. Check that the folder for temporary files has room."))
        return path.read_bytes() if as_png else with_kanji_for_radicals(path.read_bytes(), Lettering("字").font)


def _image(exporter: Any) -> Any:
    """All the pages, one under another."""
    numbers = range(exporter.layout().pageCollection().pageCount())
    pages = [exporter.renderPageToImage(number, QSize(), _DPI) for number in numbers]
    whole = pages[0].copy(0, 0, pages[0].width(), pages[0].height() * len(pages))
    painter = QPainter(whole)
    for number, page in enumerate(pages):
        painter.drawImage(0, number * page.height(), page)
    painter.end()
    return whole
