"""Splits compounds before machine translation or search, and merges them afterwards.

>>> import fuge
>>> fuge.Splitter(markup="plain").split("zum Aktionsplan")
'zum Aktion Plan'
>>> fuge.Merger(markup="plain").merge("ein Kind Punsch")
'ein Kinderpunsch'
"""

from ._merger import Merger
from ._native import VERSION as __version__
from ._splitter import Part, Splitter

__all__ = ["Merger", "Part", "Splitter", "__version__"]
