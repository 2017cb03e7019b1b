/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole files, and paths that are put together on the way. */
#ifndef AUXPANEL_FILE_H
#define AUXPANEL_FILE_H

#include <limits.h>

#include "messages/message.h"

/* Goes in front of the system's paths. Empty, unless --root names another system. */
extern const char *system_root;

struct path {
	char text[PATH_MAX];
};

/* Fails if the result is too long. */
__printf(1, 2) struct path make_path(const char *format, ...);

/* A path that lasts until the end of the statement. */
#define PATH(...)	(make_path(__VA_ARGS__).text)

/*
 * Both return the content and a NUL, for the caller to free, or NULL with
 * errno set: EFBIG for more than @limit bytes. @length may be NULL.
 */
char *read_descriptor(int fd, size_t limit, size_t *length);
char *read_file(const char *path, size_t limit, size_t *length);

/* A short file less its final LF, cut to fit. Returns false, and "", if it cannot be read. */
bool read_value(const char *path, char *value, size_t size);

/* The last part of where a symbolic link leads, or "". */
struct path link_name(const char *path);

bool file_exists(const char *path);

#endif /* AUXPANEL_FILE_H */
