// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holds a test of suspend for a second, when every other device has suspended.
 * The kernel's own pm_test_delay spins, which takes an emulator long.
 */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/platform_device.h>

static int sleeper_suspend_late(struct device *dev)
{
	msleep(MSEC_PER_SEC);
	return 0;
}

static const struct dev_pm_ops sleeper_pm_ops = { .suspend_late = sleeper_suspend_late };

static struct platform_driver sleeper_driver = {
	.driver = { .name = "rig-sleeper", .pm = &sleeper_pm_ops },
};

static int __init sleeper_init(void)
{
	return platform_driver_register(&sleeper_driver) ?:
	       PTR_ERR_OR_ZERO(platform_device_register_simple("rig-sleeper", PLATFORM_DEVID_NONE,
							       NULL, 0));
}
module_init(sleeper_init);

MODULE_DESCRIPTION("A pause in a suspend");
MODULE_LICENSE("GPL");
