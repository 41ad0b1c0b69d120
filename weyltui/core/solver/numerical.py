"""What the spectra of all solved shapes share: levels with errors, and counts by inertia."""

from abc import abstractmethod
from collections.abc import Sequence

import numpy as np

from weyltui.core.solver.band import SolvedBand
from weyltui.core.solver.slicing import PROMISED
from weyltui.core.spectrum.band import Band, rows_within
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.spectrum.subbands import SubBands
from weyltui.core.support import InputError, Progress

PAD = 1.5 * PROMISED


class NumericalSpectrum(Spectrum):
    is_exact = False

    @abstractmethod
    def _around(self, low: float, high: float, progress: Progress) -> SolvedBand:
        """Return a band with every level that may, within its error, lie in the window."""

    @abstractmethod
    def _clear_count(self, kappa: float, progress: Progress) -> int | None:
        """Count by inertia alone, or return None if a level is near or the list is at hand."""

    def band(self, low: float, high: float, progress: Progress) -> Band:
        if low == high and (count := self._clear_count(low, progress)) is not None:
            return Band(count, np.empty(0), np.empty(0, dtype=np.int64))
        around = self._around(low, high, progress)
        return around.select(*rows_within(around.kappa, low, high))

    def in_doubt(self, kappa: float, progress: Progress) -> int:
        if self._clear_count(kappa, progress) is not None:
            return 0
        around = self._around(kappa, kappa, progress)
        assert around.error is not None
        return int(around.degeneracy[np.abs(around.kappa - kappa) < around.error].sum())

    def subbands(self, top: float) -> Sequence[SubBands]:
        raise InputError(
            "Cusps are known only for shapes with exact levels. Look at the density of states instead."
        )
