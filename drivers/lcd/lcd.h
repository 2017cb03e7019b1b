/* SPDX-License-Identifier: GPL-2.0-only */
/* A character LCD as its files and attributes see it. Back ends use backend.h. */
#ifndef AUXPANEL_LCD_H
#define AUXPANEL_LCD_H

#include <linux/miscdevice.h>
#include <linux/notifier.h>
#include <linux/uio.h>

#include "lcd/backend.h"
#include "lcd/charlcd.h"
#include "lcd/line.h"
#include "lcd/render.h"

/**
 * struct lcd - one panel; &display.lock protects all that changes, unless noted
 * @display: what all displays have
 * @panel: its shape and timing
 * @ops: the back end
 * @backend: the argument for @ops
 * @screen: the text
 * @lines: the rows that were set whole
 * @renderer: makes frames of the text
 * @sent: the last frame that the back end was given
 * @leftover_work: blanks what a fresh screen has not overwritten
 * @reboot_notifier: ends any blinking
 * @pwm: dims the backlight; NULL for none
 * @lit_brightness: the last brightness but 0, which ESC [ L + brings back
 * @flashing: ESC [ L * holds the backlight on
 * @flash_work: ends that
 * @charlcd: the state of /dev/lcd
 * @charlcd_device: its node
 * @charlcd_open: it has its one opener
 */
struct lcd {
	struct display display;
	struct hd44780_panel panel;
	const struct lcd_backend_ops *ops;
	void *backend;

	struct screen screen;
	struct lines lines;
	struct renderer renderer;
	struct hd44780_frame sent;
	struct delayed_work leftover_work;
	struct notifier_block reboot_notifier;

	struct pwm_device *pwm;
	unsigned int lit_brightness;
	bool flashing;
	struct delayed_work flash_work;

	struct charlcd charlcd;
	struct miscdevice charlcd_device;
	bool charlcd_open;
};

static inline struct lcd *display_to_lcd(struct display *display)
{
	return container_of(display, struct lcd, display);
}

/* update.c; the last three need the lock. */
void lcd_init_updates(struct lcd *lcd);
void lcd_stop_updates(struct display *display);
void lcd_send_frame(struct lcd *lcd);
void lcd_update(struct lcd *lcd);
void lcd_draw(struct display *display);

/* properties.c */
int lcd_read_properties(struct device *dev, struct hd44780_panel *panel, enum rom *rom);

/* backlight.c; all but the first need the lock. */
int devm_lcd_backlight_init(struct lcd *lcd);
unsigned int lcd_backlight_level(const struct lcd *lcd);
void lcd_backlight_changed(struct lcd *lcd);
void lcd_backlight_obey(struct lcd *lcd, u8 requests);

/* file.c */
extern const struct file_operations lcd_fops;

/* Passes a write on in pieces that each land whole. @take is called with the lock held. */
ssize_t lcd_write_pieces(struct lcd *lcd, struct iov_iter *from, void *context,
			 int (*take)(void *context, const u8 *bytes, size_t length));

/* charlcd-file.c */
int devm_lcd_charlcd_register(struct lcd *lcd);

/* attributes.c */
extern const struct attribute_group lcd_group;
extern const struct message_ops lcd_message_ops;

#endif /* AUXPANEL_LCD_H */
