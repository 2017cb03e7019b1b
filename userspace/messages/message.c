// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "messages/message.h"
#include "text/text.h"

/* These make a terminal reorder or break the text that follows them. */
static bool is_layout_control(u32 c)
{
	return (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

unsigned int print_text(FILE *stream, const char *text, size_t length)
{
	const char *end = text + length;
	unsigned int cells = 0;

	while (text < end) {
		u32 c = text_decode_one(&text, end);
		char bytes[TEXT_UTF8_MAX];

		if (text_is_control(c) || is_layout_control(c))
			c = '?';
		fwrite(bytes, 1, text_encode(c, bytes), stream);
		cells += !text_is_zero_width(c);
	}
	return cells;
}

void *must_have(void *memory)
{
	if (!memory) {
		fputs("auxpanel: out of memory\n", stderr);
		exit(EXIT_FAILURE);
	}
	return memory;
}

char *vformat_string(const char *format, va_list arguments)
{
	char *text;

	return must_have(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *format_string(const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	text = vformat_string(format, arguments);
	va_end(arguments);
	return text;
}

void vprint_line(FILE *stream, const char *format, va_list arguments)
{
	char *text = vformat_string(format, arguments);

	print_text(stream, text, strlen(text));
	fputc('\n', stream);
	free(text);
}

void print_line(FILE *stream, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vprint_line(stream, format, arguments);
	va_end(arguments);
}

void vcomplain(const char *format, va_list arguments)
{
	fputs("auxpanel: ", stderr);
	vprint_line(stderr, format, arguments);
}

void complain(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vcomplain(format, arguments);
	va_end(arguments);
}

void fail(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vcomplain(format, arguments);
	va_end(arguments);
	exit(EXIT_FAILURE);
}
