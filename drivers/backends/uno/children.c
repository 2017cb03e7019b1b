// SPDX-License-Identifier: GPL-2.0-only
/*
 * An Uno's displays and buttons, as platform devices. A description becomes
 * software nodes, so their drivers read the same properties as from a device tree.
 */

#include <linux/of.h>
#include <linux/slab.h>

#include "backends/uno/children.h"
#include "backends/uno/description.h"
#include "core/module.h"
#include "core/property.h"

#define ERROR_SIZE	256

static const struct {
	const char *device_name;
	const char *compatible;
} kinds[PART_KINDS] = {
	[PART_LCD] = { UNO_LCD_DEVICE_NAME, "auxpanel,hd44780" },
	[PART_SEG] = { UNO_SEG_DEVICE_NAME, "auxpanel,seven-segment" },
	[PART_MATRIX] = { UNO_MATRIX_DEVICE_NAME, "auxpanel,led-matrix" },
	[PART_BUTTONS] = { UNO_BUTTONS_DEVICE_NAME, "auxpanel,uno-buttons" },
};

struct uno *uno_of_child(struct device *dev)
{
	return *(struct uno **)dev_get_platdata(dev);
}

/* Returns how many pins the property names, or an error, which it has logged. */
int uno_read_pins(struct device *dev, const char *name, unsigned int min, unsigned int max,
		  u8 *pins)
{
	u32 numbers[UNO_PINS];
	int count, i;

	count = property_u32_array(dev, name, min, max, UNO_PINS - 1, numbers);
	for (i = 0; i < count; i++)
		pins[i] = numbers[i];
	return count;
}

static int add_child(struct uno *uno, unsigned int index, enum part_kind kind,
		     struct fwnode_handle *node, const struct property_entry *properties)
{
	const struct platform_device_info info = {
		.parent = uno->parent,
		.fwnode = node,
		.name = kinds[kind].device_name,
		.id = PLATFORM_DEVID_AUTO,
		.data = &uno,
		.size_data = sizeof(uno),
		.properties = properties,
	};
	struct platform_device *child = platform_device_register_full(&info);

	if (IS_ERR(child))
		return PTR_ERR(child);
	uno->children[index] = child;
	return 0;
}

void uno_remove_children(struct uno *uno)
{
	unsigned int i = UNO_SLOTS;

	while (i--) {
		platform_device_unregister(uno->children[i]);
		uno->children[i] = NULL;
	}
}

static struct property_entry entry_of(const struct description *description,
				      const struct known_property *known,
				      struct described_value value)
{
	if (known->type == VALUE_FLAG)
		return PROPERTY_ENTRY_BOOL(known->name);
	if (known->type == VALUE_TEXT)
		return PROPERTY_ENTRY_STRING(known->name, description->text + value.start);
	return PROPERTY_ENTRY_U32_ARRAY_LEN(known->name, description->numbers + value.start,
					    value.count);
}

static int add_part(struct uno *uno, const struct description *description, unsigned int index)
{
	const struct described_part *part = &description->parts[index];
	struct property_entry *entries;
	unsigned int i, count = 0;
	int ret;

	entries = kcalloc(DESCRIPTION_MAX_PROPERTIES, sizeof(*entries), GFP_KERNEL);
	if (!entries)
		return -ENOMEM;

	for (i = 0; known_properties[i].name; i++)
		if (part->values[i].count)
			entries[count++] = entry_of(description, &known_properties[i],
						    part->values[i]);
	ret = add_child(uno, index, part->kind, NULL, entries);
	kfree(entries);
	return ret;
}

static int read_description(struct description *description, const char *text, char *error,
			    size_t size)
{
	const struct named_board *board;
	int ret = description_read(description, text), used;

	if (!ret)
		return 0;

	used = scnprintf(error, size, "\"%s\" %s", description->word, description->problem);
	for (board = named_boards; ret == -ENOENT && board->name; board++)
		used += scnprintf(error + used, size - used, "%s%s",
				  board == named_boards ? "; the boards are " : ", ", board->name);
	return -EINVAL;
}

/**
 * uno_add_described_children() - add all that a text describes
 * @uno: with no children; after an error it may have some
 * @text: board names, or a wiring description
 * @error: gets the reason for -EINVAL
 * @error_size: its size
 *
 * Return: 0, or an error if the text is bad or a driver refuses a part.
 */
int uno_add_described_children(struct uno *uno, const char *text, char *error, size_t error_size)
{
	struct description *description = kvzalloc(sizeof(*description), GFP_KERNEL);
	unsigned int i;
	int ret;

	if (!description)
		return -ENOMEM;

	ret = read_description(description, text, error, error_size);
	for (i = 0; !ret && i < description->part_count; i++) {
		ret = add_part(uno, description, i);
		if (!ret && !READ_ONCE(uno->children[i]->dev.driver)) {
			scnprintf(error, error_size, "part %u (%s) was refused: dmesg says why",
				  i + 1, part_names[description->parts[i].kind]);
			ret = -EINVAL;
		}
	}
	kvfree(description);
	return ret;
}

/* Copies one of the Uno's own properties, which takes the place of the board's. */
static int take_property(struct device *dev, struct description *description,
			 const struct known_property *known, struct described_value *value)
{
	unsigned int room = DESCRIPTION_MAX_TEXT - description->text_used;
	const char *text;
	int count = 1;

	if (known->type == VALUE_TEXT) {
		if (device_property_read_string(dev, known->name, &text) || strlen(text) >= room)
			return dev_err_probe(dev, -EINVAL, "%s is not a short string, need one\n",
					     known->name);
		value->start = description->text_used;
		count = strscpy(description->text + value->start, text, room) + 1;
		description->text_used += count;
	} else if (known->type != VALUE_FLAG) {
		value->start = description->numbers_used;
		count = property_u32_array(dev, known->name, 1,
					   DESCRIPTION_MAX_NUMBERS - value->start, U32_MAX,
					   description->numbers + value->start);
		if (count < 0)
			return count;
		description->numbers_used += count;
	}
	value->count = count;
	return 0;
}

static int take_properties(struct device *dev, struct description *description,
			   struct described_part *part)
{
	const struct known_property *known;
	int ret = 0;

	for (known = known_properties; !ret && known->name; known++)
		if ((known->kinds & BIT(part->kind)) && device_property_present(dev, known->name))
			ret = take_property(dev, description, known,
					    &part->values[known - known_properties]);
	return ret;
}

static int add_board(struct uno *uno)
{
	struct description *description;
	struct device *dev = uno->parent;
	char error[ERROR_SIZE];
	const char *board;
	unsigned int i;
	int ret;

	if (device_property_read_string(dev, "board", &board))
		board = "";
	description = kvzalloc(sizeof(*description), GFP_KERNEL);
	if (!description)
		return -ENOMEM;

	ret = read_description(description, board, error, sizeof(error));
	if (ret)
		dev_err_probe(dev, ret, "board %s\n", error);
	for (i = 0; !ret && i < description->part_count; i++)
		ret = take_properties(dev, description, &description->parts[i]) ?:
		      add_part(uno, description, i);
	kvfree(description);
	return ret;
}

bool uno_board_makes(const struct device_node *node, enum display_type type)
{
	static const enum part_kind kind_of[DISPLAY_TYPES] = {
		[DISPLAY_LCD] = PART_LCD,
		[DISPLAY_SEG] = PART_SEG,
		[DISPLAY_MATRIX] = PART_MATRIX,
	};
	struct description *description;
	const char *board;
	bool found = false;
	unsigned int i;

	if (!of_device_is_compatible(node, "auxpanel,uno") || of_get_available_child_count(node) ||
	    of_property_read_string(node, "board", &board))
		return false;

	description = kvzalloc(sizeof(*description), GFP_KERNEL);
	if (description && !description_read(description, board))
		for (i = 0; i < description->part_count; i++)
			found |= description->parts[i].kind == kind_of[type];
	kvfree(description);
	return found;
}

static int add_node(struct uno *uno, unsigned int index, struct fwnode_handle *node)
{
	unsigned int kind;

	for (kind = 0; kind < PART_KINDS; kind++)
		if (fwnode_property_match_string(node, "compatible", kinds[kind].compatible) >= 0)
			return add_child(uno, index, kind, node, NULL);

	return dev_err_probe(uno->parent, -EINVAL,
			     "compatible of %pfwP is unknown, need %s, %s, %s or %s\n", node,
			     kinds[PART_LCD].compatible, kinds[PART_SEG].compatible,
			     kinds[PART_MATRIX].compatible, kinds[PART_BUTTONS].compatible);
}

/* From the Uno's node: its children if it has any, or else its board. */
int uno_add_firmware_children(struct uno *uno)
{
	unsigned int count = device_get_child_node_count(uno->parent), index = 0;
	struct fwnode_handle *node;
	int ret;

	if (!count)
		return add_board(uno);

	device_for_each_child_node(uno->parent, node) {
		if (index < UNO_SLOTS)
			ret = add_node(uno, index++, node);
		else
			ret = dev_err_probe(uno->parent, -EINVAL, "has %u children, need 1 to %u\n",
					    count, UNO_SLOTS);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}
	return 0;
}
