"""The one import of shapely.

Another QGIS plugin may hold an older shapely under the same name. The plugin then loads this module while ours is
swapped in, and every other module takes shapely from here.
"""

import shapely

__all__ = ["shapely"]
