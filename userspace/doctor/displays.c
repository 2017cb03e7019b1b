// SPDX-License-Identifier: GPL-2.0-only
/* Displays that exist, but are offline, dark or not the user's to write to. */

#include <glob.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/display.h"
#include "doctor/doctor.h"

#define DIM_SHARE	4

/* By the chip if the display has one, or else by its link. */
static const struct {
	const char *name;
	const char *cure;
} wiring_cures[] = {
	{ "tm1637", "check CLK, DIO, supply and ground; a module at 5 V needs a level shifter" },
	{ "tm1638", "check STB, CLK, DIO and ground; a module at 5 V needs a level shifter" },
	{ "max7219", "it cannot answer, so the Pi's own SPI is failing: see 'sudo dmesg'" },
	{ "i2c", "check SDA, SCL, supply and ground; a module at 5 V needs a level shifter" },
	{ "uno-uart", "check that TX and RX cross over, through buffer and divider: it is 5 V" },
	{ "uno-spi", "check the wires to D10-D13, through buffer and divider: it is 5 V" },
	{ "uno-usb", "check that the attached port is the Uno's; detach it before flashing" },
};

static const char *wiring_cure(const struct display *display)
{
	for (size_t i = 0; i < ARRAY_SIZE(wiring_cures); i++) {
		if (!strcasecmp(display->chip, wiring_cures[i].name) ||
		    !strcmp(display->link, wiring_cures[i].name))
			return wiring_cures[i].cure;
	}
	return "check its wires; 'sudo dmesg' may say more";
}

static void report_offline(const struct display *display)
{
	report_problem("%s is %s", display->name, display->status);
	report_cure("%s", wiring_cure(display));
	if (!strcmp(display->link, "i2c"))
		report_cure("set addr= to what 'sudo auxpanel add' finds, with its 0x");
	if (strncmp(display->link, "uno", strlen("uno")))
		return;
	report_cure("check the Uno's power and ground");
	report_cure("if it has another sketch, 'auxpanel flash PORT' over USB replaces that");
}

static void check_permission(const struct display *display)
{
	struct path path = display->kind == KIND_SEG ? display_attribute(display, "digits") :
						       display_node(display);
	struct stat status;

	if (!access(path.text, W_OK))
		return;
	if (stat(path.text, &status)) {
		report_problem("%s is missing", path.text);
		report_cure("mount devtmpfs on /dev; in a container, pass the device in");
		return;
	}
	report_problem("you have no permission to write to %s", path.text);
	if (status.st_gid && (status.st_mode & 0020))
		report_cure("run 'sudo adduser $USER auxdisplay', then log out and in again");
	else
		report_cure("the udev rule is missing: " INSTALL ", and reboot");
}

/* A wall of LEDs at full brightness can draw more than its supply has. */
static void check_brightness(const struct display *display)
{
	struct path path = display_attribute(display, "brightness");
	char brightness[16];

	read_value(path.text, brightness, sizeof(brightness));
	if (strcmp(brightness, "0"))
		return;

	report_problem("%s has a brightness of 0", display->name);
	report_cure("run 'echo %u > %s'",
		    DIV_ROUND_UP(display_number(display, "max_brightness"), DIM_SHARE), path.text);
}

/* Root's shell makes one if it writes to a name that is not there. */
static void report_ordinary_file(const char *path)
{
	const char *name = basename(path);

	report_problem("%s is an ordinary file, so what is written to it goes nowhere", path);
	if (strncmp(name, "seg", strlen("seg")))
		report_cure("run 'sudo rm %s', and reboot", path);
	else
		report_cure("run 'sudo rm %s'; write text to /sys/class/auxdisplay/%s/message",
			    path, name);
}

static void check_ordinary_files(void)
{
	glob_t found = { };
	struct stat status;

	glob(PATH("%s/dev/{lcd,seg,matrix}[0-9]{,[0-9]}", system_root), GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (!lstat(found.gl_pathv[i], &status) && S_ISREG(status.st_mode))
			report_ordinary_file(found.gl_pathv[i]);
	}
	globfree(&found);
}

void check_displays(void)
{
	struct display displays[DISPLAYS_MAX];
	unsigned int count = display_find_all(displays);

	for (const struct display *display = displays; display < displays + count; display++) {
		if (display_is_online(display))
			report_ok("%s is online", display->name);
		else
			report_offline(display);
		check_brightness(display);
		check_permission(display);
		if (display->kind == KIND_MATRIX)
			report_note("%s takes pictures; write text to %s",
				    display_node(display).text,
				    display_attribute(display, "message").text);
	}
	check_ordinary_files();
}
