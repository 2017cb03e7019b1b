// SPDX-License-Identifier: GPL-2.0-only
/* LEDs on a shift-register chain that an SPI controller clocks. */

#include <linux/module.h>
#include <linux/spi/spi.h>

#include "backends/scanner/local.h"
#include "core/spi.h"

#define LED_SPI_MIN_HZ	10000

/**
 * struct led_spi - a chain on SPI
 * @local: the rest of the back end
 * @spi: the device
 * @message: one @transfer, used for every step
 * @transfer: sends @bytes
 * @bytes: allocated apart, for DMA
 * @error: of the last transfer
 */
struct led_spi {
	struct led_local local;
	struct spi_device *spi;
	struct spi_message message;
	struct spi_transfer transfer;
	u8 *bytes;
	int error;
};

/* While the bus is locked, spi_async() fails for others; so it is only if it must be. */
static int led_spi_transfer(struct led_spi *chain, void (*then)(struct led_port *port))
{
	int error;

	if (!then)
		return spi_sync(chain->spi, &chain->message);

	spi_bus_lock(chain->spi->controller);
	error = spi_sync_locked(chain->spi, &chain->message);
	if (!error)
		then(&chain->local.runner.port);
	spi_bus_unlock(chain->spi->controller);
	return error;
}

static int led_spi_send(struct led_port *port, const u8 *bytes, void (*then)(struct led_port *port))
{
	struct led_spi *chain = container_of(port, struct led_spi, local.runner.port);
	struct display *display = chain->local.backend.led.display;
	int error;

	chain->transfer.len = port->scan.wiring->chain_bytes;
	chain->transfer.speed_hz = port->send_hz;
	memcpy(chain->bytes, bytes, chain->transfer.len);
	error = led_spi_transfer(chain, then);
	if (error == chain->error)
		return error;

	chain->error = error;
	if (error)
		display_set_spi_error(display, error);
	else
		display_set_online(display);
	return error;
}

static int led_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	enum display_type type = (uintptr_t)device_get_match_data(dev);
	struct led_spi *chain;

	/* A device matched by its name alone has no properties to say how it is wired. */
	if (!type)
		return -ENODEV;
	if (spi->max_speed_hz && spi->max_speed_hz < LED_SPI_MIN_HZ)
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency is %u, need %u or more\n",
				     spi->max_speed_hz, LED_SPI_MIN_HZ);

	chain = devm_kzalloc(dev, sizeof(*chain), GFP_KERNEL);
	if (!chain)
		return -ENOMEM;
	chain->bytes = devm_kzalloc(dev, SCAN_MAX_STEP_BYTES, GFP_KERNEL);
	if (!chain->bytes)
		return -ENOMEM;

	chain->spi = spi;
	chain->transfer.tx_buf = chain->bytes;
	spi_message_init_with_transfers(&chain->message, &chain->transfer, 1);
	chain->local.runner.port.send = led_spi_send;
	chain->local.runner.port.send_hz = spi->max_speed_hz;
	return led_local_probe(&chain->local, dev, type);
}

static void led_spi_shutdown(struct spi_device *spi)
{
	led_local_shutdown(&spi->dev);
}

static const struct spi_device_id led_spi_ids[] = {
	{ .name = "seven-segment" },
	{ .name = "led-matrix" },
	{ }
};
MODULE_DEVICE_TABLE(spi, led_spi_ids);

static struct spi_driver led_spi_driver = {
	.driver = {
		.name = "auxpanel-led",
		.of_match_table = led_of_match,
		.pm = pm_sleep_ptr(&led_local_pm_ops),
	},
	.id_table = led_spi_ids,
	.probe = led_spi_probe,
	.shutdown = led_spi_shutdown,
};

int led_spi_register(void)
{
	return spi_register_driver(&led_spi_driver);
}

void led_spi_unregister(void)
{
	spi_unregister_driver(&led_spi_driver);
}
