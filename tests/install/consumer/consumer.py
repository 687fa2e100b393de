"""A user's program, run against each installation. It reaches the libraries that are loaded on use."""
import numpy as np

import isotype

group = isotype.group("128.134")
plan, signal = group.fourier(field="real"), np.arange(128, dtype=np.float32)
assert np.allclose(plan.inverse(plan.forward(signal)), signal, atol=1e-3)
assert len(group.character_table()) == 17
assert len(isotype.group("7.1").irreps_over_field(25).matrices) == 3
assert isotype.sweep("python.h5", orders=8, define={"size": lambda group: group.order}).rows == 5
