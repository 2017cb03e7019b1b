/* SPDX-License-Identifier: GPL-2.0-only */
/* Key presses from input devices. */
#ifndef AUXPANEL_KEYS_H
#define AUXPANEL_KEYS_H

#include <linux/input.h>

#include "system/wait.h"

#define KEYS_MAX_DEVICES	16

/**
 * struct keys - the devices that a program listens to; start it zeroed
 * @devices: for wait_until(); the descriptor of one that has gone is -1
 * @count: how many
 * @paths: the devices that the user named
 * @path_count: how many
 * @may_come_later: one of those may be missing, until keys_look_again() finds it
 * @wanted: whether the program has a use for a key code
 * @stamp: changes when a device node comes, goes or gets new permissions
 */
struct keys {
	struct pollfd devices[KEYS_MAX_DEVICES];
	unsigned int count;
	const char *paths[KEYS_MAX_DEVICES];
	unsigned int path_count;
	bool may_come_later;
	bool (*wanted)(unsigned int code);
	u64 stamp;
};

/* For --input. */
void keys_name_device(struct keys *keys, const char *path);

/*
 * Opens the named devices or, with none, every device that has a wanted key,
 * but no keyboard: people type on those.
 */
void keys_open(struct keys *keys, bool (*wanted)(unsigned int code));

/* Opens them afresh if devices have come or gone since. */
void keys_look_again(struct keys *keys);

/* Whether a device that is still there has such a key. */
bool keys_include(const struct keys *keys, bool (*wanted)(unsigned int code));

/* The code of the next key that was pressed, or 0. Never blocks. */
unsigned int keys_next_press(struct keys *keys);

/*
 * Waits for a wanted key. Returns 0 after @timeout_ms, unless that is 0, or at
 * a signal to stop. Fails if all the devices go away.
 */
unsigned int keys_await_press(struct keys *keys, int64_t timeout_ms);

/* Such as "up" or "1", and else "code-148". It lasts until the next call. */
const char *key_name(unsigned int code);

#endif /* AUXPANEL_KEYS_H */
