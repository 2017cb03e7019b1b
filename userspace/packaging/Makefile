# SPDX-License-Identifier: GPL-2.0-only
# Installing and packaging. With DESTDIR, files are staged and the running system is left alone.

TOP := ../..
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)

PREFIX ?= /usr/local
# DKMS and udev look in these whatever the prefix.
SOURCEDIR ?= /usr/src/auxpanel-$(VERSION)
UDEVDIR ?= /etc/udev/rules.d

ifeq ($(filter /%,$(firstword $(PREFIX))),)
$(error PREFIX must be an absolute path, not '$(PREFIX)')
endif
ifneq ($(filter-out /%,$(firstword $(DESTDIR))),)
$(error DESTDIR must be an absolute path, not '$(DESTDIR)')
endif

DATADIR := $(PREFIX)/share/auxpanel
RULES := 60-auxpanel.rules
MODULE_SOURCES = Kbuild dkms.conf $(shell cd $(TOP) && find drivers \
	\( -name '*.[ch]' -o -name Makefile \) ! -name '*.mod.c')
TOOL = $(MAKE) -C .. BUILD=../build/install DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)'
DEB_TREE := $(TOP)/build/deb/auxpanel-$(VERSION)

# A step that changes the running system.
live = $(if $(DESTDIR),,$(1))

.PHONY: install uninstall deb

install:
	@$(call live,sh prerequisites.sh)
	$(MAKE) -C $(TOP) dtbs
	$(TOOL) all
	@$(call live,chown -R --reference=$(TOP)/Makefile $(TOP)/build)
	@$(call live,sh dkms.sh remove)
	$(TOOL) install
	@rm -rf '$(DESTDIR)$(SOURCEDIR)/drivers'
	@for file in $(MODULE_SOURCES); do \
		install -D -m 644 $(TOP)/$$file '$(DESTDIR)$(SOURCEDIR)'/$$file || exit; \
	done
	install -D -m 644 -t '$(DESTDIR)$(DATADIR)/overlays' $(TOP)/build/overlays/*.dtbo
	install -D -m 644 -t '$(DESTDIR)$(DATADIR)' $(TOP)/firmware/auxpanel-uno.hex
	install -D -m 755 system.sh '$(DESTDIR)$(DATADIR)/system-setup'
	install -D -m 755 dkms.sh '$(DESTDIR)$(DATADIR)/module-setup'
	install -D -m 644 -t '$(DESTDIR)$(DATADIR)' pi.sh
	install -D -m 644 -t '$(DESTDIR)$(UDEVDIR)' $(RULES)
	@$(call live,sh dkms.sh add $(VERSION))
	@$(call live,'$(DATADIR)/system-setup' add)

uninstall:
	@$(call live,. ./pi.sh && refuse_beside_package)
	@$(call live,sh dkms.sh remove)
	@$(call live,if [ -x '$(DATADIR)/system-setup' ]; then '$(DATADIR)/system-setup' purge; fi)
	$(TOOL) uninstall
	rm -rf '$(DESTDIR)$(SOURCEDIR)'
	rm -f '$(DESTDIR)$(UDEVDIR)/$(RULES)' '$(DESTDIR)$(DATADIR)'/overlays/auxpanel-*.dtbo \
		$(patsubst %,'$(DESTDIR)$(DATADIR)/%',auxpanel-uno.hex module-setup pi.sh system-setup)
	@for folder in '$(DESTDIR)$(DATADIR)/overlays' '$(DESTDIR)$(DATADIR)'; do \
		[ ! -d "$$folder" ] || rmdir --ignore-fail-on-non-empty "$$folder"; \
	done

# Debian's tools want debian/ at the top of a tree, so they get a copy.
deb:
	@PYTHONPATH=$(TOP)/tests /usr/bin/python3 -c 'from rig.debian import install; install( \
		"build-essential", "debhelper", "dh-dkms", "device-tree-compiler", "libfdt-dev", \
		"libpng-dev")'
	rm -rf $(TOP)/build/deb
	mkdir -p $(DEB_TREE)
	cp -R $(addprefix $(TOP)/,Makefile Kbuild dkms.conf drivers dts firmware userspace) \
		debian $(DEB_TREE)
	printf 'auxpanel (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' \
		$(VERSION) $(VERSION) "$$(sed -n 's/^Maintainer: //p' debian/control)" \
		"$$(date -R -d @$${SOURCE_DATE_EPOCH:-$$(date +%s)})" > $(DEB_TREE)/debian/changelog
	cd $(DEB_TREE) && env -u MAKEFLAGS dpkg-buildpackage --build=binary --no-sign
	rm -rf $(DEB_TREE)
