"""The Processing provider, and the list of its algorithms."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms.messages import tr
from ..algorithms.version import version
from .detection.circular_scan import CircularScan
from .detection.flexible_scan import FlexibleScan
from .detection.flexscan_project import FlexscanProject
from .detection.focused_test import FocusedTest
from .detection.meet import Meet
from .detection.satscan_project import SatscanProject
from .detection.space_time_scan import SpaceTimeScan
from .detection.temporal_scan import TemporalScan
from .detection.trend_scan import TrendScan
from .detection.value_scan import ValueScan
from .framework import settings
from .framework.base import DiseaseMapAlgorithm
from .framework.groups import icon
from .mapping.car import Car
from .mapping.direct_rates import DirectRates
from .mapping.ebproportion import Ebproportion
from .mapping.ebsmr import Ebsmr
from .mapping.mixture import Mixture
from .mapping.smr import Smr
from .mapping.space_time_car import SpaceTimeCar
from .modelling.cluster_centres import ClusterCentres
from .modelling.event_clusters import EventClusters
from .modelling.partition import Partition
from .planning.power import Power
from .planning.setup import Setup
from .prepare.aggregate import Aggregate
from .prepare.count_cases import CountCases
from .prepare.expected import Expected
from .prepare.join_table import JoinTable
from .prepare.neighbours import Neighbours
from .present.combine_reports import CombineReports
from .present.print_map import PrintMap
from .present.publish import Publish
from .workflows.atlas import Atlas
from .workflows.model import Workflow
from .workflows.study import Study
from .workflows.tables_to_map import TablesToMap

# In the menu's order.
ALGORITHMS: tuple[type[DiseaseMapAlgorithm], ...] = (
    JoinTable,
    CountCases,
    Expected,
    Aggregate,
    Neighbours,
    Smr,
    DirectRates,
    Ebsmr,
    Ebproportion,
    Mixture,
    Car,
    SpaceTimeCar,
    CircularScan,
    FlexibleScan,
    SpaceTimeScan,
    TemporalScan,
    TrendScan,
    ValueScan,
    SatscanProject,
    FlexscanProject,
    Meet,
    FocusedTest,
    Partition,
    ClusterCentres,
    EventClusters,
    Power,
    Setup,
    PrintMap,
    CombineReports,
    Publish,
)
WORKFLOWS: tuple[type[Workflow], ...] = (Study, TablesToMap, Atlas)


class Provider(QgsProcessingProvider):
    """Our entry in the Processing toolbox."""

    ID = "diseasemap"

    def id(self) -> str:
        """The prefix of every algorithm's id."""
        return self.ID

    def name(self) -> str:
        """Its title in the toolbox."""
        return tr("Disease mapping")

    def icon(self) -> QIcon:
        """The plugin's icon."""
        return icon(self.ID)

    def versionInfo(self) -> str:
        """The plugin's version."""
        return version()

    def load(self) -> bool:
        """Add the settings and the algorithms."""
        settings.register(self.name(), self.icon())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        """Take the settings page away."""
        settings.unregister()

    def loadAlgorithms(self) -> None:
        """Add each algorithm, and the ready-made models once their steps can be found."""
        for kind in ALGORITHMS:
            self.addAlgorithm(kind())
        # A model finds its steps through the registry, which knows us only after the first load.
        if QgsApplication.processingRegistry().providerById(self.ID) is not None:
            self._add_workflows()

    def add_models(self) -> None:
        """Call it once the provider is in the registry. `refreshAlgorithms` would make every algorithm again."""
        self._add_workflows()
        self.algorithmsLoaded.emit()

    def _add_workflows(self) -> None:
        for workflow in WORKFLOWS:
            self.addAlgorithm(workflow())
