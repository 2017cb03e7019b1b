/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a Pi's firmware would make of a config.txt, and what is wrong with that.
 *
 *	boot_find(&boot);
 *	boot_build(&boot, NULL);
 *	boot_check(&boot);
 *	... boot.overlays, boot_wiring(), and the findings of report.h ...
 *	boot_free(&boot);
 *
 * Nothing here opens a file for writing.
 */
#ifndef AUXPANEL_BOOT_H
#define AUXPANEL_BOOT_H

#include "parse/config.h"
#include "parse/overlay.h"
#include "system/file.h"

#define OUR_NAME	"auxpanel"

/**
 * struct boot_line - a line that is not blank, commented out, or for another model
 * @next: in the order that the firmware reads them, includes and all
 * @file: the path of config.txt, or of the included file that it is in
 * @where: such as "config.txt line 3"
 * @filter: the one that may or may not apply to it; NULL if it applies for certain
 * @text: what it says; the parameters in its value have been cut apart
 */
struct boot_line {
	struct boot_line *next;
	const char *file;
	const char *where;
	const char *filter;
	struct config_line text;
};

/**
 * struct boot_overlay - a dtoverlay line, with the dtparam lines that continue it
 * @next: in the order of loading
 * @name: as written
 * @line: the dtoverlay line
 * @settings: the parameters that it took, each with its line
 * @ours: it is one of auxpanel's, or was meant to be
 * @overlay: its file; NULL if that could not be read
 * @device: the node that one of ours has made; NULL if it could not be merged. Under a
 *	filter that may or may not apply, it is in a tree of its own
 * @origin: what the properties that it wrote point to
 * @faulty: a problem has been reported with it
 */
struct boot_overlay {
	struct boot_overlay *next;
	const char *name;
	const struct boot_line *line;
	struct setting *settings;
	bool ours;
	struct overlay *overlay;
	struct node *device;
	struct setting origin;
	bool faulty;
};

/**
 * struct boot - a boot partition; the caller may change the first four after boot_find()
 * @folder: the partition
 * @config: the path of config.txt
 * @model: the board; NULL if it is not known
 * @spare_overlays: a folder for overlays that the partition lacks, or NULL
 * @pool: owns all that boot_build() makes, which is the rest
 * @lines: of config.txt and its includes
 * @overlays: ours and others
 * @os_folder: of the kernel, base tree and cmdline.txt, with os_prefix; a name is appended to it
 * @overlay_folder: likewise for overlays, with overlay_prefix
 * @tree: the device tree
 * @base_file: what that started from; NULL for a stand-in, where the model's own is not at hand
 * @unjudged: the dtoverlay and dtparam values that may have changed it in ways unknown
 * @mentioned: a line tries to load one of our overlays, or might
 * @idle_cause: why a line for one of our overlays does not count, if there is one
 * @idle_cure: how to make it count
 */
struct boot {
	struct path folder;
	struct path config;
	const struct model *model;
	const char *spare_overlays;

	struct pool pool;
	struct boot_line *lines;
	struct boot_overlay *overlays;
	const char *os_folder;
	const char *overlay_folder;
	struct node *tree;
	const char *base_file;
	const char *unjudged;
	bool mentioned;
	const char *idle_cause;
	const char *idle_cure;
};

/* Starts @boot afresh, for the system under system_root. Returns whether config.txt exists. */
bool boot_find(struct boot *boot);

/* The same, but ends the program if it does not. */
void boot_require(struct boot *boot);

/*
 * Builds the tree from config.txt, or from @text in its place, and reports faults
 * in the form of lines and parameters. It first frees what an earlier call made.
 */
void boot_build(struct boot *boot, const char *text);

/* Reports what is wrong with the tree: values, pins, buses, the serial console. */
void boot_check(struct boot *boot);

void boot_free(struct boot *boot);

/* The value of the last line that sets @key for certain, or NULL. */
const char *boot_value(const struct boot *boot, const char *key);

/* Whether that value is a number other than 0; @fallback if there is none. */
bool boot_flag(const struct boot *boot, const char *key, bool fallback);

struct path boot_overlay_file(const struct boot *boot, const char *name);

/* Reads NAME.dtbo of a built @boot, to ask for its parameters. NULL, with errno, if it cannot. */
struct overlay *boot_open_overlay(struct boot *boot, const char *name);

/* The overlay's name and parameters, as one line. */
const char *overlay_summary(struct pool *pool, const struct boot_overlay *overlay);

/* The value that config.txt gives a parameter, or NULL. */
const char *overlay_setting(const struct boot_overlay *overlay, const char *name);

#endif /* AUXPANEL_BOOT_H */
