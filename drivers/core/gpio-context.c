// SPDX-License-Identifier: GPL-2.0-only
/* gpiolib tells a consumer nothing of the locks behind a line, so its specifier is read. */

#include <dt-bindings/gpio/gpio.h>
#include <linux/of.h>

#include "core/gpio-context.h"
#include "core/property.h"

/*
 * These set a line with no lock at all. Others may take a spinlock, which sleeps
 * on PREEMPT_RT: mainline's driver for the Pi 5's RP1 does, through its regmap.
 */
static const struct of_device_id lockless_controllers[] = {
	{ .compatible = "brcm,bcm2835-gpio" },
	{ .compatible = "brcm,bcm2711-gpio" },
	{ }
};

bool gpio_suits_timer(struct device *dev, const char *name, unsigned int index,
		      enum hrtimer_mode mode)
{
	struct fwnode_reference_args line;
	char property[PROPERTY_NAME_SIZE];
	bool lockless;

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, index,
					       &line))
		return false;
	lockless = of_match_node(lockless_controllers, to_of_node(line.fwnode));
	fwnode_handle_put(line.fwnode);

	/* Open drain is done by changing direction, under a spinlock or, in pinctrl, a mutex. */
	if (line.nargs > 1 && line.args[line.nargs - 1] & GPIO_SINGLE_ENDED)
		return false;
	if (lockless || !(mode & HRTIMER_MODE_HARD))
		return true;
	/* With that option, lockdep holds any kernel to the rules of PREEMPT_RT. */
	return !IS_ENABLED(CONFIG_PREEMPT_RT) && !IS_ENABLED(CONFIG_PROVE_RAW_LOCK_NESTING);
}
