# SPDX-License-Identifier: GPL-2.0-only
"""Models driven by waveforms that a test writes out, edge by edge."""

import pytest

import rig.pi
from rig.pins import Probe


class Bench:
    """A part on wires of its own. Each step gives its delay in ns."""

    def __init__(self, pi, wires, make_part):
        self.pi = pi
        # A part's name seeds its power-up, so other files must not sway it.
        self.serial = len(pi.parts)
        self.probe = Probe(self.pins(*wires))
        pi.add(f"wires{self.serial}", self.probe)
        self.part = make_part(self)
        pi.add(f"part{self.serial}", self.part)
        self.time_ns = pi.now_ns()

    def pins(self, *wires):
        return [f"bench{self.serial}.{wire}" for wire in wires]

    def step(self, delay_ns, **levels):
        self.time_ns += delay_ns
        self.probe.play([(self.time_ns, *self.pins(wire), level)
                         for wire, level in levels.items()])

    def catch_up(self):
        """Let the guest's clock pass the last step."""
        self.pi.wait(max(0, self.time_ns - self.pi.now_ns()) / 1e6 + 0.001)
        self.time_ns = self.pi.now_ns()

    def broken_rules(self):
        return self.pi.take_broken_rules()


@pytest.fixture(scope="module")
def idle_pi():
    with rig.pi.boot(autoload=False) as pi:
        yield pi


@pytest.fixture
def bench(idle_pi):
    yield lambda wires, make_part: Bench(idle_pi, wires, make_part)
    assert idle_pi.take_violations() == []
