// SPDX-License-Identifier: GPL-2.0-only
/* Device properties, read with limits. */

#include <linux/string.h>

#include "core/property.h"

int property_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	u32 found;

	if (!device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s is missing, need %u to %u\n",
				     name, min, max);
	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, &found))
		return dev_err_probe(dev, -EINVAL, "%s is not one number, need %u to %u\n",
				     name, min, max);
	if (found < min || found > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, need %u to %u\n",
				     name, found, min, max);

	*value = found;
	return 0;
}

int property_optional_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	return property_u32(dev, name, min, max, value);
}

static int property_refuse_count(struct device *dev, const char *name, int count, unsigned int min,
				 unsigned int max)
{
	if (min == max)
		return dev_err_probe(dev, -EINVAL, "%s has %d numbers, need %u\n", name, count,
				     min);
	return dev_err_probe(dev, -EINVAL, "%s has %d numbers, need %u to %u\n", name, count, min,
			     max);
}

int property_u32_array(struct device *dev, const char *name, unsigned int min_count,
		       unsigned int max_count, u32 max, u32 *values)
{
	int count, i, ret;

	if (!min_count && !device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count <= 0 || count < min_count || count > max_count)
		return property_refuse_count(dev, name, count < 0 ? 0 : count, min_count ?: 1,
					     max_count);

	ret = device_property_read_u32_array(dev, name, values, count);
	if (ret)
		return dev_err_probe(dev, ret, "%s cannot be read, need numbers\n", name);

	for (i = 0; i < count; i++)
		if (values[i] > max)
			return dev_err_probe(dev, -EINVAL, "%s holds %u, need 0 to %u\n",
					     name, values[i], max);
	return count;
}

int property_optional_choice(struct device *dev, const char *name, const char * const *names,
			     unsigned int count, unsigned int *choice)
{
	const char *found;
	char allowed[128];
	unsigned int i;
	int used = 0;

	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_string(dev, name, &found))
		found = "";

	for (i = 0; i < count; i++) {
		if (!strcmp(found, names[i])) {
			*choice = i;
			return 0;
		}
		used += scnprintf(allowed + used, sizeof(allowed) - used, "%s%s",
				  i ? ", " : "", names[i]);
	}
	return dev_err_probe(dev, -EINVAL, "%s is \"%*pE\", need one of %s\n",
			     name, (int)strnlen(found, 32), found, allowed);
}

int property_refuse(struct device *dev, const char * const *names, const char *need)
{
	for (; *names; names++)
		if (device_property_present(dev, *names))
			return dev_err_probe(dev, -EINVAL, "%s is there, need %s\n", *names, need);
	return 0;
}

int property_gpios(struct device *dev, const char *name, int count, enum gpiod_flags flags,
		   struct gpio_desc **lines)
{
	int i, found = max(gpiod_count(dev, name), 0);

	if (found != count)
		return dev_err_probe(dev, -EINVAL, "%s-gpios has %d lines, need %d\n", name, found,
				     count);

	for (i = 0; i < count; i++) {
		lines[i] = devm_gpiod_get_index(dev, name, i, flags);
		if (IS_ERR(lines[i]))
			return dev_err_probe(dev, PTR_ERR(lines[i]),
					     "%s-gpios line %d cannot be had, need a free pin\n",
					     name, i);
	}
	return 0;
}
