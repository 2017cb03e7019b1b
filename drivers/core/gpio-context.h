/* SPDX-License-Identifier: GPL-2.0-only */
/* Which GPIOs a timer may set. That one does not sleep is not enough. */
#ifndef AUXPANEL_GPIO_CONTEXT_H
#define AUXPANEL_GPIO_CONTEXT_H

#include <linux/device.h>
#include <linux/hrtimer.h>

/* Of entry @index of the property <@name>-gpios, for a timer that is started in @mode. */
bool gpio_suits_timer(struct device *dev, const char *name, unsigned int index,
		      enum hrtimer_mode mode);

#endif /* AUXPANEL_GPIO_CONTEXT_H */
