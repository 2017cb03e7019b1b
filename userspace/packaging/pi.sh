# shellcheck shell=sh
# SPDX-License-Identifier: GPL-2.0-only
# What the other scripts need to know of a Pi: its model, packages, kernels and boot partition.

model() {
	tr -d '\0' 2>/dev/null </sys/firmware/devicetree/base/model || true
}

installed() {
	[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

# `make install` and the package share the module's sources, the overlays and the group.
refuse_beside_package() {
	installed auxpanel-dkms || return 0
	echo 'auxpanel: it is installed as a package.' >&2
	echo '  First run: sudo apt remove auxpanel-dkms' >&2
	exit 1
}

kernel_is_new_enough() {
	[ "$(printf '6.1\n%s\n' "$1" | sort -V | head -n 1)" = 6.1 ]
}

# rpi-v8 for 6.12.47+rpt-rpi-v8 and 6.1.0-rpi7-rpi-v8; arm64 for 6.1.0-9-arm64.
flavour() {
	echo "$1" | sed -E 's/^[0-9.]+(\+[a-z0-9.+]+)?(-(rpi)?[0-9]+)?-//'
}

# Prints nothing if it is not mounted. Beside /boot/firmware, a config.txt in
# /boot only says that the file has moved.
boot_partition() {
	if [ -f /boot/firmware/config.txt ] || [ -d /boot/firmware/overlays ]; then
		echo /boot/firmware
	elif [ -d /boot/overlays ] || { [ -f /boot/config.txt ] && [ ! -d /boot/firmware ]; }; then
		echo /boot
	fi
}

values_in() {
	[ ! -f "$2" ] || tr -d '\r' <"$2" |
		sed -nE "s/^(\\xef\\xbb\\xbf)?[[:space:]]*$1[=[:space:]]+([^[:space:]]+).*/\\2/p"
}

# Every value that a setting has under any filter, since a card may move to another model.
config_values() {
	for file in config.txt tryboot.txt $(values_in include "$(boot_partition)/config.txt"); do
		values_in "$1" "$(boot_partition)/$file"
	done
}
