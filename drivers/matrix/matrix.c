// SPDX-License-Identifier: GPL-2.0-only
/* matrixN: its attributes and properties. */

#include <linux/sysfs.h>

#include "core/message.h"
#include "core/property.h"
#include "matrix/matrix.h"

#define MATRIX_SCROLL_STEP_MS	60

static const char * const matrix_font_names[] = {
	[MATRIX_FONT_FIXED] = "fixed",
	[MATRIX_FONT_PROPORTIONAL] = "proportional",
};

/* A frame is no text, and stays as it is. */
static void matrix_draw(struct display *display)
{
	struct matrix *matrix = to_matrix(display);

	if (!matrix->text.line_count)
		return;
	matrix_text_draw(&matrix->text, &matrix->shape, &display->style, matrix->picture);
	matrix_send(display);
	display_text_drawn(display, matrix->text.blinks);
}

static int matrix_write_message(struct display *display, unsigned int row, const char *text,
				size_t length)
{
	struct matrix *matrix = to_matrix(display);
	size_t kept = row ? matrix->message_length + 1 : 0;
	int ret;

	/* Until the text is accepted, the bytes of the old message must stay as they are. */
	if (row) {
		matrix->message[kept - 1] = '\n';
		memcpy(matrix->message + kept, text, length);
	}
	ret = matrix_text_parse(&matrix->text, &matrix->shape, row ? matrix->message : text,
				kept + length, display->style.restart);
	if (ret)
		return ret;

	if (!row)
		memcpy(matrix->message, text, length);
	matrix->message_length = kept + length;
	matrix_draw(display);
	return 0;
}

static size_t matrix_show_message(struct display *display, char *page)
{
	struct matrix *matrix = to_matrix(display);

	return text_show_attribute(page, matrix->message, matrix->message_length);
}

static const struct message_ops matrix_message_ops = {
	.write = matrix_write_message,
	.show = matrix_show_message,
};

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%s\n",
			  matrix_font_names[READ_ONCE(to_matrix(to_display(dev))->text.font)]);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr, const char *text,
			  size_t length)
{
	struct display *display = to_display(dev);
	struct matrix *matrix = to_matrix(display);
	unsigned int font;
	int ret;

	ret = display_parse_choice(text, length, matrix_font_names, ARRAY_SIZE(matrix_font_names),
				   &font) ?: display_lock(display);
	if (ret)
		return ret;
	WRITE_ONCE(matrix->text.font, font);
	if (matrix->text.line_count)
		matrix_text_parse(&matrix->text, &matrix->shape, matrix->message,
				  matrix->message_length, false);
	matrix_draw(display);
	display_unlock(display);
	return length;
}
static DEVICE_ATTR_RW(font);

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%u\n", to_matrix(to_display(dev))->shape.width);
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%u\n", to_matrix(to_display(dev))->shape.height);
}
static DEVICE_ATTR_RO(height);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%u\n", matrix_max_characters(&to_matrix(to_display(dev))->shape));
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *page)
{
	return sysfs_emit(page, "%u\n", matrix_max_lines(&to_matrix(to_display(dev))->shape));
}
static DEVICE_ATTR_RO(rows);

static struct attribute *matrix_attrs[] = {
	&dev_attr_font.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	NULL
};

static const struct attribute_group matrix_group = {
	.attrs = matrix_attrs,
	.bin_attrs = message_attrs,
};

static const struct display_kind matrix_kind = {
	.type = DISPLAY_MATRIX,
	.size = sizeof(struct matrix),
	.group = &matrix_group,
	.fops = &matrix_fops,
	.message = &matrix_message_ops,
	.scroll_step_ms = MATRIX_SCROLL_STEP_MS,
	.scroll_restart = true,
	.brightness_changed = matrix_send,
	.draw = matrix_draw,
};

static int matrix_read_orientation(struct matrix *matrix, struct device *dev)
{
	int ret;

	ret = property_optional_u32(dev, "rotation", 0, 270, &matrix->rotation);
	if (ret)
		return ret;
	if (matrix->rotation % 90)
		return dev_err_probe(dev, -EINVAL, "rotation is %u, need 0, 90, 180 or 270\n",
				     matrix->rotation);

	if (matrix->rotation % 180)
		swap(matrix->shape.width, matrix->shape.height);
	matrix->mirror_x = device_property_read_bool(dev, "mirror-x");
	matrix->mirror_y = device_property_read_bool(dev, "mirror-y");
	return 0;
}

static int matrix_read_cells(struct matrix_shape *shape, struct device *dev)
{
	shape->cell_height = FONT_SHORT_HEIGHT;
	return property_optional_u32(dev, "cell-width", FONT_WIDTH, MATRIX_MAX_WIDTH,
				     &shape->cell_width) ?:
	       property_optional_u32(dev, "cell-height", FONT_SHORT_HEIGHT, MATRIX_MAX_HEIGHT,
				     &shape->cell_height);
}

int devm_matrix_alloc(struct device *dev, struct led_backend *backend, unsigned int width,
		      unsigned int height)
{
	struct matrix *matrix;
	int ret;

	ret = devm_led_alloc(dev, backend, &matrix_kind);
	if (ret)
		return ret;

	matrix = to_matrix(backend->display);
	matrix->shape.width = width;
	matrix->shape.height = height;
	ret = matrix_read_orientation(matrix, dev) ?: matrix_read_cells(&matrix->shape, dev);
	if (ret)
		return ret;

	backend->display->marquees = matrix->text.marquees;
	backend->display->marquee_count = matrix_max_lines(&matrix->shape);
	return 0;
}
