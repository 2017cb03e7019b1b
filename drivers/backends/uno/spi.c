// SPDX-License-Identifier: GPL-2.0-only
/*
 * An Uno as an SPI slave. It can load a byte to send only between two bytes, and
 * does so after each zero that it receives. Controllers ignore word_delay, so
 * each zero ends a transfer, with a delay. The rest of a request goes in bursts.
 */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "backends/uno/drivers.h"
#include "backends/uno/exchange.h"
#include "backends/uno/uno.h"

#define UNO_SPI_MIN_HZ		50000

/* 0.3 ms at 500 kHz. Then others get the bus: a scan of LEDs cannot wait for a whole request. */
#define BURST_BYTES		16

/* A reply takes three or four of these. */
#define CHUNK_BYTES		4
#define MAX_CHUNKS		16
#define FIRST_PAUSE_US		100

/**
 * struct uno_spi - the link; the buffers are under &uno.io_lock
 * @uno: the Uno
 * @transfers: one for each zero of a burst or a chunk
 * @out: what is sent; fit for DMA
 * @in: what is received
 */
struct uno_spi {
	struct uno uno;
	struct spi_transfer transfers[CHUNK_BYTES];
	u8 *out;
	u8 *in;
};

static int uno_spi_transfer(struct uno_spi *link, size_t count, bool receive)
{
	unsigned int used = 0;
	size_t start, end;

	for (start = 0; start < count && used < CHUNK_BYTES; start = end) {
		end = start + strnlen(link->out + start, count - start - 1) + 1;
		link->transfers[used++] = (struct spi_transfer){
			.tx_buf = link->out + start,
			.rx_buf = receive ? link->in + start : NULL,
			.len = end - start,
			.delay = { .value = UNO_SPI_GAP_US, .unit = SPI_DELAY_UNIT_USECS },
		};
	}
	link->uno.spi_error = spi_sync_transfer(to_spi_device(link->uno.parent), link->transfers,
						used);
	return link->uno.spi_error;
}

static void uno_spi_send(struct uno *uno, const u8 *bytes, size_t count)
{
	struct uno_spi *link = container_of(uno, struct uno_spi, uno);

	for (size_t sent = 0; sent < count; sent += BURST_BYTES) {
		size_t length = min_t(size_t, count - sent, BURST_BYTES);

		memcpy(link->out, bytes + sent, length);
		if (uno_spi_transfer(link, length, false))
			return;
	}
}

/* Zeros mean that the reply is not ready, and ones that nothing is there. */
static bool uno_spi_is_idle(const u8 *chunk)
{
	return !memchr_inv(chunk, 0, CHUNK_BYTES) || !memchr_inv(chunk, 0xff, CHUNK_BYTES);
}

static void uno_spi_collect(struct uno *uno, ktime_t deadline)
{
	struct uno_spi *link = container_of(uno, struct uno_spi, uno);
	unsigned int chunks, pause_us = FIRST_PAUSE_US;
	bool idle = true, late = false;

	if (uno->spi_error)
		return;

	memset(link->out, 0, CHUNK_BYTES);
	for (chunks = 0; chunks < MAX_CHUNKS && !uno_has_reply(uno); chunks++) {
		/* One look comes after the deadline, however long this was kept off the CPU. */
		if (idle && late)
			return;
		if (idle) {
			usleep_range_state(pause_us, pause_us + pause_us / 4, TASK_IDLE);
			pause_us *= 3;
		}
		late = ktime_after(ktime_get(), deadline);
		if (uno_spi_transfer(link, CHUNK_BYTES, true))
			return;
		idle = uno_spi_is_idle(link->in);
		uno_receive(uno, link->in, CHUNK_BYTES);
	}
}

static const struct uno_transport uno_spi_transport = {
	.name = "uno-spi",
	.reply_us = 3000,
	.send = uno_spi_send,
	.collect = uno_spi_collect,
};

static int uno_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct uno_spi *link;

	if (spi->max_speed_hz < UNO_SPI_MIN_HZ || spi->max_speed_hz > UNO_SPI_MAX_HZ)
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency is %u, need %u to %u\n",
				     spi->max_speed_hz, UNO_SPI_MIN_HZ, UNO_SPI_MAX_HZ);

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;
	link->out = devm_kzalloc(dev, BURST_BYTES, GFP_KERNEL);
	link->in = devm_kzalloc(dev, CHUNK_BYTES, GFP_KERNEL);
	if (!link->out || !link->in)
		return -ENOMEM;

	uno_init(&link->uno, &uno_spi_transport, dev, dev_name(dev));
	return devm_uno_start(&link->uno);
}

static const struct of_device_id uno_spi_of_match[] = {
	{ .compatible = "auxpanel,uno" },
	{ }
};
MODULE_DEVICE_TABLE(of, uno_spi_of_match);

static const struct spi_device_id uno_spi_ids[] = {
	{ .name = "uno" },
	{ }
};
MODULE_DEVICE_TABLE(spi, uno_spi_ids);

struct spi_driver uno_spi_driver = {
	.driver = {
		.name = "auxpanel-uno-spi",
		.of_match_table = uno_spi_of_match,
	},
	.id_table = uno_spi_ids,
	.probe = uno_spi_probe,
};
