/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The platform devices behind an Uno, which their drivers match by name. Their
 * nodes are compatible with displays on GPIOs, whose drivers must leave them alone.
 */
#ifndef AUXPANEL_UNO_CHILD_NAMES_H
#define AUXPANEL_UNO_CHILD_NAMES_H

#include <linux/platform_device.h>
#include <linux/string.h>

#define UNO_CHILD_PREFIX	"auxpanel-uno-"
#define UNO_LCD_DEVICE_NAME	UNO_CHILD_PREFIX "lcd"
#define UNO_SEG_DEVICE_NAME	UNO_CHILD_PREFIX "seg"
#define UNO_MATRIX_DEVICE_NAME	UNO_CHILD_PREFIX "matrix"
#define UNO_BUTTONS_DEVICE_NAME	UNO_CHILD_PREFIX "buttons"

static inline bool uno_is_child(const struct platform_device *pdev)
{
	return strstarts(pdev->name, UNO_CHILD_PREFIX);
}

#endif /* AUXPANEL_UNO_CHILD_NAMES_H */
