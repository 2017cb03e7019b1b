/* SPDX-License-Identifier: GPL-2.0-only */
/* What the checks find. It is kept until somebody takes it. */
#ifndef AUXPANEL_REPORT_H
#define AUXPANEL_REPORT_H

#include "messages/message.h"

enum finding_kind {
	FINDING_OK,
	FINDING_NOTE,
	FINDING_PROBLEM,
	FINDING_CURE,
};

/**
 * struct finding - one line of the report
 * @next: the one after it
 * @kind: a cure follows its problem or note
 * @text: may hold anything that users wrote
 */
struct finding {
	struct finding *next;
	enum finding_kind kind;
	char *text;
};

__printf(2, 3) void report(enum finding_kind kind, const char *format, ...);
__printf(2, 0) void vreport(enum finding_kind kind, const char *format, va_list arguments);

#define report_ok(...)		report(FINDING_OK, __VA_ARGS__)
#define report_note(...)	report(FINDING_NOTE, __VA_ARGS__)
#define report_problem(...)	report(FINDING_PROBLEM, __VA_ARGS__)
#define report_cure(...)	report(FINDING_CURE, __VA_ARGS__)

/* Among the findings that have not been taken. */
unsigned int problem_count(void);

/* All findings since the last call, for findings_free(). */
struct finding *report_take(void);
void findings_free(struct finding *first);

void finding_print(FILE *stream, const struct finding *finding);

/* These two print on stderr. The second prints only the problems, and returns how many. */
void finding_print_with_cures(const struct finding *finding);
unsigned int print_problems(const struct finding *first);

#endif /* AUXPANEL_REPORT_H */
