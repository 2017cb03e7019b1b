/* SPDX-License-Identifier: GPL-2.0-only */
/* Rewriting a file that boots the machine. What cannot be done ends the program, saying why. */
#ifndef AUXPANEL_STORE_H
#define AUXPANEL_STORE_H

#include "system/file.h"

/* Waits for any other auxpanel that changes files in @folder, and keeps those out until exit. */
void store_lock(const char *folder);

/* The text of a file that the firmware can read, for the caller to free. */
char *store_read(const char *path);

void store_check_writable(const char *path);

/*
 * Puts @new in the file, and @old, which it must still hold, in its backup.
 * At every moment, each of the two files is whole. Returns the backup's path.
 */
struct path store_write(const char *path, const char *old, const char *new);

#endif /* AUXPANEL_STORE_H */
