/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of auxpanel doctor. None of them opens anything for writing. */
#ifndef AUXPANEL_DOCTOR_H
#define AUXPANEL_DOCTOR_H

#include "doctor/boot.h"
#include "doctor/report.h"

#define INSTALL		"run 'sudo make install' in auxpanel's folder"

/* boot.c */

/* The last line that sets @key for certain, or NULL. */
const struct boot_line *boot_line_of(const struct boot *boot, const char *key);

/* Returns NULL, with errno set, if the file is missing or holds no device tree. */
struct overlay *boot_read_tree(struct boot *boot, const char *path);

/* The kernel's command line as the boot partition has it. */
struct path boot_command_line_file(const struct boot *boot);

bool is_our_node(const struct node *node);

/* The dtoverlay line that wrote a property, or NULL. */
struct boot_overlay *boot_writer_of(const struct boot *boot, const struct property *property);

/* Such as "gpio-key (config.txt line 2)". */
struct path origin_name(const struct setting *origin);

/*
 * For what some other line should provide. It is only a note if a line that has
 * @word in it could not be judged.
 */
__printf(3, 4) void report_lack(const struct boot *boot, const char *word, const char *format, ...);

/* lines.c: fills @boot->lines. */
void read_lines(struct boot *boot, const char *text);
void check_form(const struct config_line *line, const char *where, bool misspaced);

/* base.c: fills the folders, and gives @boot its base tree. */
void choose_base(struct boot *boot);
bool is_another_models_parameter(struct boot *boot, const char *name);

/* The file that stands for the overlay @name on this model, then any parameters; or NULL. */
const char *map_overlay(struct boot *boot, const char *name);

/* stand-in.c: a base tree with the header's buses and no more. @model may be NULL. */
struct node *make_stand_in(struct pool *pool, const struct model *model);

/* Gives a stand-in an empty node for each label or path of @overlay's that it lacks. */
void stand_in_add_labels(struct node *tree, const struct overlay *overlay);
void stand_in_add_paths(struct node *tree, const struct overlay *overlay);
bool is_placeholder(const struct node *node);

/* overlays.c: the steps for one dtoverlay line. With no @file_name, it has no file. */
struct boot_overlay *begin_overlay(struct boot *boot, const struct boot_line *line,
				   const char *name, const char *file_name);
bool resolve_overlay(struct boot *boot, struct boot_overlay *loaded, struct node *tree);
bool merge_overlay(struct boot *boot, struct boot_overlay *loaded, struct node *tree);

/* strays.c: lines and parameters that the firmware ignores, but that were meant for us. */

/* Returns whether it is a failed attempt at a dtoverlay or dtparam line. */
bool check_unknown_line(struct boot *boot, const struct boot_line *line, bool below_ours);
void report_bad_setting(const struct setting *setting, const char *need);
void report_unknown_parameter(const struct boot_overlay *loaded, const struct setting *setting);

/* With @by_name_only, a synonym of one of our parameters does not count. */
void check_stray(struct boot *boot, const struct setting *stray, bool by_name_only);

/* module.c. Returns whether there is one to load. */
bool check_module(const struct boot *boot, const char *release);
bool module_is_loaded(void);

/* devices.c: those that the running device tree has for us. */
unsigned int count_devices(void);
void check_devices(void);

/* displays.c */
void check_displays(void);

#endif /* AUXPANEL_DOCTOR_H */
