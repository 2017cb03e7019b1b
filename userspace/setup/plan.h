/* SPDX-License-Identifier: GPL-2.0-only */
/* A change to config.txt, judged by doctor's checks before it is made. */
#ifndef AUXPANEL_PLAN_H
#define AUXPANEL_PLAN_H

#include "doctor/boot.h"
#include "doctor/report.h"
#include "setup/edit.h"

/**
 * struct plan - start it with plan_begin()
 * @before: what config.txt does now
 * @old_findings: what the checks say of that
 * @old_text: of config.txt
 * @after: what it would do with the text last given to plan_try()
 * @new_findings: what the checks say of that
 * @new_text: that text
 */
struct plan {
	struct boot before;
	struct finding *old_findings;
	char *old_text;
	struct boot after;
	struct finding *new_findings;
	char *new_text;
};

/* No other auxpanel changes the boot partition from here on. */
void plan_begin(struct plan *plan);

/* Takes @text over; NULL stands for the files as they are now. */
void plan_try(struct plan *plan, char *text);

/* Prints what the checks find that they did not find before. Returns how many are problems. */
unsigned int plan_report(const struct plan *plan);

struct edit_target overlay_as_target(const struct boot *boot, const struct boot_overlay *overlay);

#endif /* AUXPANEL_PLAN_H */
