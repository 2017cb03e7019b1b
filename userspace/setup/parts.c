// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>

#include "setup/parts.h"

static const struct part {
	const char *compatible;
	void (*describe)(struct sheet *sheet);
} parts[] = {
	{ "hd44780", describe_lcd },
	{ "hd44780-*", describe_backpack },
	{ "seven-segment", describe_digits },
	{ "static-595", describe_static_digits },
	{ "led-matrix", describe_matrix },
	{ "max7219", describe_max7219 },
	{ "tm1637", describe_tm1637 },
	{ "tm1638", describe_tm1638 },
	{ "ht16k33*", describe_ht16k33 },
	{ "uno", describe_uno },
};

static const struct part *find_part(const struct node *device)
{
	const char *compatible = node_string(device, "compatible") ?: "";
	const char *name = strchr(compatible, ',');

	for (size_t i = 0; name && i < ARRAY_SIZE(parts); i++) {
		if (!fnmatch(parts[i].compatible, name + 1, 0))
			return &parts[i];
	}
	fail("this command is older than the overlay for '%s'; install auxpanel again", compatible);
}

void part_print_wiring(const struct boot *boot, const struct node *device)
{
	struct sheet sheet = { device };

	boot_wiring(boot, device, &sheet.wiring);
	find_part(device)->describe(&sheet);
	sheet_print(&sheet);
	pool_free(&sheet.pool);
}
