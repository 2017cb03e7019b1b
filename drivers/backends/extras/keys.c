// SPDX-License-Identifier: GPL-2.0-only
/* Keys. Those that are polled are read less often than a contact bounces, which debounces them. */

#include <linux/delay.h>
#include <linux/ktime.h>

#include "backends/extras/keys.h"

#define POLL_MS		20
#define FAREWELL_MS	50

/**
 * struct keys - one module's keys
 * @input: their device
 * @list: where each is
 * @read: reads them all; NULL unless they are polled
 * @codes: users may remap them
 * @lock: protects the fields below
 * @held: the last reading
 * @read_by: readers have had their time for the last release by then
 * @gone: the module is being unbound
 */
struct keys {
	struct input_dev *input;
	const struct module_key *list;
	keys_read_fn read;
	unsigned short codes[KEYS_MAX];

	struct mutex lock; /* see above */
	u32 held;
	ktime_t read_by;
	bool gone;
};

static void keys_set(struct keys *keys, u32 held)
{
	unsigned int i;

	for (i = 0; i < keys->input->keycodemax; i++)
		if ((held ^ keys->held) & BIT(keys->list[i].bit))
			input_report_key(keys->input, keys->codes[i],
					 held & BIT(keys->list[i].bit));
	input_sync(keys->input);
	if (keys->held)
		keys->read_by = ktime_add_ms(ktime_get(), FAREWELL_MS);
	keys->held = held;
}

void keys_report(struct input_dev *input, u32 held)
{
	struct keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	if (!keys->gone && held != keys->held)
		keys_set(keys, held);
	mutex_unlock(&keys->lock);
}

static void keys_poll(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	if (!keys->gone)
		keys_set(keys, keys->read(input->dev.parent));
	mutex_unlock(&keys->lock);
}

/* evdev drops what has not been read when its device goes, so readers get a moment. */
static void keys_release(void *data)
{
	struct keys *keys = data;

	mutex_lock(&keys->lock);
	keys->gone = true;
	keys_set(keys, 0);
	mutex_unlock(&keys->lock);

	if (ktime_before(ktime_get(), keys->read_by))
		msleep(FAREWELL_MS);
}

struct input_dev *devm_keys_alloc(struct device *dev, const char *name,
				  const struct module_key *list, unsigned int count)
{
	struct keys *keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(dev);
	unsigned int i;

	if (!keys || !input)
		return NULL;

	keys->input = input;
	keys->list = list;
	mutex_init(&keys->lock);
	for (i = 0; i < count; i++) {
		keys->codes[i] = list[i].code;
		input_set_capability(input, EV_KEY, list[i].code);
	}

	input->name = name;
	input->phys = dev_name(dev);
	input->id.bustype = BUS_HOST;
	input->keycode = keys->codes;
	input->keycodesize = sizeof(keys->codes[0]);
	input->keycodemax = count;
	input_set_drvdata(input, keys);
	return input;
}

int devm_keys_add(struct input_dev *input)
{
	return input_register_device(input) ?:
	       devm_add_action_or_reset(input->dev.parent, keys_release, input_get_drvdata(input));
}

int devm_keys_register(struct device *dev, const char *name, const struct module_key *list,
		       keys_read_fn read)
{
	struct input_dev *input;
	unsigned int count = 0;
	struct keys *keys;
	int ret;

	while (count < KEYS_MAX && list[count].code)
		count++;
	input = devm_keys_alloc(dev, name, list, count);
	if (!input)
		return -ENOMEM;

	keys = input_get_drvdata(input);
	keys->read = read;
	ret = input_setup_polling(input, keys_poll);
	if (ret)
		return ret;
	input_set_poll_interval(input, POLL_MS);
	return devm_keys_add(input);
}
