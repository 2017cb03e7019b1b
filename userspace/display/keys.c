// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/keys.h"
#include "messages/message.h"

#define OPEN_FLAGS	(O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)
#define KEY_PRESSED	1
#define EVENT_DEVICES	"/dev/input/event*"

struct key_set {
	unsigned long words[DIV_ROUND_UP(KEY_CNT, LONG_BIT)];
};

static bool read_key_set(int fd, struct key_set *set)
{
	*set = (struct key_set){ };
	return ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(set->words)), set->words) >= 0;
}

static bool has_key(const struct key_set *set, unsigned int code)
{
	return set->words[code / LONG_BIT] >> code % LONG_BIT & 1;
}

static bool has_wanted_key(const struct key_set *set, bool (*wanted)(unsigned int code))
{
	for (unsigned int code = 1; code < KEY_CNT; code++) {
		if (has_key(set, code) && wanted(code))
			return true;
	}
	return false;
}

static bool is_keyboard(const struct key_set *set)
{
	return has_key(set, KEY_Q) && has_key(set, KEY_A) && has_key(set, KEY_Z);
}

static void add_device(struct keys *keys, int fd)
{
	if (keys->count == ARRAY_SIZE(keys->devices))
		fail("there are over %u input devices; name fewer with --input", keys->count);
	keys->devices[keys->count++] = (struct pollfd){ .fd = fd, .events = POLLIN };
}

void keys_name_device(struct keys *keys, const char *path)
{
	if (keys->path_count == ARRAY_SIZE(keys->paths)) {
		complain("--input may be given up to %u times", keys->path_count);
		exit(EXIT_USAGE);
	}
	keys->paths[keys->path_count++] = path;
}

static void open_named(struct keys *keys, const char *path)
{
	int fd = open(path, OPEN_FLAGS);
	struct key_set set;

	if (fd < 0 && errno == ENOENT && keys->may_come_later) {
		complain("waiting for %s, which is not there", path);
		return;
	}
	if (fd < 0 && errno == EACCES)
		fail("no permission for %s; run 'sudo adduser $USER input' and log in again", path);
	if (fd < 0)
		fail("cannot open %s: %s; /proc/bus/input/devices lists the input devices", path,
		     strerror(errno));
	if (!read_key_set(fd, &set))
		fail("%s is not an input device; need one such as /dev/input/event0", path);
	if (!has_wanted_key(&set, keys->wanted))
		fail("%s has none of the keys in use; --help says which those are", path);
	add_device(keys, fd);
}

/* Opens those that suit, and passes over the rest. Returns whether any was forbidden. */
static bool open_among(struct keys *keys, const char * const *paths, size_t count)
{
	bool refused = false;

	for (size_t i = 0; i < count; i++) {
		int fd = open(paths[i], OPEN_FLAGS);
		struct key_set set;

		if (fd < 0)
			refused |= errno == EACCES;
		else if (read_key_set(fd, &set) && has_wanted_key(&set, keys->wanted) &&
			 (keys->path_count || !is_keyboard(&set)))
			add_device(keys, fd);
		else
			close(fd);
	}
	return refused;
}

static bool open_buttons(struct keys *keys)
{
	bool refused;
	glob_t found;

	if (glob(EVENT_DEVICES, 0, NULL, &found))
		return false;
	refused = open_among(keys, (const char * const *)found.gl_pathv, found.gl_pathc);
	globfree(&found);
	return refused;
}

static u64 stamp_among(const char * const *paths, size_t count)
{
	struct stat status;
	u64 stamp = 0;

	for (size_t i = 0; i < count; i++) {
		if (!stat(paths[i], &status))
			stamp += status.st_ino + status.st_gid + status.st_ctim.tv_sec +
				 status.st_ctim.tv_nsec;
	}
	return stamp;
}

/* Far cheaper than opening them, which would also wake them. */
static u64 read_stamp(const struct keys *keys)
{
	glob_t found;
	u64 stamp;

	if (keys->path_count || glob(EVENT_DEVICES, 0, NULL, &found))
		return stamp_among(keys->paths, keys->path_count);
	stamp = stamp_among((const char * const *)found.gl_pathv, found.gl_pathc);
	globfree(&found);
	return stamp;
}

void keys_open(struct keys *keys, bool (*wanted)(unsigned int code))
{
	keys->wanted = wanted;
	keys->stamp = read_stamp(keys);
	for (unsigned int i = 0; i < keys->path_count; i++)
		open_named(keys, keys->paths[i]);
	if (!keys->path_count && open_buttons(keys) && !keys->count)
		complain("no permission to look for buttons; to use any, join the group input");
}

void keys_look_again(struct keys *keys)
{
	u64 stamp = read_stamp(keys);

	if (stamp == keys->stamp)
		return;
	keys->stamp = stamp;
	while (keys->count) {
		if (keys->devices[--keys->count].fd >= 0)
			close(keys->devices[keys->count].fd);
	}
	if (keys->path_count)
		open_among(keys, keys->paths, keys->path_count);
	else
		open_buttons(keys);
}

bool keys_include(const struct keys *keys, bool (*wanted)(unsigned int code))
{
	struct key_set set;

	for (unsigned int i = 0; i < keys->count; i++) {
		if (read_key_set(keys->devices[i].fd, &set) && has_wanted_key(&set, wanted))
			return true;
	}
	return false;
}

static unsigned int next_press_on(struct pollfd *device)
{
	struct input_event event;

	while (read(device->fd, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_KEY && event.value == KEY_PRESSED)
			return event.code;
	}
	if (errno != EAGAIN) {
		complain("an input device has gone away, and its keys with it");
		close(device->fd);
		device->fd = -1;
	}
	return 0;
}

unsigned int keys_next_press(struct keys *keys)
{
	unsigned int code = 0;

	for (unsigned int i = 0; !code && i < keys->count; i++) {
		if (keys->devices[i].fd >= 0)
			code = next_press_on(&keys->devices[i]);
	}
	return code;
}

unsigned int keys_await_press(struct keys *keys, int64_t timeout_ms)
{
	int64_t deadline_ms = timeout_ms ? now_ms(CLOCK_BOOTTIME) + timeout_ms : WAIT_FOREVER;

	do {
		unsigned int code;

		while ((code = keys_next_press(keys))) {
			if (keys->wanted(code))
				return code;
		}
		if (!keys_include(keys, keys->wanted))
			fail("there are no keys left to listen to");
	} while (now_ms(CLOCK_BOOTTIME) < deadline_ms &&
		 wait_until(CLOCK_BOOTTIME, deadline_ms, keys->devices, keys->count));
	return 0;
}
