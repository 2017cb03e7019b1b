// SPDX-License-Identifier: GPL-2.0-only
/* From a device with a board's name to a display, and helpers for the chips' files. */

#include <linux/sysfs.h>

#include "backends/chip/worker.h"
#include "core/pause.h"
#include "core/property.h"
#include "matrix/backend.h"

void chip_place_digits(const struct chip *chip, const struct led_picture *picture, u8 *ram)
{
	const struct chip_board *board = chip->board;
	unsigned int digit;

	for (digit = 0; digit < chip->layout.digits; digit++) {
		ram[board->digit_at[digit]] = picture->masks[digit];
		if (seg_has_fourteen(&chip->layout))
			ram[board->digit_at[digit] + 1] = picture->masks[digit] >> 8;
	}
	if (picture->colon)
		ram[board->colon_bit / 8] |= BIT(board->colon_bit % 8);
}

unsigned int chip_changed_span(const struct chip *chip, const u8 *ram, const u8 *old,
			       unsigned int *first)
{
	unsigned int end = chip->ram_size;

	*first = 0;
	while (old && ram[*first] == old[*first])
		++*first;
	while (old && ram[end - 1] == old[end - 1])
		end--;
	return end - *first;
}

void chip_set_line(struct gpio_desc *line, bool asserted, u32 ns)
{
	gpiod_set_value_cansleep(line, asserted);
	if (gpiod_cansleep(line))
		pause_ns(ns);
	else
		pause_gpio_ns(line, ns);
}

static struct chip *display_to_chip(struct device *dev)
{
	return container_of(to_led_backend(dev), struct chip, led);
}

static ssize_t chip_name_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%s\n", display_to_chip(dev)->type->name);
}

static struct device_attribute dev_attr_chip = __ATTR(chip, 0444, chip_name_show, NULL);

static ssize_t board_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%s\n", display_to_chip(dev)->board->name);
}
static DEVICE_ATTR_RO(board);

static struct attribute *chip_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_board.attr,
	NULL
};

static const struct attribute_group chip_group = {
	.attrs = chip_attrs,
};

static int chip_read_board(struct chip *chip)
{
	const struct chip_type *type = chip->type;
	const char *names[CHIP_MAX_BOARDS];
	unsigned int i, choice = 0;
	int ret;

	if (WARN_ON(type->board_count > CHIP_MAX_BOARDS))
		return -EINVAL;
	for (i = 0; i < type->board_count; i++)
		names[i] = type->boards[i].name;
	ret = property_optional_choice(chip->dev, "board", names, type->board_count, &choice);
	if (ret)
		return ret;

	chip->board = &type->boards[choice];
	chip->layout = chip->board->layout;
	chip->width = chip->board->width;
	chip->height = chip->board->height;
	chip->ram_size = type->ram_size;
	return 0;
}

bool chip_match_makes(const struct of_device_id *table, const struct device_node *node,
		      enum display_type kind)
{
	const struct of_device_id *match = of_match_node(table, node);
	const struct chip_type *type;
	unsigned int i;

	if (!match)
		return false;

	type = match->data;
	for (i = type->board_count - 1; i; i--)
		if (!of_property_match_string(node, "board", type->boards[i].name))
			break;
	return kind == (type->boards[i].layout.digits ? DISPLAY_SEG : DISPLAY_MATRIX);
}

static int chip_alloc_display(struct chip *chip)
{
	static const char * const matrix_only[] = { "mirror-x", "mirror-y", NULL };

	chip->led.show = chip_show;
	chip->led.repair = chip_repair;
	chip->led.group = &chip_group;
	if (!chip->layout.digits)
		return devm_matrix_alloc(chip->dev, &chip->led, chip->width, chip->height);

	return property_refuse(chip->dev, matrix_only, "a board that is a matrix") ?:
	       devm_seg_alloc(chip->dev, &chip->led, &chip->layout);
}

int chip_probe(struct device *dev, const struct chip_type *type)
{
	struct chip *chip;
	int ret;

	/* A device that was matched by its name alone is some other driver's. */
	if (!type)
		return -ENODEV;

	chip = devm_kzalloc(dev, type->size, GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->dev = dev;
	chip->type = type;

	ret = chip_read_board(chip) ?: type->probe(chip) ?: chip_alloc_display(chip) ?:
	      devm_chip_worker_start(chip);
	if (!ret && chip->board->keys)
		ret = devm_keys_register(dev, type->keys_name, chip->board->keys, chip_read_keys);
	if (!ret && chip->board->lamps)
		ret = devm_lamps_register(chip->led.display, chip->board->lamps, false,
					  chip_set_lamp);
	return ret ?: devm_led_register(&chip->led);
}
