// SPDX-License-Identifier: GPL-2.0-only
/* The platform driver, for LEDs on GPIOs and on a chain that GPIOs clock. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "backends/scanner/local.h"
#include "backends/uno/child-names.h"
#include "core/module.h"

static int led_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	enum display_type type = (uintptr_t)device_get_match_data(dev);
	struct led_local *local;

	if (!type || uno_is_child(pdev))
		return -ENODEV;

	local = devm_kzalloc(dev, sizeof(*local), GFP_KERNEL);
	if (!local)
		return -ENOMEM;
	return led_local_probe(local, dev, type);
}

static void led_platform_shutdown(struct platform_device *pdev)
{
	led_local_shutdown(&pdev->dev);
}

static struct platform_driver led_platform_driver = {
	.driver = {
		.name = "auxpanel-led",
		.of_match_table = led_of_match,
		.pm = pm_sleep_ptr(&led_local_pm_ops),
	},
	.probe = led_platform_probe,
	.shutdown = led_platform_shutdown,
};

int led_drivers_register(void)
{
	int ret;

	led_local_debugfs_create();
	ret = platform_driver_register(&led_platform_driver);
	if (ret)
		goto remove_debugfs;
	ret = led_spi_register();
	if (ret)
		goto unregister_platform;
	return 0;

unregister_platform:
	platform_driver_unregister(&led_platform_driver);
remove_debugfs:
	led_local_debugfs_remove();
	return ret;
}

void led_drivers_unregister(void)
{
	led_spi_unregister();
	platform_driver_unregister(&led_platform_driver);
	led_local_debugfs_remove();
}

bool led_node_makes(const struct device_node *node, enum display_type type)
{
	const struct of_device_id *match = of_match_node(led_of_match, node);

	return match && (uintptr_t)match->data == type;
}
