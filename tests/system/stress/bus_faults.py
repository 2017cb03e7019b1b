# SPDX-License-Identifier: GPL-2.0-only
"""A bus controller that refuses requests, by the module rig_bus_fault."""

import errno
import itertools

from rig.links.uno import await_online
from rig.pi import Binding, Pi
from system.stress.setups import Displays

FAULT = "/sys/module/rig_bus_fault/parameters"
# The SPI core's words, and ours.
COMPLAINTS = ("SPI transfer failed|failed to transfer|noqueue transfer failed"
              "|error -5 from address|cannot open the UART|the UART gives")
# A short run tries every so many of a probe's requests.
STRIDE = 11


def prepare(pi: Pi) -> None:
    pi.allow_log(COMPLAINTS)
    pi.sh("modprobe rig_bus_fault")


def arm(pi: Pi, grant: int, refuse: int) -> None:
    pi.sh(f"cd {FAULT}; echo {grant} > grant; echo {refuse} > refuse")


def disarm(pi: Pi) -> bool:
    """Returns whether a refusal was still to come."""
    return pi.sh(f"cd {FAULT}; cat refuse; echo 0 > refuse") != "0\n"


def _fail_in_turn(displays: Displays, binding: Binding, stride: int) -> None:
    pi, link = displays.pi, displays.link
    for grant in itertools.count(0, stride):
        arm(pi, grant, 1)
        try:
            pi.bind(binding)
        except OSError as error:
            # Only a UART that cannot be set up is worth giving up on.
            if link != "uart" or error.errno not in (errno.EIO, errno.EINVAL):
                raise
            assert displays.present() == [], f"request {grant} left a display"
            assert not disarm(pi), f"request {grant} was not the cause"
            continue
        # An Uno's or a chip's first requests come just after its probe.
        past_the_probe = disarm(pi) and (grant or link in ("buses", "uart"))
        await_online(pi, 3000)
        pi.put(f"{binding.driver}/unbind", binding.device)
        if past_the_probe:
            break
    assert grant, f"{binding} made no request"


def fail_requests(displays: Displays, each: bool) -> None:
    stride = 1 if each or displays.link == "uart" else STRIDE
    for binding in displays.bindings():
        _fail_in_turn(displays, binding, stride)
