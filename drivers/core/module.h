/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers that each part of the module brings. Each also tells whether it
 * would make a display of some kind from a node.
 */
#ifndef AUXPANEL_MODULE_H
#define AUXPANEL_MODULE_H

#include "core/display.h"

int lcd_gpio_register(void);
void lcd_gpio_unregister(void);
bool lcd_gpio_node_makes(const struct device_node *node, enum display_type type);

int backpack_register(void);
void backpack_unregister(void);
bool backpack_node_makes(const struct device_node *node, enum display_type type);

int led_drivers_register(void);
void led_drivers_unregister(void);
bool led_node_makes(const struct device_node *node, enum display_type type);

int chip_drivers_register(void);
void chip_drivers_unregister(void);
bool chip_node_makes(const struct device_node *node, enum display_type type);

int chip_i2c_register(void);
void chip_i2c_unregister(void);
bool chip_i2c_node_makes(const struct device_node *node, enum display_type type);

int uno_drivers_register(void);
void uno_drivers_unregister(void);
bool uno_board_makes(const struct device_node *node, enum display_type type);

#endif /* AUXPANEL_MODULE_H */
