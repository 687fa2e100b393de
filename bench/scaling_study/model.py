"""Where a sweep stops scaling: a model from measured costs, for more ranks than were measured.

Rank 0 hands out every unit while all compute and save, and then merges alone. So on P cores a unit costs
max(compute / P, root) + merge. The model knows nothing of a network or of a parallel file system.
"""
from dataclasses import dataclass
from typing import Any


@dataclass
class Model:
    """Seconds for one unit of work."""
    compute: float
    root: float
    merge: float

    @staticmethod
    def of_timings(timings: dict[str, Any]) -> "Model":
        return Model(timings["compute_seconds"] / timings["units"], timings["root_seconds_per_unit"],
                     timings["merge_seconds_per_unit"])

    @property
    def root_limit(self) -> float:
        """The number of cores that rank 0 can just keep busy."""
        return self.compute / self.root

    @property
    def merge_limit(self) -> float:
        """The number of cores whose share of the computing takes as long as the merge."""
        return self.compute / self.merge

    def speed_up(self, cores: float) -> float:
        return (self.compute + self.merge) / (max(self.compute / cores, self.root) + self.merge)
