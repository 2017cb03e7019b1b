# SPDX-License-Identifier: GPL-2.0-only
"""Each wiring under churn and failing probes.

A scan for leaks takes longer than these tests do, so a class has one guest,
which is scanned when its tests are done. The slowest classes come first.
"""

import errno

import pytest

from system.stress import bus_faults
from system.stress.allocations import fail_allocations
from system.stress.churn import rounds, under_load
from system.stress.setups import Displays, await_online

pytestmark = pytest.mark.stress


@pytest.fixture(scope="class", autouse=True)
def scan_for_leaks(pool):
    yield
    pool.close()


@pytest.fixture
def displays(request, shared):
    return Displays(shared, request.cls.link)


class Churn:
    soak_rounds = 40

    def test_bind_and_unbind(self, displays, soak):
        pi = displays.pi
        displays.prove_working()
        with under_load(pi) as wait:
            for number in rounds(pi, soak, self.soak_rounds):
                displays.take_away(children=number % 2)
                assert displays.present() == []
                displays.put_back()
                # Each way of going meets a running link and a starting one.
                if number % 4 < 2:
                    await_online(pi)
                wait(number)
        displays.prove_working()

        # Nothing that has gone may still be told of a suspend.
        displays.take_away()
        pi.sh("cd /sys/power; echo 0 > /sys/module/suspend/parameters/"
              "pm_test_delay; echo freezer > pm_test; echo mem > state")


class UnoChurn(Churn):
    soak_rounds = 100


class Allocations:
    @pytest.mark.debug_kernel
    def test_each_allocation_fails_in_turn(self, displays, soak):
        displays.take_away()
        fail_allocations(displays, each_call=soak)
        displays.put_back()
        displays.prove_working()


class Requests:
    def test_each_request_of_a_probe_fails_in_turn(self, displays, soak):
        bus_faults.prepare(displays.pi)
        displays.take_away()
        bus_faults.fail_requests(displays, each=soak)
        displays.put_back()
        displays.prove_working()


class TestChipsWithKeys(Churn, Allocations, Requests):
    link = "chips-with-keys"


class TestUnoOnUart(UnoChurn, Allocations, Requests):
    link = "uart"


class TestChipsThatAnswer(Churn, Allocations, Requests):
    link = "chips-that-answer"


class TestBuses(Churn, Allocations, Requests):
    link = "buses"

    def test_probe_on_a_dead_spi_bus_says_so(self, displays):
        pi = displays.pi
        bus_faults.prepare(pi)
        pi.allow_log("SPI transfers keep failing")
        displays.take_away()
        _, matrix, _ = displays.bindings()
        bus_faults.arm(pi, 0, 1000000)
        with pytest.raises(OSError) as error:
            pi.bind(matrix)
        bus_faults.disarm(pi)
        assert error.value.errno == errno.EIO
        assert displays.present() == []


class TestGpios(Churn, Allocations):
    link = "gpio"


class TestUnoOnSpi(UnoChurn, Requests):
    link = "spi"


class TestUnoOnUsb(UnoChurn):
    link = "usb"
