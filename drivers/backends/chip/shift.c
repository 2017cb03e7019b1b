// SPDX-License-Identifier: GPL-2.0-only
/*
 * A shift register hears every clock on a shared bus. Each frame fills the
 * whole chain and is latched within the same message, so no other device's
 * bits are ever latched.
 */

#include "backends/chip/shift.h"
#include "core/property.h"
#include "core/spi.h"

#define SHIFT_MIN_HZ	100000

/* udelay() may come back a microsecond early on a Pi Zero. */
#define LATCH_HIGH_US	2

static int shift_send_on_spi(struct shift *shift, unsigned int count)
{
	struct spi_message message;
	unsigned int i;

	for (i = 0; i < count; i++) {
		shift->transfers[i] = (struct spi_transfer){
			.tx_buf = shift_frame(shift, i),
			.len = shift->frame_size,
			.speed_hz = min_not_zero(shift->hz, shift->spi->max_speed_hz),
			.cs_change = i + 1 < count,
			.cs_change_delay = { LATCH_HIGH_US, SPI_DELAY_UNIT_USECS },
		};
	}
	spi_message_init_with_transfers(&message, shift->transfers, count);
	return spi_sync(shift->spi, &message);
}

static void shift_send_on_gpios(struct shift *shift, const u8 *frame)
{
	u32 half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, shift->hz);
	unsigned int bit;

	for (bit = 0; bit < shift->frame_size * 8; bit++) {
		chip_set_line(shift->data, frame[bit / 8] & 0x80 >> bit % 8, half_ns);
		chip_set_line(shift->clock, 1, half_ns);
		gpiod_set_value_cansleep(shift->clock, 0);
	}
	chip_set_line(shift->latch, 1, half_ns);
	gpiod_set_value_cansleep(shift->latch, 0);
	cond_resched();
}

int shift_send(struct shift *shift, unsigned int count)
{
	unsigned int i;

	if (IS_ENABLED(CONFIG_SPI_MASTER) && shift->spi)
		return shift_send_on_spi(shift, count);

	for (i = 0; i < count; i++)
		shift_send_on_gpios(shift, shift_frame(shift, i));
	return 0;
}

void shift_explain(struct chip *chip, int error)
{
	display_set_spi_error(chip->led.display, error);
}

int devm_shift_init(struct device *dev, struct shift *shift, unsigned int frame_size,
		    u32 default_hz, u32 max_hz)
{
	int ret;

	shift->hz = default_hz;
	ret = property_optional_u32(dev, "chain-max-frequency", SHIFT_MIN_HZ, max_hz, &shift->hz);
	if (ret)
		return ret;

	shift->frame_size = frame_size;
	shift->bytes = devm_kcalloc(dev, SHIFT_MAX_FRAMES, frame_size, GFP_KERNEL);
	if (!shift->bytes)
		return -ENOMEM;

	if (IS_ENABLED(CONFIG_SPI_MASTER) && dev->bus == &spi_bus_type) {
		shift->spi = to_spi_device(dev);
		return 0;
	}

	/* The latch starts low: rising, it would take whatever the chain holds. */
	return property_gpio(dev, "chain-latch", GPIOD_OUT_LOW, &shift->latch) ?:
	       property_gpio(dev, "chain-clock", GPIOD_OUT_LOW, &shift->clock) ?:
	       property_gpio(dev, "chain-data", GPIOD_OUT_LOW, &shift->data);
}
