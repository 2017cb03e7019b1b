# SPDX-License-Identifier: GPL-2.0-only
"""Whatever memory a probe is refused, it fails cleanly."""

import functools
import itertools
import re
from collections.abc import Callable

from rig import log
from rig.pi import Binding, Pi
from system.stress.setups import CHIP_LINKS, Displays

# A probe allocates hundreds of times, mostly for the files of sysfs. A short
# run tries every so many, and a third as many for chips, which share most.
STRIDE = 23

# Ours, from the innermost; None if the probe does not allocate so many times.
Calls = tuple[str, ...] | None


def _bind_with_failure(pi: Pi, binding: Binding,
                       nth: int) -> tuple[bool, Calls]:
    """Returns whether it bound, and which of our calls met the failure."""
    logged = len(pi.machine.console())
    bound, reached = (word == "1" for word in pi.sh(
        f"exec fail-nth {nth} {binding.driver}/bind {binding.device}").split())
    calls = re.findall(r"(\S+) \[auxpanel", pi.machine.console()[logged:])
    return bound, tuple(calls) if reached else None


def _try_each_call(calls_at: Callable[[int], Calls], first: int,
                   last: int) -> None:
    """Between two failures that one call of ours met, nothing is new."""
    same = calls_at(first) == calls_at(last) != ()
    if last - first > 1 and not same:
        middle = (first + last) // 2
        _try_each_call(calls_at, first, middle)
        _try_each_call(calls_at, middle, last)


def _fail_in_turn(displays: Displays, binding: Binding, stride: int,
                  each_call: bool) -> None:
    refusals, places = [], set()

    @functools.cache
    def calls_at(nth: int) -> Calls:
        bound, calls = _bind_with_failure(displays.pi, binding, nth)
        if bound:
            displays.pi.put(f"{binding.driver}/unbind", binding.device)
        assert displays.present() == [], f"allocation {nth} of {binding}"
        assert bound or calls is not None, f"allocation {nth} of {binding}"
        refusals.append(not bound)
        places.add(calls)
        return calls

    for nth in itertools.count(1, stride):
        if calls_at(nth) is None:
            break
        if each_call:
            _try_each_call(calls_at, nth, nth + stride)
    assert any(refusals), f"{binding} never failed"
    assert any(places) or not each_call, "no failure showed its stack"


def fail_allocations(displays: Displays, each_call: bool) -> None:
    pi = displays.pi
    # Each part of the kernel has its own words for being out of memory.
    pi.allow_log(f"^(?!.*({log.BUG.pattern}))")
    if displays.link == "uart":
        # Linux's own fault: serdev calls tty_init_dev() without tty_mutex,
        # which release_tty() expects when that runs out of memory.
        pi.allow_log(r"^WARNING: .* release_tty\+")
    # At 2, a failure logs its stack.
    pi.sh("cd /sys/kernel/debug; echo N > failslab/ignore-gfp-wait; "
          f"for fault in fail*; do echo {2 * each_call} > $fault/verbose; "
          "echo 0 > $fault/verbose_ratelimit_interval_ms; done")

    is_chip = displays.link in CHIP_LINKS
    stride = STRIDE * (3 if is_chip and not each_call else 1)
    for binding in displays.bindings():
        _fail_in_turn(displays, binding, stride, each_call)
