/* SPDX-License-Identifier: GPL-2.0-only */
/* A module's keys, or an Uno's buttons, as an input device. */
#ifndef AUXPANEL_EXTRAS_KEYS_H
#define AUXPANEL_EXTRAS_KEYS_H

#include <linux/device.h>
#include <linux/input.h>

#define KEYS_MAX	16

/**
 * struct module_key - one key
 * @code: what it reports, until a user remaps it
 * @bit: where it is in a reading
 */
struct module_key {
	u16 code;
	u8 bit;
};

/* Returns a bit for each key that is held, and none if they cannot be read. May sleep. */
typedef u32 (*keys_read_fn)(struct device *dev);

/* For keys that tell of themselves. The caller may fill in more, then adds the device. */
struct input_dev *devm_keys_alloc(struct device *dev, const char *name,
				  const struct module_key *list, unsigned int count);
int devm_keys_add(struct input_dev *input);
void keys_report(struct input_dev *input, u32 held);

#if IS_ENABLED(CONFIG_INPUT)
/*
 * For keys that are polled while the device is open. A text console keeps it open.
 * @list ends with an empty entry.
 */
int devm_keys_register(struct device *dev, const char *name, const struct module_key *list,
		       keys_read_fn read);
#else
static inline int devm_keys_register(struct device *dev, const char *name,
				     const struct module_key *list, keys_read_fn read)
{
	return 0;
}
#endif

#endif /* AUXPANEL_EXTRAS_KEYS_H */
