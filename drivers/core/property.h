/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Device properties, read with limits. Each call that fails has logged the one
 * line that names the property, what it holds and what it may hold. An
 * optional property that is absent leaves the caller's default in place.
 */
#ifndef AUXPANEL_PROPERTY_H
#define AUXPANEL_PROPERTY_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

/* Room for a name that is put together, such as <group>-active-low. */
#define PROPERTY_NAME_SIZE	32

int property_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int property_optional_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);

/* Returns how many cells there are. With a @min_count of 0 the property is optional. */
int property_u32_array(struct device *dev, const char *name, unsigned int min_count,
		       unsigned int max_count, u32 max, u32 *values);

/* Sets @choice to the index of the string among @names. */
int property_optional_choice(struct device *dev, const char *name, const char * const *names,
			     unsigned int count, unsigned int *choice);

/* Fails if any of @names, which end with NULL, is there. @need says what they are for. */
int property_refuse(struct device *dev, const char * const *names, const char *need);

/* Claims the lines of the property <@name>-gpios, of which there must be @count, until unbind. */
int property_gpios(struct device *dev, const char *name, int count, enum gpiod_flags flags,
		   struct gpio_desc **lines);

static inline int property_gpio(struct device *dev, const char *name, enum gpiod_flags flags,
				struct gpio_desc **line)
{
	return property_gpios(dev, name, 1, flags, line);
}

#endif /* AUXPANEL_PROPERTY_H */
