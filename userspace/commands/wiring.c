// SPDX-License-Identifier: GPL-2.0-only
/* auxpanel wiring */

#include "commands/command.h"
#include "doctor/report.h"
#include "setup/parts.h"
#include "setup/request.h"

#define INSTALLED_OVERLAYS	AUXPANEL_DATADIR "/overlays/"

static const char *find_overlays(struct request *request)
{
	struct boot boot;
	const char *folder;

	if (!system_root[0] && file_exists(PATH(INSTALLED_OVERLAYS "%s.dtbo", request->overlay)))
		return INSTALLED_OVERLAYS;
	boot_require(&boot);
	boot_build(&boot, NULL);
	findings_free(report_take());
	folder = pool_string(&request->pool, "%s", boot.overlay_folder);
	boot_free(&boot);
	return folder;
}

/* On a Pi that has only what the module needs, so that only its own faults count. */
static void build_alone(struct boot *boot, struct request *request)
{
	*boot = (struct boot){ .folder.text = "/nonexistent", .config.text = "config.txt" };
	boot->spare_overlays = find_overlays(request);
	boot_build(boot, "");
	request_resolve(request, boot);
	boot_build(boot, pool_string(&request->pool, "%senable_uart=1\n%s", request_lines(request),
				     request_value(request, "bl_pwm") ? "dtoverlay=pwm\n" : ""));
}

static int draw_all(struct boot *boot, bool name_lines)
{
	unsigned int problems, drawn = 0;

	boot_check(boot);
	problems = print_problems(report_take());
	for (const struct boot_overlay *each = boot->overlays; each; each = each->next) {
		if (!each->device || each->faulty)
			continue;
		if (drawn++)
			putchar('\n');
		if (name_lines)
			print_line(stdout, "%s: %s", each->line->where,
				   overlay_summary(&boot->pool, each));
		part_print_wiring(boot, each->device);
	}
	if (!drawn && !problems)
		fail("%s sets no display up; name a module, as in 'auxpanel wiring lcd-i2c'",
		     boot->config.text);
	return problems ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int run_wiring(void)
{
	static struct request request;
	static struct boot boot;
	const char *word;

	while (next_option())
		system_root = optarg;
	while ((word = next_operand()))
		request_take(&request, word);

	if (request.module) {
		build_alone(&boot, &request);
	} else {
		boot_require(&boot);
		boot_build(&boot, NULL);
	}
	return draw_all(&boot, !request.module);
}

const struct command wiring_command = {
	.name = "wiring",
	.summary = "draw what goes to which pin of the header",
	.help = "Usage: auxpanel wiring [OPTION]... [MODULE [SIZE] [BOARD] [NAME=VALUE]...]\n"
		"Draw the 40-pin header with what goes where, and give the module's warnings.\n"
		"It takes the same words as add. With no MODULE, draw each display in\n"
		"config.txt. Switch the Pi off before you wire it.\n"
		"\n"
		MODULE_LIST
		"\n"
		"Options:\n"
		"  -r, --root FOLDER  look at the system, or the SD card, that is mounted there\n"
		"\n"
		"Examples:\n"
		"  auxpanel wiring tm1637\n"
		"  auxpanel wiring lcd 20x4 pin_bl=18\n",
	.options = (const struct option[]){
		{ "root", required_argument, NULL, 'r' },
		{ }
	},
	.run = run_wiring,
};
