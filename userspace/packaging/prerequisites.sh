#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Get the packages and kernel headers that `make install` needs, or say why not.
set -eu

# shellcheck source=userspace/packaging/pi.sh
. "$(dirname "$0")/pi.sh"

release=$(uname -r)
headers=/lib/modules/$release/build

fail() {
	printf 'auxpanel: %s\n' "$1" >&2
	shift
	printf '  %s\n' "$@" >&2
	exit 1
}

# The image must be this model's, and an upgrade may have left one that has no modules.
can_boot_32_bit_kernel() {
	case $(model) in
	*'Pi 4'* | *'Module 4'*) name=7l ;;
	*'Pi '[23]' '* | *'Module 3'* | *'Zero 2'*) name=7 ;;
	*) return 1 ;;
	esac
	[ -z "$(config_values kernel)" ] || return 1
	prefixes=$(config_values os_prefix)
	for prefix in ${prefixes:-/}; do
		[ -s "$(boot_partition)/${prefix}kernel$name.img" ] || return 1
	done
	for modules in /lib/modules/*-v"$name" /lib/modules/*-v"$name"+; do
		[ ! -f "$modules/modules.order" ] || return 0
	done
	return 1
}

fail_for_wider_kernel() {
	set -- "this is a 32-bit system on a 64-bit kernel ($release)." \
		'No module can be built: that kernel has no headers for a 32-bit system.'
	! can_boot_32_bit_kernel ||
		fail "$@" "This card also has a 32-bit kernel for this model. To use it, add" \
			"arm_64bit=0 under [all] in $(boot_partition)/config.txt, reboot and try again."
	fail "$@" 'Install the 64-bit Raspberry Pi OS. That erases the card, so save your files.'
}

check_kernel() {
	kernel_is_new_enough "$release" ||
		fail "Linux $release is too old: 6.1 or later is needed." \
			'Run: sudo apt update && sudo apt full-upgrade' \
			'Then reboot. If that brings no such kernel, install a newer release of the system.'
	[ "$(getconf LONG_BIT)" = 32 ] || return 0
	case $(uname -m) in
	aarch64 | armv8*) fail_for_wider_kernel ;;
	esac
}

# The running kernel's headers, then the package that follows its upgrades.
header_packages() {
	case $release in
	*+)
		# Otherwise the kernel is from rpi-update, and these are another's.
		! installed raspberrypi-kernel || echo raspberrypi-kernel-headers
		;;
	*)
		echo "linux-headers-$release linux-headers-$(flavour "$release")"
		;;
	esac
}

install_packages() {
	set --
	for package in gcc libc6-dev dkms device-tree-compiler libfdt-dev libpng-dev; do
		installed "$package" || set -- "$@" "$package"
	done
	[ $# != 0 ] || [ ! -d "$headers" ] || return 0

	apt-get update
	if [ ! -d "$headers" ]; then
		for package in $(header_packages); do
			! apt-cache show "$package" 2>/dev/null | grep -q '^Filename:' ||
				set -- "$@" "$package"
		done
	fi
	[ $# = 0 ] || apt-get install -y --no-remove --no-install-recommends "$@"
}

[ "$(id -u)" = 0 ] || fail 'installing needs root.' 'Run: sudo make install'
check_kernel
if command -v apt-get >/dev/null; then
	refuse_beside_package
	install_packages
elif ! command -v dkms >/dev/null; then
	fail 'there is no apt here to install packages with.' \
		"Install gcc, DKMS, dtc, and the headers of libfdt, libpng and Linux $release."
fi
[ -d "$headers" ] ||
	fail "there are no headers for the running kernel, $release." \
		'If the kernel has been upgraded, reboot. Otherwise run this, and then reboot:' \
		'sudo apt update && sudo apt full-upgrade' \
		"A kernel from rpi-update, or your own, needs its build tree at $headers."
