# SPDX-License-Identifier: GPL-2.0-only
"""The guest's device tree: a config.txt, and a test's own source."""

import copy
import functools
from collections.abc import Iterable, Mapping

from . import build, configtxt, fdt, overlay, overrides
from .kernel import Kernel

CONSTANTS = {"GPIO_ACTIVE_HIGH": "0", "GPIO_ACTIVE_LOW": "1"}


@functools.cache
def compile_overlay(source: str) -> bytes:
    for name, value in CONSTANTS.items():
        source = source.replace(name, value)
    if "/dts-v1/" not in source:
        source = f"/dts-v1/; /plugin/; {source}"
    return fdt.compile_source(source)


def properties(values: Mapping[str, str | None]) -> str:
    """A node's body. A value of "" makes a flag, and None leaves it out."""
    return " ".join(f"{name} = {value};" if value else f"{name};"
                    for name, value in values.items() if value is not None)


def configured(kernel: Kernel, config: str, source: str = "") -> bytes:
    tree = configtxt.device_tree(config, kernel.device_tree().read_bytes(),
                                 [build.overlays(), build.stock_overlays()])
    return overlay.apply(tree, compile_overlay(source)) if source else tree


def for_the_kernel(kernel: Kernel, dtbo: bytes,
                   parameters: Iterable[str]) -> bytes:
    """What the Pi's dtoverlay command would hand to a running kernel."""
    base = fdt.parse(configured(kernel, ""))
    blob = overlay.load(base, dtbo)
    for parameter in parameters:
        name, _, value = parameter.partition("=")
        overrides.apply(blob, name, value or "on")
    overlay.merge(copy.deepcopy(base), blob)
    blob.children = [node for node in blob.children
                     if node.child("__overlay__")]
    for _, node in blob.walk():
        node.properties.pop("phandle", None)
    return fdt.flatten(blob)
