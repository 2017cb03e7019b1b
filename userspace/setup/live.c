// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>
#include <grp.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor/wiring.h"
#include "setup/live.h"
#include "setup/tools.h"
#include "system/wait.h"

/* dtoverlay names each of these ORDER_NAME. */
#define LOADED_OVERLAYS	"/sys/kernel/config/device-tree/overlays"
#define GROUP		"auxdisplay"
/* A Pi Zero has to unpack the module first, and an Uno's boot loader takes two seconds. */
#define APPEAR_MS	10000
#define ONLINE_MS	3000
#define STEP_MS		50

/* A display of an Uno's named board has only the Uno's node. */
static bool find_node(const struct display *display, char node[PATH_MAX])
{
	return realpath(display_attribute(display, "device/of_node").text, node) ||
	       realpath(display_attribute(display, "device/../of_node").text, node);
}

bool live_display_is(const struct display *display, const struct boot *boot,
		     const struct boot_overlay *overlay)
{
	const struct node *device = overlay->device;
	char node[PATH_MAX], compatible[DISPLAY_VALUE_SIZE];

	if (!device || !find_node(display, node))
		return false;
	read_value(PATH("%s/compatible", node), compatible, sizeof(compatible));
	if (!node_is_compatible(device, compatible) || strcmp(strrchr(node, '/') + 1, device->name))
		return false;
	/* Only its UART tells one Uno from another, and only the real base tree names that. */
	return strchr(device->name, '@') || !boot->base_file ||
	       !strcmp(strrchr(dirname(node), '/') + 1, device->parent->name);
}

bool live_find(const struct boot *boot, const struct boot_overlay *overlay, struct display *display)
{
	struct display displays[DISPLAYS_MAX];

	for (unsigned int i = display_find_all(displays); i--;) {
		if (live_display_is(&displays[i], boot, overlay)) {
			*display = displays[i];
			return true;
		}
	}
	return false;
}

void live_turn_i2c_on(void)
{
	run_system_tool((const char *[]){ "dtparam", "i2c_arm=on", NULL });
}

/*
 * A UART that is running looks for no new device. Where a parameter shortens a list of
 * GPIOs, dtoverlay keeps the old list's references, and the kernel refuses the result.
 */
static bool needs_boot(const struct boot_overlay *overlay, const struct request *request)
{
	return bus_kind_of(overlay->device->parent) == BUS_UART || request_value(request, "no_dp");
}

static bool await_display(const struct boot *boot, const struct boot_overlay *overlay,
			  struct display *display)
{
	for (int left_ms = APPEAR_MS; !live_find(boot, overlay, display); left_ms -= STEP_MS) {
		if (left_ms <= 0 || !wait_for(STEP_MS))
			return false;
	}
	for (int left_ms = ONLINE_MS; left_ms > 0 && !display_is_online(display);
	     left_ms -= STEP_MS) {
		if (!wait_for(STEP_MS) || !live_find(boot, overlay, display))
			return false;
	}
	return true;
}

bool live_load(const struct boot *boot, const struct boot_overlay *overlay,
	       const struct request *request, struct display *display)
{
	struct path file = boot_overlay_file(boot, overlay->name);
	const char *arguments[REQUEST_MAX_PARAMETERS + 3] = { "dtoverlay", file.text };

	if (needs_boot(overlay, request))
		return false;
	memcpy(&arguments[2], request->parameters, request->count * sizeof(*arguments));
	return run_system_tool(arguments) && await_display(boot, overlay, display);
}

/* To unload any other, dtoverlay would take those after it away for a moment. */
static bool was_loaded_last(const char *name)
{
	glob_t all = { }, named = { };
	bool last;

	glob(LOADED_OVERLAYS "/[0-9]*_*", 0, NULL, &all);
	glob(PATH(LOADED_OVERLAYS "/[0-9]*_%s", name), 0, NULL, &named);
	last = named.gl_pathc == 1 &&
	       strtoul(strrchr(named.gl_pathv[0], '/') + 1, NULL, 10) + 1 == all.gl_pathc;
	globfree(&all);
	globfree(&named);
	return last;
}

static bool is_only_one(const struct boot *boot, const struct boot_overlay *overlay)
{
	for (const struct boot_overlay *other = boot->overlays; other; other = other->next) {
		if (other != overlay && !strcmp(other->name, overlay->name))
			return false;
	}
	return true;
}

bool live_unload(const struct boot *boot, const struct boot_overlay *overlay)
{
	struct display display;

	if (!live_find(boot, overlay, &display))
		return true;
	if (is_only_one(boot, overlay) && was_loaded_last(overlay->name))
		run_system_tool((const char *[]){ "dtoverlay", "-r", overlay->name, NULL });
	return !live_find(boot, overlay, &display);
}

static bool is_in_group(const char *user)
{
	FILE *file = fopen("/etc/group", "re");
	const struct group *group;
	bool found = false;

	while (file && (group = fgetgrent(file))) {
		for (char **member = group->gr_mem; *member; member++)
			found |= !strcmp(group->gr_name, GROUP) && !strcmp(*member, user);
	}
	if (file)
		fclose(file);
	return found;
}

static void lend_file(const char *path, uid_t user)
{
	struct stat status;

	if (!lstat(path, &status) && (S_ISREG(status.st_mode) || S_ISCHR(status.st_mode)) &&
	    (status.st_mode & 0200) && chown(path, user, -1))
		complain("cannot lend %s: %s; log in again to write to it", path, strerror(errno));
}

void live_lend(const struct display *display)
{
	const char *name = getenv("SUDO_USER"), *user = getenv("SUDO_UID");
	glob_t attributes = { };

	if (!name || !user || !is_in_group(name))
		return;
	/* udev sets the node's owner too, and must not come second. */
	run_system_tool((const char *[]){ "udevadm", "settle", "--timeout=5", NULL });
	lend_file(display_node(display).text, strtoul(user, NULL, 10));
	glob(display_attribute(display, "*").text, 0, NULL, &attributes);
	for (size_t i = 0; i < attributes.gl_pathc; i++) {
		if (strcmp(strrchr(attributes.gl_pathv[i], '/'), "/uevent"))
			lend_file(attributes.gl_pathv[i], strtoul(user, NULL, 10));
	}
	globfree(&attributes);
}
