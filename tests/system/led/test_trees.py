# SPDX-License-Identifier: GPL-2.0-only
"""The scanned LEDs' overlays on mainline's trees, and at run time."""

import pytest

from rig import build, devicetree, fdt, overlay
from rig.kernel import KERNELS
from system.led.boards import BOARDS, show, uneven

pytestmark = pytest.mark.led


def compiled(name):
    return (build.overlays() / f"auxpanel-{name}.dtbo").read_bytes()


@pytest.mark.parametrize("name", ["seg", "seg595", "matrix", "matrix595"])
def test_gpio_wirings_apply_to_mainlines_own_tree(name):
    tree = KERNELS["pi-zero"].device_tree().read_bytes()
    assert not fdt.parse(tree).find("__overrides__")
    merged = fdt.parse(overlay.apply(tree, compiled(name)))
    assert len([node for node in merged.children
                if node.string("compatible").startswith("auxpanel,")]) == 1


@pytest.mark.once
def test_a_chain_takes_spidevs_chip_select_at_run_time(boot):
    pi = boot("dtparam=spi=on", modules=["auxpanel"],
              leds=BOARDS["shield-spi"].circuit())
    handle = pi.apply_overlay(devicetree.for_the_kernel(
        pi.kernel, compiled("seg595"), ["spi0-0"]))
    show(pi, uneven(pi.leds))
    assert pi.leds.masks() == uneven(pi.leds)
    pi.remove_overlay(handle)
    assert pi.leds.look().dark
    assert pi.read("/sys/bus/spi/devices/spi0.0/modalias") == "spi:spidev"
