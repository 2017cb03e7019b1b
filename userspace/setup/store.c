// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "parse/config.h"
#include "setup/store.h"
#include "text/text.h"

#define BACKUP_SUFFIX	".auxpanel-backup"
/* Always the same, so that kills leave no more than one behind. */
#define DRAFT_SUFFIX	".auxpanel-draft"

static int open_folder(const char *path)
{
	return open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

void store_lock(const char *folder)
{
	int fd = open_folder(folder);

	if (fd < 0 || flock(fd, LOCK_EX))
		fail("cannot lock %s: %s", folder, strerror(errno));
}

char *store_read(const char *path)
{
	size_t length;
	char *text = read_file(path, CONFIG_MAX_KIB * 1024, &length);

	if (!text && errno == EFBIG)
		fail("%s is over %d KiB; check that it is the right file", path, CONFIG_MAX_KIB);
	if (!text)
		fail("cannot read %s: %s", path, strerror(errno));
	if (text_is_utf16(text, length) || strlen(text) != length)
		fail("%s is UTF-16, or no text at all, and the firmware cannot read it; %s", path,
		     "save it as UTF-8 or ANSI");
	return text;
}

static __noreturn void fail_to_write(const char *path, int error)
{
	const char *cure = "";

	if (error == EACCES || error == EPERM)
		cure = "; run this with sudo";
	else if (error == EROFS)
		cure = "; mount its partition for writing";
	else if (error == ENOSPC)
		cure = "; make room on its partition";
	fail("cannot write %s, which is unchanged: %s%s", path, strerror(error), cure);
}

/* A symbolic link stays, and the file that it leads to changes. */
static struct path real_file(const char *path)
{
	struct path real;

	if (!realpath(path, real.text))
		fail_to_write(path, errno);
	return real;
}

void store_check_writable(const char *path)
{
	struct path file = real_file(path);

	if (access(file.text, W_OK) || access(dirname(file.text), W_OK))
		fail_to_write(path, errno);
}

static int write_all(int fd, const char *text)
{
	for (size_t left = strlen(text); left;) {
		ssize_t count = write(fd, text, left);

		if (count < 0)
			return errno;
		text += count;
		left -= count;
	}
	return fsync(fd) ? errno : 0;
}

/* FAT has neither owners nor modes, and refuses to change them. Nor may a user give a file away. */
static int copy_access(int fd, const struct stat *model)
{
	if (fchown(fd, model->st_uid, model->st_gid) && errno == EIO)
		return errno;
	return fchmod(fd, model->st_mode & ALLPERMS) && errno == EIO ? errno : 0;
}

/* Returns 0 or an errno. */
static int write_draft(const char *draft, const char *text, const struct stat *model)
{
	int fd, error;

	unlink(draft);
	fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return errno;
	error = copy_access(fd, model) ?: write_all(fd, text);
	if (close(fd) && !error)
		error = errno;
	return error;
}

/* On FAT, a rename is on the card only when its folder has been synced. */
static void sync_folder_of(const char *path)
{
	struct path copy = make_path("%s", path);
	int fd = open_folder(dirname(copy.text));

	if (fd < 0 || (fsync(fd) && errno != EINVAL))
		complain("%s may not be on the card yet: %s; run 'sync'", path, strerror(errno));
	close(fd);
}

static bool holds(const char *path, const char *text)
{
	char *found = read_file(path, strlen(text), NULL);
	bool same = found && !strcmp(found, text);

	free(found);
	return same;
}

static void put_in_place(const char *file, const char *suffix, const char *text, const char *old)
{
	struct path draft = make_path("%s" DRAFT_SUFFIX, file);
	struct stat status;
	int error = stat(file, &status) ? errno : write_draft(draft.text, text, &status);

	if (!error && !holds(file, old)) {
		unlink(draft.text);
		fail("another program has just changed %s; run this again", file);
	}
	if (!error && rename(draft.text, PATH("%s%s", file, suffix)))
		error = errno;
	if (error) {
		unlink(draft.text);
		fail_to_write(file, error);
	}
	sync_folder_of(file);
}

struct path store_write(const char *path, const char *old, const char *new)
{
	struct path file = real_file(path);

	put_in_place(file.text, BACKUP_SUFFIX, old, old);
	put_in_place(file.text, "", new, old);
	return make_path("%s" BACKUP_SUFFIX, file.text);
}
