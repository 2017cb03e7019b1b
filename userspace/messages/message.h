/* SPDX-License-Identifier: GPL-2.0-only */
/* Output in which other people's text can never act on the terminal. */
#ifndef AUXPANEL_MESSAGE_H
#define AUXPANEL_MESSAGE_H

#include <stdarg.h>
#include <stdio.h>

#include "portable/types.h"

#define EXIT_USAGE	2

#define __printf(string, first)	__attribute__((__format__(__printf__, string, first)))
#define __noreturn		__attribute__((__noreturn__))

/* Prints UTF-8 with '?' for each control, LF included. Returns the cells taken. */
unsigned int print_text(FILE *stream, const char *text, size_t length);

/* The same for a formatted line, to which they add the LF. */
__printf(2, 0) void vprint_line(FILE *stream, const char *format, va_list arguments);
__printf(2, 3) void print_line(FILE *stream, const char *format, ...);

/* A line on stderr. By custom it gives the cause, then "; " and the cure. */
__printf(1, 0) void vcomplain(const char *format, va_list arguments);
__printf(1, 2) void complain(const char *format, ...);
__printf(1, 2) __noreturn void fail(const char *format, ...);

/* Returns @memory, the result of an allocation, or fails if that is NULL. */
void *must_have(void *memory);

/* A new string, for the caller to free. */
__printf(1, 0) char *vformat_string(const char *format, va_list arguments);
__printf(1, 2) char *format_string(const char *format, ...);

#endif /* AUXPANEL_MESSAGE_H */
