/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every display has: a place in /sys/class/auxdisplay, a number, a
 * status, brightness, and clocks that scroll, blink and repair.
 *
 * A probe allocates the display, then sets up its back end with devm, then
 * registers the display. Unbinding runs backwards, so users are shut out
 * before the back end stops, and the back end may report its status to the
 * last. Open files keep the memory alive after that.
 */
#ifndef AUXPANEL_DISPLAY_H
#define AUXPANEL_DISPLAY_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "text/marquee.h"

#define DISPLAY_MAX_PER_KIND	32
#define DISPLAY_LABEL_MAX	63
#define DISPLAY_CAUSE_MAX	119

enum display_type {
	DISPLAY_LCD,
	DISPLAY_SEG,
	DISPLAY_MATRIX,
	DISPLAY_TYPES
};

struct display;
struct message_ops;

/**
 * struct display_kind - how one kind of display differs from the others
 * @type: gives its name and its range of numbers
 * @size: of the kind's own structure, which must start with a &struct display
 * @group: the kind's own attributes
 * @fops: for its node in /dev; NULL for no node
 * @message: if @group has message_attrs
 * @scroll_step_ms: that attribute's default
 * @scroll_restart: likewise
 * @brightness_changed: passes &display.brightness on; called with the lock held
 * @draw: shows the text anew, by &display.marquees and &display.style, and then
 *	calls display_text_drawn(); called with the lock held
 * @stop: optional; cancels the kind's own timers and work once the display is
 *	gone; called without the lock
 * @release: optional; frees what the kind allocated, after the last close
 */
struct display_kind {
	enum display_type type;
	size_t size;
	const struct attribute_group *group;
	const struct file_operations *fops;
	const struct message_ops *message;
	unsigned int scroll_step_ms;
	bool scroll_restart;
	void (*brightness_changed)(struct display *display);
	void (*draw)(struct display *display);
	void (*stop)(struct display *display);
	void (*release)(struct display *display);
};

/**
 * struct display_clock - a steady beat
 * @period_ms: 0 stops it
 * @running: it has a period, and something to do
 * @due: when its next tick is, in jiffies
 * @work: makes that tick
 */
struct display_clock {
	unsigned int period_ms;
	bool running;
	unsigned long due;
	struct delayed_work work;
};

/**
 * struct display_message - a message whose next line may still come
 * @file: the open file that wrote it, which is only ever compared; NULL for none
 * @offset: where that file's next write will be
 * @jiffies: when it last wrote
 * @length: the bytes so far
 * @lines: the LFs among them
 */
struct display_message {
	const struct file *file;
	loff_t offset;
	unsigned long jiffies;
	size_t length;
	unsigned int lines;
};

/**
 * struct display - the part that all kinds share
 * @dev: the class device, whose reference count owns this memory
 * @cdev: the node in /dev
 * @kind: what it is
 * @groups: the kind's attributes, any of the back end's, and NULL
 * @label: the overlay's name for it
 * @number: N in lcdN, or -1 until it has one
 * @repair: optional, and set before registering: has every register of the
 *	controller rewritten; called with the lock held
 * @marquees: one for each row of text, in the kind's own structure
 * @marquee_count: how many; the kind sets both
 * @lock: protects the fields down to @serial, and the kind's text and frame
 * @gone: unbound: the back end must not be called
 * @brightness: the probe sets the first value
 * @max_brightness: the probe sets it
 * @style: how text is presented
 * @scroll: steps the marquees
 * @rounds: the fewest that a moving marquee has made; may be read unlocked
 * @blink: turns &text_style.dark on and off
 * @has_blinking: some of the text blinks
 * @message: for core/message.c
 * @repair_interval_ms: 0 for no repairs
 * @repair_work: asks for the next
 * @serial: of the last frame that the back end was given; may be read unlocked
 * @shown_serial: of the last that it has shown; it sets this unlocked
 * @wait: woken when @gone, @shown_serial or the status changes
 * @status_lock: protects @cause and @status_node
 * @cause: why it is offline; empty while online
 * @status_node: for waking those who poll the status
 */
struct display {
	struct device dev;
	struct cdev cdev;
	const struct display_kind *kind;
	const struct attribute_group *groups[3];
	char label[DISPLAY_LABEL_MAX + 1];
	int number;
	void (*repair)(struct display *display);
	struct marquee *marquees;
	unsigned int marquee_count;

	struct mutex lock; /* see above */
	bool gone;
	unsigned int brightness;
	unsigned int max_brightness;
	struct text_style style;
	struct display_clock scroll;
	unsigned int rounds;
	struct display_clock blink;
	bool has_blinking;
	struct display_message message;
	unsigned int repair_interval_ms;
	struct delayed_work repair_work;
	u32 serial;
	u32 shown_serial;
	wait_queue_head_t wait;

	spinlock_t status_lock; /* see above */
	struct kernfs_node *status_node;
	/* Not right after the lock, which is empty without SMP: fortify would take its size. */
	char cause[DISPLAY_CAUSE_MAX + 1];
};

static inline const char *display_type_name(enum display_type type)
{
	static const char * const names[DISPLAY_TYPES] = {
		[DISPLAY_LCD] = "lcd",
		[DISPLAY_SEG] = "seg",
		[DISPLAY_MATRIX] = "matrix",
	};

	return names[type];
}

static inline struct display *to_display(struct device *dev)
{
	return container_of(dev, struct display, dev);
}

static inline struct display *inode_to_display(struct inode *inode)
{
	return container_of(inode->i_cdev, struct display, cdev);
}

/**
 * display_lock() - take the display's lock, if it is still bound
 * @display: the display
 *
 * Return: 0 with the lock held; without it, -ENODEV or -EINTR (a fatal signal).
 */
static inline int __must_check display_lock(struct display *display)
{
	if (mutex_lock_killable(&display->lock))
		return -EINTR;
	if (display->gone) {
		mutex_unlock(&display->lock);
		return -ENODEV;
	}
	return 0;
}

static inline void display_unlock(struct display *display)
{
	mutex_unlock(&display->lock);
}

struct display *devm_display_alloc(struct device *parent, const struct display_kind *kind);
int devm_display_register(struct display *display);

void display_set_online(struct display *display);
__printf(2, 3) void display_set_offline(struct display *display, const char *cause, ...);
void display_set_starting(struct display *display, const char *cause);
bool display_is_online(struct display *display);

u32 display_next_serial(struct display *display);
void display_frame_shown(struct display *display, u32 serial);
void display_frame_lost(struct display *display, u32 serial);
bool display_has_shown(struct display *display, u32 serial);
int display_frame_fate(struct display *display);
int display_wait_for_frame(struct display *display);

void display_text_drawn(struct display *display, bool blinks);
void display_stop_blinking(struct display *display);

int display_parse_uint(const char *text, size_t length, unsigned int min, unsigned int max,
		       unsigned int *value);
int display_parse_choice(const char *text, size_t length, const char * const *names, size_t count,
			 unsigned int *value);

/* For core/ alone. */
extern const struct attribute_group *display_groups[];
int display_class_register(void);
void display_class_unregister(void);
int display_claim_number(struct device *parent, enum display_type type);
void display_free_number(enum display_type type, int number);

#endif /* AUXPANEL_DISPLAY_H */
