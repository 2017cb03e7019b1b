// SPDX-License-Identifier: GPL-2.0-only
/* A character LCD on an Uno's pins. */

#include <linux/property.h>

#include "backends/uno/children.h"
#include "backends/uno/drivers.h"
#include "backends/uno/uno.h"
#include "lcd/backend.h"
#include "portable/link-layout.h"

static void uno_lcd_show(void *backend, const struct hd44780_frame *frame, u32 serial)
{
	uno_slot_show(backend, frame, serial);
}

static void uno_lcd_repair(void *backend)
{
	uno_slot_repair(backend);
}

static const struct lcd_backend_ops uno_lcd_ops = {
	.show = uno_lcd_show,
	.repair = uno_lcd_repair,
};

static void uno_lcd_describe_panel(struct device *dev, const struct hd44780_panel *panel, u8 *setup)
{
	setup[UNO_LCD_COLUMNS] = panel->columns;
	setup[UNO_LCD_ROWS] = panel->rows;
	setup[UNO_LCD_OPTIONS] = panel->flags & UNO_LCD_PANEL_OPTIONS;
	uno_put_u16(setup + UNO_LCD_BYTE_US, panel->byte_us);
	uno_put_u16(setup + UNO_LCD_CLEAR_US, panel->clear_us);
	uno_put_u16(setup + UNO_LCD_POWER_ON_MS, panel->power_on_ms);
	uno_put_u16(setup + UNO_LCD_ENABLE_NS, panel->enable_ns);

	if (device_property_read_bool(dev, "backlight-active-low"))
		setup[UNO_LCD_OPTIONS] |= UNO_LCD_BACKLIGHT_ACTIVE_LOW;
	if (device_property_read_bool(dev, "backlight-open-drain"))
		setup[UNO_LCD_OPTIONS] |= UNO_LCD_BACKLIGHT_OPEN_DRAIN;
}

/* Returns the size of the set-up. */
static int uno_lcd_describe_pins(struct device *dev, u8 controllers, u8 *setup)
{
	int ret;

	memset(setup + UNO_LCD_RS_PIN, UNO_NO_PIN, UNO_LCD_DATA_PINS - UNO_LCD_RS_PIN);
	ret = uno_read_pins(dev, "rs-pins", 1, 1, setup + UNO_LCD_RS_PIN);
	if (ret >= 0)
		ret = uno_read_pins(dev, "enable-pins", controllers, controllers,
				    setup + UNO_LCD_ENABLE_PIN);
	if (ret >= 0)
		ret = uno_read_pins(dev, "rw-pins", 0, 1, setup + UNO_LCD_RW_PIN);
	if (ret >= 0)
		ret = uno_read_pins(dev, "backlight-pins", 0, 1, setup + UNO_LCD_BACKLIGHT_PIN);
	if (ret >= 0)
		ret = uno_read_pins(dev, "data-pins", 4, 8, setup + UNO_LCD_DATA_PINS);
	if (ret < 0)
		return ret;

	if (ret == 8)
		setup[UNO_LCD_OPTIONS] |= UNO_LCD_8BIT;
	else if (ret != 4)
		return dev_err_probe(dev, -EINVAL, "data-pins has %d numbers, need 4 or 8\n", ret);
	return UNO_LCD_DATA_PINS + ret;
}

static int uno_lcd_probe(struct platform_device *pdev)
{
	const struct hd44780_panel *panel;
	struct device *dev = &pdev->dev;
	struct uno_slot *slot;
	struct lcd *lcd;
	int size;

	slot = devm_kzalloc(dev, sizeof(*slot), GFP_KERNEL);
	if (!slot)
		return -ENOMEM;
	lcd = devm_lcd_alloc(dev);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	panel = lcd_panel(lcd);
	uno_lcd_describe_panel(dev, panel, slot->setup);
	size = uno_lcd_describe_pins(dev, hd44780_controllers(panel), slot->setup);
	if (size < 0)
		return size;

	slot->dev = dev;
	slot->display = lcd_display(lcd);
	slot->setup_size = size;
	slot->frame_size = UNO_LCD_CELLS + hd44780_cells(panel);
	return devm_uno_add_slot(slot, UNO_SLOT_LCD, UNO_SLOT_LCD) ?:
	       devm_lcd_register(lcd, &uno_lcd_ops, slot);
}

struct platform_driver uno_lcd_driver = {
	.driver = {
		.name = UNO_LCD_DEVICE_NAME,
		.dev_groups = uno_child_groups,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = uno_lcd_probe,
};
