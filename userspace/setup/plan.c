// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "setup/plan.h"
#include "setup/store.h"

static struct finding *examine(struct boot *boot, const char *text)
{
	boot_build(boot, text);
	boot_check(boot);
	return report_take();
}

void plan_begin(struct plan *plan)
{
	*plan = (struct plan){ };
	boot_require(&plan->before);
	boot_require(&plan->after);
	store_lock(plan->before.folder.text);
	plan->old_text = store_read(plan->before.config.text);
	plan->old_findings = examine(&plan->before, plan->old_text);
}

void plan_try(struct plan *plan, char *text)
{
	if (text && strlen(text) > CONFIG_MAX_KIB * 1024)
		fail("%s would be over %d KiB; shorten it", plan->before.config.text,
		     CONFIG_MAX_KIB);
	findings_free(plan->new_findings);
	free(plan->new_text);
	plan->new_text = text;
	plan->new_findings = examine(&plan->after, text);
}

static const char *skip_line_number(const char *text)
{
	size_t length = strlen("line ");

	if (strncmp(text, "line ", length))
		return text;
	return text + length + strspn(text + length, "0123456789");
}

/* An edit moves the lines below it. */
static bool say_the_same(const char *one, const char *other)
{
	for (;; one++, other++) {
		one = skip_line_number(one);
		other = skip_line_number(other);
		if (!*one || *one != *other)
			return *one == *other;
	}
}

static unsigned int count_like(const struct finding *first, const struct finding *end,
			       const struct finding *model)
{
	unsigned int count = 0;

	for (; first != end; first = first->next)
		count += first->kind == model->kind && say_the_same(first->text, model->text);
	return count;
}

unsigned int plan_report(const struct plan *plan)
{
	unsigned int problems = 0;

	for (const struct finding *finding = plan->new_findings; finding; finding = finding->next) {
		if (finding->kind != FINDING_PROBLEM && finding->kind != FINDING_NOTE)
			continue;
		if (count_like(plan->new_findings, finding, finding) <
		    count_like(plan->old_findings, NULL, finding))
			continue;
		finding_print_with_cures(finding);
		problems += finding->kind == FINDING_PROBLEM;
	}
	return problems;
}

static bool owns(const void *overlay, const char *parameter)
{
	return overlay && overlay_has_parameter(overlay, parameter);
}

struct edit_target overlay_as_target(const struct boot *boot, const struct boot_overlay *overlay)
{
	struct edit_target target = { overlay->line->text.number, owns, overlay->overlay };

	for (const struct boot_overlay *each = boot->overlays; each != overlay; each = each->next)
		target.follows_overlay |= !each->line->filter;
	return target;
}
