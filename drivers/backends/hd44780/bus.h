/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the back ends that run the writer themselves share: the hand-over of
 * frames to a runner, which is a timer or a work item, and its starts and stops.
 *
 *	do {
 *		while (lcd_bus_next(bus, &op))
 *			send op
 *	} while (lcd_bus_pass_done(bus));
 */
#ifndef AUXPANEL_LCD_BUS_H
#define AUXPANEL_LCD_BUS_H

#include <linux/pm.h>

#include "lcd/backend.h"

struct lcd_bus;

/**
 * struct lcd_bus_ops - how a bus runs
 * @start: has the runner called soon; called under a spinlock
 * @cancel: waits for the runner to return, and sees that it is not called again
 * @set_backlight: optional, for a pin that is not part of the bus; may sleep
 */
struct lcd_bus_ops {
	void (*start)(struct lcd_bus *bus);
	void (*cancel)(struct lcd_bus *bus);
	void (*set_backlight)(struct lcd_bus *bus, bool on);
};

/**
 * struct lcd_bus - the shared part of a back end
 * @lcd: the panel
 * @ops: the rest of the back end
 * @writer: the runner's alone
 * @loaded_serial: the number of the writer's frame; the runner's too
 * @lock: protects the fields below
 * @frame: the latest frame
 * @serial: its number
 * @repair_due: a repair has been asked for
 * @running: the runner has been started, and has not run out of work
 * @stopped: suspended or unbound: the runner must not touch the bus
 */
struct lcd_bus {
	struct lcd *lcd;
	const struct lcd_bus_ops *ops;
	struct hd44780_writer writer;
	u32 loaded_serial;

	spinlock_t lock; /* see above */
	struct hd44780_frame frame;
	u32 serial;
	bool repair_due;
	bool running;
	bool stopped;
};

void lcd_bus_init(struct lcd_bus *bus, struct lcd *lcd, const struct lcd_bus_ops *ops,
		  bool eight_bits);

/* Sets the driver data of the LCD's parent, starts the runner and registers the LCD. */
int devm_lcd_bus_register(struct lcd_bus *bus);

/* Returns false at the end of a pass. */
bool lcd_bus_next(struct lcd_bus *bus, struct hd44780_op *op);

/* Reports that the pass is on the glass. Returns false if the runner is to rest. */
bool lcd_bus_pass_done(struct lcd_bus *bus);

/* Lets the last frame reach the glass, then stops. For a driver's shutdown. */
void lcd_bus_stop(struct device *dev);

extern const struct dev_pm_ops lcd_bus_pm_ops;

#endif /* AUXPANEL_LCD_BUS_H */
