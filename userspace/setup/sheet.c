// SPDX-License-Identifier: GPL-2.0-only

#include <assert.h>

#include "setup/sheet.h"

#define PAGE_CELLS	78
#define LABEL_CELLS	27
#define OUTPUT_CELLS	36

void sheet_put_gpio(struct sheet *sheet, unsigned int gpio, const char *text)
{
	for (unsigned int position = 1; position <= HEADER_PINS; position++) {
		if (header_gpio(position) == (int)gpio) {
			sheet->pins[position] = text;
			return;
		}
	}
	sheet_link(sheet, pool_string(&sheet->pool, "GPIO%u, which is not on this header, to %s",
				      gpio, text));
}

const struct wire *sheet_wire(const struct sheet *sheet, const char *role)
{
	for (unsigned int i = 0; i < sheet->wiring.count; i++) {
		if (!strcmp(sheet->wiring.wires[i].role, role))
			return &sheet->wiring.wires[i];
	}
	return NULL;
}

void sheet_put_wires(struct sheet *sheet, const struct pin_name *names, const char *suffix)
{
	for (; names->role; names++) {
		const struct wire *wire = sheet_wire(sheet, names->role);

		if (wire)
			sheet_put_gpio(sheet, wire->gpio,
				       pool_string(&sheet->pool, "%s%s", names->name, suffix));
	}
}

void sheet_put_shifted_i2c(struct sheet *sheet, const char *data, const char *clock)
{
	const struct pin_name names[] = { { "SDA", data }, { "SCL", clock }, { } };

	sheet_put_wires(sheet, names, ", through the shifter");
	sheet->pins[PIN_3V3] = "the shifter's LV";
	sheet->pins[PIN_5V] = "VCC, and the shifter's HV";
	sheet->pins[PIN_GROUND] = "GND, and the shifter's GND";
	sheet_warn(sheet,
		   "On 5 V this board pulls both I2C lines up to 5 V, which damages a Pi, and it may not read 3.3 V. Put an I2C level shifter, such as one with BSS138, in between.");
}

bool sheet_board_is(const struct sheet *sheet, const char *board)
{
	return !strcmp(node_string(sheet->device, "board") ?: "", board);
}

static void append(const char *lines[SHEET_MAX_LINES], const char *text)
{
	unsigned int count = 0;

	while (lines[count])
		count++;
	assert(count + 1 < SHEET_MAX_LINES);
	lines[count] = text;
}

void sheet_link(struct sheet *sheet, const char *sentence)
{
	append(sheet->links, sentence);
}

void sheet_warn(struct sheet *sheet, const char *paragraph)
{
	append(sheet->warnings, paragraph);
}

/* All of a sheet's characters are one cell wide. */
static int count_cells(const char *text, size_t length)
{
	int cells = 0;

	while (length--)
		cells += (*text++ & 0xc0) != 0x80;
	return cells;
}

static int padding(const char *text, int width)
{
	int cells = count_cells(text, strlen(text));

	return cells < width ? width - cells : 0;
}

static void name_position(unsigned int position, char name[16])
{
	if (header_gpio(position) >= 0)
		sprintf(name, "GPIO%d", header_gpio(position));
	else if (position == PIN_3V3 || position == PIN_FAR_3V3)
		sprintf(name, "3.3 V");
	else
		sprintf(name, "%s", position <= 4 ? "5 V" : "ground");
}

static const char *mark(const char *text)
{
	return text ? "●" : "·";
}

static void print_header(const struct sheet *sheet)
{
	for (unsigned int odd = 1; odd < HEADER_PINS; odd += 2) {
		const char *left = sheet->pins[odd], *right = sheet->pins[odd + 1];
		char left_name[16], right_name[16];

		name_position(odd, left_name);
		name_position(odd + 1, right_name);
		printf("%*s%s  %6s %2u %s %s %-2u ", padding(left ?: "", LABEL_CELLS), "",
		       left ?: "", left_name, odd, mark(left), mark(right), odd + 1);
		if (right)
			printf("%-6s  %s\n", right_name, right);
		else
			puts(right_name);
	}
}

static void print_row(const char *heading, const char *left, const char *right)
{
	if (!left && !right)
		return;
	printf("  %-5s%s", heading, left ?: "");
	if (right)
		printf("%*s%s", padding(left ?: "", OUTPUT_CELLS), "", right);
	putchar('\n');
}

/* Two chips side by side. */
static void print_outputs(const struct sheet *sheet, unsigned int first)
{
	const char * const *outputs = &sheet->outputs[first * CHIP_OUTPUTS];
	char names[2][32], onward[2][32];

	for (unsigned int i = 0; i < 2; i++) {
		sprintf(names[i], "74HC595 number %u", first + i + 1);
		sprintf(onward[i], "SER of number %u", first + i + 2);
	}
	putchar('\n');
	print_row("", names[0], first + 1 < sheet->chips ? names[1] : NULL);
	for (unsigned int i = 0; i < CHIP_OUTPUTS; i++)
		print_row((char[]){ 'Q', 'A' + i, '\0' }, outputs[i], outputs[CHIP_OUTPUTS + i]);
	print_row("QH'", first + 1 < sheet->chips ? onward[0] : NULL,
		  first + 2 < sheet->chips ? onward[1] : NULL);
}

/* A number stays on the line of its unit. */
static size_t word_length(const char *text)
{
	size_t length = strcspn(text, " ");

	if (text[length] && length && text[length - 1] >= '0' && text[length - 1] <= '9')
		length += 1 + strcspn(text + length + 1, " ");
	return length;
}

static void print_paragraph(char bullet, const char *text)
{
	int used = 1;

	putchar(bullet);
	while (*text) {
		size_t length = word_length(text);
		int cells = 1 + count_cells(text, length);

		if (used + cells > PAGE_CELLS) {
			fputs("\n ", stdout);
			used = 1;
		}
		printf(" %.*s", (int)length, text);
		used += cells;
		text += length + strspn(text + length, " ");
	}
	putchar('\n');
}

void sheet_print(const struct sheet *sheet)
{
	print_line(stdout, "%s", sheet->title);
	puts("Switch the Pi off to wire it. Pin 1 is in the inner row, at the SD card's end.\n");
	print_header(sheet);
	for (unsigned int chip = 0; chip < sheet->chips; chip += 2)
		print_outputs(sheet, chip);
	putchar('\n');
	for (const char * const *link = sheet->links; *link; link++)
		print_paragraph('-', *link);
	for (const char * const *warning = sheet->warnings; *warning; warning++)
		print_paragraph('!', *warning);
}
