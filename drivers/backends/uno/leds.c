// SPDX-License-Identifier: GPL-2.0-only
/* Digits and matrices on an Uno's pins. Frames cross the link as output levels. */

#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "backends/scanner/levels.h"
#include "backends/uno/children.h"
#include "backends/uno/drivers.h"
#include "backends/uno/uno.h"
#include "core/property.h"
#include "portable/link-layout.h"
#include "portable/uno-cost.h"

static_assert(LED_LINE_CHAIN_CLOCK - LED_LINE_CHAIN_DATA == UNO_CHAIN_CLOCK &&
	      LED_LINE_CHAIN_LATCH - LED_LINE_CHAIN_DATA == UNO_CHAIN_LATCH &&
	      LED_LINE_CHAIN_ENABLE - LED_LINE_CHAIN_DATA == UNO_CHAIN_ENABLE);

/**
 * struct uno_leds - digits or a matrix
 * @slot: its place on the Uno
 * @backend: its place in the class
 * @frame: where one is put together, under the display's lock
 */
struct uno_leds {
	struct uno_slot slot;
	struct scan_backend backend;
	u8 *frame;
};

static struct uno_leds *to_uno_leds(struct scan_backend *backend)
{
	return container_of(backend, struct uno_leds, backend);
}

static int uno_leds_read_group(struct scan_backend *backend, const char *group, u8 pins[UNO_PINS])
{
	char name[PROPERTY_NAME_SIZE];

	snprintf(name, sizeof(name), "%s-pins", group);
	return uno_read_pins(backend->dev, name, 0, UNO_PINS, pins);
}

static int uno_leds_count_pins(struct scan_backend *backend, const char *group)
{
	u8 pins[UNO_PINS];

	return uno_leds_read_group(backend, group, pins);
}

static int uno_leds_claim_pin(struct scan_backend *backend, const char *group, unsigned int index,
			      unsigned int line)
{
	u8 pins[UNO_PINS], *setup = to_uno_leds(backend)->slot.setup;
	int ret = uno_leds_read_group(backend, group, pins);
	char polarity[PROPERTY_NAME_SIZE];

	if (ret < 0)
		return ret;
	if (line >= LED_LINE_CHAIN_DATA) {
		setup[UNO_LEDS_CONTROLS + line - LED_LINE_CHAIN_DATA] = pins[index];
		return 0;
	}
	if (line >= UNO_PINS)
		return dev_err_probe(backend->dev, -EINVAL,
				     "%s-pins makes %u pins in all, need at most %d\n", group,
				     backend->wiring.data_pins + backend->wiring.select_pins,
				     UNO_PINS);

	setup[UNO_LEDS_PINS + line] = pins[index];
	snprintf(polarity, sizeof(polarity), "%s-active-low", group);
	return device_property_read_bool(backend->dev, polarity);
}

static unsigned int uno_leds_max_refresh_hz(struct scan_backend *backend)
{
	return uno_max_refresh_hz(&backend->wiring);
}

static void uno_leds_update(struct scan_backend *backend, const struct scan_state *state)
{
	struct uno_leds *leds = to_uno_leds(backend);

	leds->frame[UNO_LEDS_BRIGHTNESS] = state->brightness;
	uno_put_u16(leds->frame + UNO_LEDS_REFRESH_HZ, state->refresh_hz);
	memcpy(leds->frame + UNO_LEDS_LEVELS, state->frame, scan_frame_bytes(&backend->wiring));
	uno_slot_show(&leds->slot, leds->frame, state->serial);
}

static const struct scan_backend_ops uno_leds_ops = {
	.pin_suffix = "pins",
	.count_pins = uno_leds_count_pins,
	.claim_pin = uno_leds_claim_pin,
	.max_refresh_hz = uno_leds_max_refresh_hz,
	.update = uno_leds_update,
};

/* Its pins are there already. */
static void uno_leds_describe(struct uno_slot *slot, const struct scan_wiring *wiring)
{
	unsigned int dark_at = UNO_LEDS_PINS + wiring->data_pins + wiring->select_pins;

	BUILD_BUG_ON(UNO_LEDS_PINS + UNO_PINS + SCAN_MAX_STEP_BYTES > sizeof(slot->setup));

	slot->setup[UNO_LEDS_STEPS] = wiring->steps;
	slot->setup[UNO_LEDS_CHAIN_BYTES] = wiring->chain_bytes;
	slot->setup[UNO_LEDS_DATA_PINS] = wiring->data_pins;
	slot->setup[UNO_LEDS_SELECT_PINS] = wiring->select_pins;
	slot->setup[UNO_LEDS_OPTIONS] = wiring->flags;
	slot->setup[UNO_LEDS_DEAD_TIME_US] = wiring->dead_time_us;
	memcpy(slot->setup + dark_at, wiring->dark, scan_step_bytes(wiring));
	slot->setup_size = dark_at + scan_step_bytes(wiring);
	slot->frame_size = UNO_LEDS_LEVELS + scan_frame_bytes(wiring);
}

static int uno_leds_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct uno_leds *leds;
	int ret;

	leds = devm_kzalloc(dev, sizeof(*leds), GFP_KERNEL);
	if (!leds)
		return -ENOMEM;

	leds->backend.dev = dev;
	leds->backend.ops = &uno_leds_ops;
	memset(leds->slot.setup + UNO_LEDS_CONTROLS, UNO_NO_PIN, UNO_CHAIN_CONTROLS);
	ret = devm_scan_display_alloc(&leds->backend, platform_get_device_id(pdev)->driver_data);
	if (ret)
		return ret;

	uno_leds_describe(&leds->slot, &leds->backend.wiring);
	leds->frame = devm_kzalloc(dev, leds->slot.frame_size, GFP_KERNEL);
	if (!leds->frame)
		return -ENOMEM;

	leds->slot.dev = dev;
	leds->slot.display = leds->backend.led.display;
	return devm_uno_add_slot(&leds->slot, UNO_SLOT_LEDS_A, UNO_SLOT_LEDS_B) ?:
	       devm_scan_display_register(&leds->backend);
}

static const struct platform_device_id uno_leds_ids[] = {
	{ .name = UNO_SEG_DEVICE_NAME, .driver_data = DISPLAY_SEG },
	{ .name = UNO_MATRIX_DEVICE_NAME, .driver_data = DISPLAY_MATRIX },
	{ }
};

struct platform_driver uno_leds_driver = {
	.driver = {
		.name = "auxpanel-uno-leds",
		.dev_groups = uno_child_groups,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.id_table = uno_leds_ids,
	.probe = uno_leds_probe,
};
