// SPDX-License-Identifier: GPL-2.0-only
/* A character LCD's life, from its probe to its last frame. */

#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "lcd/lcd.h"

#define SCROLL_STEP_MS	500

static void lcd_repair(struct display *display)
{
	struct lcd *lcd = display_to_lcd(display);

	lcd->ops->repair(lcd->backend);
}

static void lcd_brightness_changed(struct display *display)
{
	lcd_backlight_changed(display_to_lcd(display));
	lcd_update(display_to_lcd(display));
}

static void lcd_release(struct display *display)
{
	unsigned int row;

	for (row = 0; row < HD44780_MAX_ROWS; row++)
		kfree(display_to_lcd(display)->lines.rows[row].text);
}

static const struct display_kind lcd_kind = {
	.type = DISPLAY_LCD,
	.size = sizeof(struct lcd),
	.group = &lcd_group,
	.fops = &lcd_fops,
	.message = &lcd_message_ops,
	.scroll_step_ms = SCROLL_STEP_MS,
	.brightness_changed = lcd_brightness_changed,
	.draw = lcd_draw,
	.stop = lcd_stop_updates,
	.release = lcd_release,
};

/* With four lines of a page each and a back end, a panel stays under 32 KiB. */
static_assert(sizeof(struct lcd) <= SZ_8K);

struct lcd *devm_lcd_alloc(struct device *dev)
{
	struct display *display = devm_display_alloc(dev, &lcd_kind);
	unsigned int row;
	struct lcd *lcd;
	enum rom rom;
	int ret;

	if (IS_ERR(display))
		return ERR_CAST(display);

	lcd = display_to_lcd(display);
	lcd_init_updates(lcd);
	display->repair = lcd_repair;

	ret = lcd_read_properties(dev, &lcd->panel, &rom);
	if (ret)
		return ERR_PTR(ret);
	screen_init(&lcd->screen, &lcd->panel, rom);

	lcd->lines.screen = &lcd->screen;
	lcd->lines.style = &display->style;
	display->marquees = lcd->lines.marquees;
	display->marquee_count = lcd->panel.rows;
	for (row = 0; row < lcd->panel.rows; row++) {
		lcd->lines.rows[row].text = kmalloc(TEXT_ATTRIBUTE_MAX, GFP_KERNEL);
		if (!lcd->lines.rows[row].text)
			return ERR_PTR(-ENOMEM);
	}

	ret = devm_lcd_backlight_init(lcd);
	return ret ? ERR_PTR(ret) : lcd;
}

/* The text stays on the glass, but the light goes out. */
static void lcd_send_last_frame(void *data)
{
	struct lcd *lcd = data;

	mutex_lock(&lcd->display.lock);
	lcd->display.brightness = 0;
	lcd->display.style.dark = false;
	lcd->flashing = false;
	lcd_backlight_changed(lcd);
	screen_drop_leftovers(&lcd->screen);
	lcd_send_frame(lcd);
	mutex_unlock(&lcd->display.lock);
}

/* A halted Pi keeps the text on the glass, so none of it may be caught in a blink. */
static int lcd_reboot_event(struct notifier_block *block, unsigned long event, void *unused)
{
	struct lcd *lcd = container_of(block, struct lcd, reboot_notifier);

	if (!display_lock(&lcd->display)) {
		display_stop_blinking(&lcd->display);
		display_unlock(&lcd->display);
	}
	return NOTIFY_DONE;
}

int devm_lcd_register(struct lcd *lcd, const struct lcd_backend_ops *ops, void *backend)
{
	struct device *dev = lcd->display.dev.parent;
	int ret;

	lcd->ops = ops;
	lcd->backend = backend;
	ret = devm_add_action(dev, lcd_send_last_frame, lcd);
	if (ret)
		return ret;

	mutex_lock(&lcd->display.lock);
	lcd_brightness_changed(&lcd->display);
	mutex_unlock(&lcd->display.lock);

	lcd->reboot_notifier.notifier_call = lcd_reboot_event;
	/* Before any back end's. */
	lcd->reboot_notifier.priority = 1;
	ret = devm_register_reboot_notifier(dev, &lcd->reboot_notifier) ?:
	      devm_display_register(&lcd->display);
	if (ret || !device_property_present(dev, "charlcd-compatible"))
		return ret;
	return devm_lcd_charlcd_register(lcd);
}

const struct hd44780_panel *lcd_panel(const struct lcd *lcd)
{
	return &lcd->panel;
}

struct display *lcd_display(struct lcd *lcd)
{
	return &lcd->display;
}
