// SPDX-License-Identifier: GPL-2.0-only
/* Loading and unloading. */

#include <linux/module.h>

#include "core/display.h"
#include "core/module.h"
#include "core/number.h"

static const struct {
	int (*add)(void);
	void (*remove)(void);
	bool (*makes)(const struct device_node *node, enum display_type type);
} parts[] = {
	{ lcd_gpio_register, lcd_gpio_unregister, lcd_gpio_node_makes },
	{ led_drivers_register, led_drivers_unregister, led_node_makes },
	{ chip_drivers_register, chip_drivers_unregister, chip_node_makes },
#if IS_ENABLED(CONFIG_I2C)
	{ backpack_register, backpack_unregister, backpack_node_makes },
	{ chip_i2c_register, chip_i2c_unregister, chip_i2c_node_makes },
#endif
	{ uno_drivers_register, uno_drivers_unregister, uno_board_makes },
};

static bool node_makes(const struct device_node *node, enum display_type type)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (parts[i].makes(node, type))
			return true;
	return false;
}

static void remove_parts(unsigned int count)
{
	while (count--)
		parts[count].remove();
	display_class_unregister();
}

static int __init auxpanel_init(void)
{
	unsigned int i;
	int ret;

	display_numbers_init(node_makes);
	ret = display_class_register();
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		ret = parts[i].add();
		if (ret) {
			remove_parts(i);
			return ret;
		}
	}
	return 0;
}
module_init(auxpanel_init);

static void __exit auxpanel_exit(void)
{
	remove_parts(ARRAY_SIZE(parts));
}
module_exit(auxpanel_exit);

MODULE_DESCRIPTION("Character LCDs, 7-segment digits and LED matrices as files");
MODULE_LICENSE("GPL");
MODULE_VERSION(AUXPANEL_VERSION);
