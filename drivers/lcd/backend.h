/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How a character LCD meets whatever drives its pins. A probe goes:
 *
 *	lcd = devm_lcd_alloc(dev);
 *	set up the back end for lcd_panel(lcd), with devm, and let it start from power-on
 *	return devm_lcd_register(lcd, &ops, backend);
 *
 * The back end reports its status with display_set_online() and
 * display_set_offline() on lcd_display(lcd). While it is offline, fsync fails
 * with EIO; when it comes back, it shows the last frame of its own accord.
 */
#ifndef AUXPANEL_LCD_BACKEND_H
#define AUXPANEL_LCD_BACKEND_H

#include "core/display.h"
#include "portable/hd44780.h"

struct lcd;

/**
 * struct lcd_backend_ops - what a back end does
 * @show: copies the frame, which replaces any that is still waiting. When it or
 *	a later one is on the glass, the back end passes that one's serial
 *	number to display_frame_shown().
 * @repair: has hd44780_repair() called; it comes every repair_interval_ms
 *
 * Both are called with the display's lock held, from devm_lcd_register() until
 * the unbinding has undone it. They may sleep, but do not wait for the glass.
 */
struct lcd_backend_ops {
	void (*show)(void *backend, const struct hd44780_frame *frame, u32 serial);
	void (*repair)(void *backend);
};

/*
 * Reads all of @dev's properties that are not about pins: size, ROM,
 * controller, timing, pwms, charlcd-compatible, label and display-index.
 */
struct lcd *devm_lcd_alloc(struct device *dev);

/* Passes on the first frame, which is blank, and lets users in. */
int devm_lcd_register(struct lcd *lcd, const struct lcd_backend_ops *ops, void *backend);

/* Valid, and without HD44780_PANEL_8BIT: the back end sets that in its own copy. */
const struct hd44780_panel *lcd_panel(const struct lcd *lcd);

struct display *lcd_display(struct lcd *lcd);

#endif /* AUXPANEL_LCD_BACKEND_H */
