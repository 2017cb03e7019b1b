// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "doctor/report.h"

static struct finding *findings, **findings_end = &findings;
static unsigned int problems;

void vreport(enum finding_kind kind, const char *format, va_list arguments)
{
	struct finding *finding = must_have(calloc(1, sizeof(*finding)));

	finding->kind = kind;
	finding->text = vformat_string(format, arguments);
	*findings_end = finding;
	findings_end = &finding->next;
	problems += kind == FINDING_PROBLEM;
}

void report(enum finding_kind kind, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vreport(kind, format, arguments);
	va_end(arguments);
}

unsigned int problem_count(void)
{
	return problems;
}

struct finding *report_take(void)
{
	struct finding *first = findings;

	findings = NULL;
	findings_end = &findings;
	problems = 0;
	return first;
}

void findings_free(struct finding *first)
{
	while (first) {
		struct finding *next = first->next;

		free(first->text);
		free(first);
		first = next;
	}
}

void finding_print(FILE *stream, const struct finding *finding)
{
	static const char * const headings[] = {
		[FINDING_OK] = "ok",
		[FINDING_NOTE] = "note",
		[FINDING_PROBLEM] = "PROBLEM",
		[FINDING_CURE] = "  cure",
	};

	print_line(stream, "%-9s%s", headings[finding->kind], finding->text);
}

void finding_print_with_cures(const struct finding *finding)
{
	do {
		finding_print(stderr, finding);
		finding = finding->next;
	} while (finding && finding->kind == FINDING_CURE);
}

unsigned int print_problems(const struct finding *first)
{
	unsigned int count = 0;

	for (; first; first = first->next) {
		if (first->kind == FINDING_PROBLEM) {
			finding_print_with_cures(first);
			count++;
		}
	}
	return count;
}
