# SPDX-License-Identifier: GPL-2.0-only
"""Writers, readers, pollers and marquees, for displays that come and go."""

import contextlib
import signal
from collections.abc import Callable, Iterator

from rig.pi import Pi
from system.stress.setups import NAMES


def rounds(pi: Pi, soak: bool, under_kasan: int) -> range:
    """There a round takes about a second, and `make soak` has half an hour."""
    if not soak:
        return range(4)
    return range(under_kasan if pi.kernel.name == "debug" else 1000)


@contextlib.contextmanager
def under_load(pi: Pi) -> Iterator[Callable[[int], None]]:
    """Gives a wait that ends at a different point of the load each time."""
    jobs = [pi.start(f"exec churn {name}") for name in NAMES]
    pi.until(lambda: all(job.output() for job in jobs), 20_000, step_ms=20)
    yield lambda number: pi.wait(number * 37 % 90)
    for job in jobs:
        job.kill(signal.SIGKILL)
        errors = job.wait().stderr
        assert not errors, errors
