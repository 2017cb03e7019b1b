// SPDX-License-Identifier: GPL-2.0-only
/* An Uno's buttons as an input device. The firmware debounces them. */

#include "backends/extras/keys.h"
#include "backends/uno/children.h"
#include "backends/uno/drivers.h"
#include "backends/uno/uno.h"
#include "core/property.h"

#define SUPPLY_MV	5000

static_assert(UNO_MAX_BUTTONS <= KEYS_MAX);

/**
 * struct uno_buttons - the buttons
 * @slot: their place on the Uno
 * @input: their device
 * @list: the plain buttons, then the ladder's
 * @count: how many
 */
struct uno_buttons {
	struct uno_slot slot;
	struct input_dev *input;
	struct module_key list[UNO_MAX_BUTTONS];
	unsigned int count;
};

static void uno_buttons_report(struct uno_slot *slot, u16 held)
{
	keys_report(container_of(slot, struct uno_buttons, slot)->input, held);
}

/* Only SPI has to be polled, and then only for a reader. */
static int uno_buttons_open(struct input_dev *input)
{
	struct uno *uno = uno_of_child(input->dev.parent);

	WRITE_ONCE(uno->buttons_are_read, true);
	uno_wake(uno);
	return 0;
}

static void uno_buttons_close(struct input_dev *input)
{
	struct uno *uno = uno_of_child(input->dev.parent);

	WRITE_ONCE(uno->buttons_are_read, false);
}

/* Returns how many rungs it has, having put their limits in @list. */
static int uno_buttons_read_ladder(struct device *dev, u8 *pin, u8 *list, unsigned int room)
{
	u32 limits_mv[UNO_MAX_BUTTONS];
	int count, i;

	*pin = UNO_NO_PIN;
	count = uno_read_pins(dev, "ladder-pins", 0, 1, pin);
	if (count <= 0)
		return count;
	if (*pin < UNO_PIN_A0)
		return dev_err_probe(dev, -EINVAL,
				     "ladder-pins holds %u, need %d to %d (A0 to A5)\n",
				     *pin, UNO_PIN_A0, UNO_PINS - 1);

	count = property_u32_array(dev, "ladder-limits-millivolt", 1, room, SUPPLY_MV - 1,
				   limits_mv);
	for (i = 0; i < count; i++) {
		list[i] = limits_mv[i] * 256 / SUPPLY_MV;
		if (list[i] <= (i ? list[i - 1] : 0))
			return dev_err_probe(dev, -EINVAL,
					     "ladder-limits-millivolt holds %u, need steps up of 20 or more\n",
					     limits_mv[i]);
	}
	return count;
}

static int uno_buttons_describe(struct device *dev, struct uno_buttons *buttons)
{
	u8 *setup = buttons->slot.setup, *list = setup + UNO_BUTTONS_LIST;
	u32 keycodes[UNO_MAX_BUTTONS];
	int plain, rungs, count, i;

	plain = uno_read_pins(dev, "button-pins", !device_property_present(dev, "ladder-pins"),
			      UNO_MAX_BUTTONS, list);
	if (plain < 0)
		return plain;
	rungs = uno_buttons_read_ladder(dev, setup + UNO_BUTTONS_LADDER_PIN, list + plain,
					UNO_MAX_BUTTONS - plain);
	if (rungs < 0)
		return rungs;
	count = property_u32_array(dev, "linux,keycodes", plain + rungs, plain + rungs, KEY_MAX,
				   keycodes);
	if (count < 0)
		return count;

	for (i = 0; i < count; i++)
		buttons->list[i] = (struct module_key){ keycodes[i], i };
	buttons->count = count;
	setup[UNO_BUTTONS_PLAIN] = plain;
	setup[UNO_BUTTONS_RUNGS] = rungs;
	buttons->slot.setup_size = UNO_BUTTONS_LIST + count;
	return 0;
}

static int uno_buttons_add_input(struct device *dev, struct uno_buttons *buttons)
{
	struct uno *uno = uno_of_child(dev);
	struct input_dev *input;

	input = devm_keys_alloc(dev, "auxpanel Uno buttons", buttons->list, buttons->count);
	if (!input)
		return -ENOMEM;

	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", uno->port);
	if (!input->phys)
		return -ENOMEM;
	input->id.bustype = uno->baud ? BUS_RS232 : BUS_SPI;
	input->open = uno_buttons_open;
	input->close = uno_buttons_close;
	buttons->input = input;
	return devm_keys_add(input);
}

static int uno_buttons_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct uno_buttons *buttons;

	buttons = devm_kzalloc(dev, sizeof(*buttons), GFP_KERNEL);
	if (!buttons)
		return -ENOMEM;

	buttons->slot.dev = dev;
	buttons->slot.report = uno_buttons_report;
	return uno_buttons_describe(dev, buttons) ?: uno_buttons_add_input(dev, buttons) ?:
	       devm_uno_add_slot(&buttons->slot, UNO_SLOT_BUTTONS, UNO_SLOT_BUTTONS);
}

struct platform_driver uno_buttons_driver = {
	.driver = {
		.name = UNO_BUTTONS_DEVICE_NAME,
		.dev_groups = uno_child_groups,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = uno_buttons_probe,
};
